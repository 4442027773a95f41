import { keptStore } from '../../call/kept.js';
import { candidatesFor, contentsOf, isKindOf, membersOf, type Part } from '../../choice/fit.js';
import { hasLookAlike } from '../../choice/look-alikes.js';
import type { Node } from '../../plan/nodes.js';
import type { Property } from '../../plan/recipe.js';
import { equal } from '../../values/equal.js';
import { hasIdentity } from '../references.js';

// Which values may be left out at their default.

/** A default that differs from call to call, such as the time, would not bring back the value that was left out. */
export function constantDefaultOf({ makeDefault, node }: Property): unknown {
  const value = makeDefault?.();
  return equal(value, makeDefault?.()) && isMereValue(node, value) ? value : undefined;
}

/** A default is made anew, so it cannot stand for what has an id, or for an object whose type only the document says. */
function isMereValue(node: Node, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (hasIdentity(node)) return false;
  const holdsMere = ([part, item]: Part): boolean => !isKindOf(part, item) || isMereValue(part, item);
  if (node.conversion || (node.kind !== 'object' && node.kind !== 'union'))
    return !isKindOf(node, value) || contentsOf(node, value).every(holdsMere);
  if (node.kind === 'union') return node.branches.every((branch) => holdsMere([branch.node, value]));
  return candidatesFor(node.hierarchy, value).every(
    (layout) => !hasLookAlike(layout) && membersOf(layout, value).every(holdsMere),
  );
}

/** An object that keeps unknown members is more than its default. */
export function isDefault(value: unknown, declared: unknown): boolean {
  return equal(value, declared, keepsAnything);
}

function keepsAnything(object: object): boolean {
  return keptStore.used && keptStore.get(object) !== undefined;
}
