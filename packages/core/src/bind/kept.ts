import { dropKept, type Kept, type KeptMembers, keptStore } from '../call/kept.js';
import type { Output } from '../call/session.js';
import type { Layout } from '../plan/nodes.js';

export function keep(object: object, layout: Layout, tag: unknown, members: KeptMembers = []): void {
  keptStore.used = true;
  const { wire } = layout.hierarchy.plan;
  // An object that is read into keeps what it had, unless this document has the same member.
  const earlier = keptStore.byObject.get(object);
  const carried =
    earlier?.wire === wire ? earlier.members.filter(({ name }) => members.every((member) => member.name !== name)) : [];
  keptStore.byObject.set(object, { wire, tag, members: [...carried, ...members] });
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
