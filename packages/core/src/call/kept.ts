import { requireLoss } from '../errors/loss.js';
import { choices } from '../errors/wording.js';
import { attached } from '../runtime/attached.js';
import type { Call } from './session.js';

/** The unknown members or unknown subtype that an object preserves from its document. */
export interface Kept {
  /** The tag of an unknown subtype, as the format gave it to `subtypeTable`. */
  readonly tag: unknown;
  /** `data` is what `capture` returned. */
  readonly members: readonly { readonly name: string; readonly data: unknown }[];
}

export type KeptMembers = Kept['members'][number][];

/** `wire` is that of the plan that read it. */
export const keptStore = attached<Kept & { wire: string }>('kept');

export function dropKept(kept: Kept & { wire: string }, call: Call): void {
  const what =
    kept.tag === undefined
      ? `the unknown members ${choices(kept.members.map(({ name }) => name))}`
      : `the unknown subtype ${String(kept.tag)}`;
  requireLoss(
    call,
    'kept',
    `This codec cannot write ${what}, kept from ${kept.wire}. Write with the codec that read it`,
  );
}

/** Call it where preserved content cannot be written. It throws if there is any, unless the loss is allowed. */
export function requireNothingKept(object: object, call: Call): void {
  const kept = keptStore.used ? keptStore.get(object) : undefined;
  if (kept !== undefined) dropKept(kept, call);
}
