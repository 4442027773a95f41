import { requireLoss } from '../errors/loss.js';
import { choices } from '../errors/wording.js';
import { shared } from '../runtime/shared.js';
import type { Output } from './session.js';

/** What an object's document held beyond the model. */
export interface Kept {
  /** The tag of an unknown subtype, as the format gave it to `subtypeTable`. */
  readonly tag: unknown;
  /** `data` is what `capture` returned. */
  readonly members: readonly { readonly name: string; readonly data: unknown }[];
}

export type KeptMembers = Kept['members'][number][];

/** Beside the objects rather than on them, so that frozen objects keep theirs too and none gains a property. */
export const keptStore = shared('kept', () => ({
  used: false,
  byObject: new WeakMap<object, Kept & { wire: string }>(),
}));

export function dropKept(kept: Kept & { wire: string }, output: Output): void {
  const what =
    kept.tag === undefined
      ? `the unknown members ${choices(kept.members.map(({ name }) => name))}`
      : `the unknown subtype ${String(kept.tag)}`;
  requireLoss(
    output,
    'kept',
    `This codec cannot write ${what}, kept from ${kept.wire}. Write with the codec that read it`,
  );
}
