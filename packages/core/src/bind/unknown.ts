import { PolywireError } from '../errors/error.js';
import { printPath, within } from '../errors/path.js';
import { choices, quote } from '../errors/wording.js';
import { limitExceeded } from '../limits.js';
import { requireLoss } from '../loss.js';
import type { ModelOptions, UnknownMembers } from '../model/options.js';
import { shared } from '../model/registry.js';
import type { Layout } from '../plan/nodes.js';
import type { Input, Output } from './session.js';
import type { Kept, LayoutReader } from './wire.js';

export type KeptMembers = Kept['members'][number][];

/** Beside the objects rather than on them, so that frozen objects keep theirs too and none gains a property. */
export const keptStore = shared('kept', () => ({
  used: false,
  byObject: new WeakMap<object, Kept & { wire: string }>(),
}));

function policyOf(layout: Layout): UnknownMembers {
  const { plan, fallback } = layout.hierarchy;
  if (layout.index === fallback?.index) return plan.options.unknownSubtypes === 'keep' ? 'keep' : 'ignore';
  const declared = layout.levels.map(({ options }) => (options as ModelOptions).unknownMembers).findLast(Boolean);
  return declared ?? plan.options.unknownMembers ?? 'error';
}

/** Deals with the unknown member that the format stands at. Returns the members kept so far. */
export function unknownMemberReader<I extends Input>(
  layout: Layout,
  wire: LayoutReader<I>,
): (input: I, kept: KeptMembers | undefined, previous: number) => KeptMembers | undefined {
  const { plan } = layout.hierarchy;
  const type = layout.type.name;
  const policy = policyOf(layout);
  if (policy === 'keep' && !wire.capture) plan.fault(`${type}: this format cannot keep unknown members`);
  if (policy === 'keep' && layout.references) {
    plan.fault(
      `${type}: what is kept may hold ids that change on writing, so keeping cannot be combined with references`,
    );
  }

  return (input, kept, previous) => {
    const name = wire.unknownName(input);
    try {
      if (policy === 'error') {
        const known = choices(layout.members.map((member) => member.name));
        const remedy = "To read on, set unknownMembers to 'ignore' or 'keep'";
        throw new PolywireError(
          'unknown-member',
          `${type} has no member ${quote(name)}; its members are ${known}. ${remedy}`,
        );
      }
      if (policy === 'keep') {
        if ((kept ??= []).push({ name, data: wire.capture!(input, previous) }) > input.limits.items) {
          throw limitExceeded(input.limits, 'items');
        }
        return kept;
      }
      if (policy !== 'ignore') policy({ name, type, path: printPath([...(input.trail ?? []), name]) }, input.context);
      wire.skip(input);
      return undefined;
    } catch (error) {
      throw within(error, name);
    }
  };
}

export function keep(object: object, layout: Layout, tag: unknown, members: KeptMembers = []): void {
  keptStore.used = true;
  keptStore.byObject.set(object, { wire: layout.hierarchy.plan.wire, tag, members });
}

/** What was kept for this object and can be written back here. Anything else that was kept is a loss. */
export function keptFor(object: object, layout: Layout, output: Output): Kept | undefined {
  const kept = keptStore.byObject.get(object);
  const { plan, asDeclared, fallback } = layout.hierarchy;
  if (kept === undefined || asDeclared) return undefined;
  const clash = kept.members.some(({ name }) => layout.members.some((member) => member.name === name));
  if (kept.wire === plan.wire && !clash && (kept.tag === undefined || layout === fallback)) return kept;
  dropKept(kept, output);
  return undefined;
}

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
