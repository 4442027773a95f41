import { dropKept, type Kept, keptStore } from '../call/kept.js';
import type { Call, Output } from '../call/session.js';
import type { Layout } from '../plan/nodes.js';

/** All that an object keeps once a document has been read into it: what it had, unless the document has that too. */
export function keptAfter(target: object, layout: Layout, read: Kept, call: Call): Kept {
  const earlier = keptStore.get(target);
  if (earlier === undefined) return read;
  if (earlier.wire !== layout.hierarchy.plan.wire) return (dropKept(earlier, call), read);
  const carried = earlier.members.filter(({ name }) => read.members.every((member) => member.name !== name));
  return { tag: read.tag ?? earlier.tag, members: [...carried, ...read.members] };
}

/** What was kept for this object and can be written back here. Anything else that was kept is a loss. */
export function keptFor(object: object, layout: Layout, output: Output): Kept | undefined {
  const kept = keptStore.get(object);
  const { plan, asDeclared, fallback } = layout.hierarchy;
  if (kept === undefined || asDeclared) return undefined;
  const clash = kept.members.some(({ name }) => layout.members.some((member) => member.name === name));
  if (kept.wire === plan.wire && !clash && (kept.tag === undefined || layout === fallback)) return kept;
  dropKept(kept, output);
  return undefined;
}
