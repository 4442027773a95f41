import { fits } from '../choice/fit.js';
import { describe } from '../errors/wording.js';
import type { Node } from '../plan/nodes.js';
import type { Property } from '../plan/recipe.js';
import { expectedOf } from '../plan/stored.js';
import { EXACT_VALUE } from '../runtime/brand.js';

/** Makes the declared default of a member, anew where the program could change it. */
export function defaultOf(declared: unknown, node: Node): (() => unknown) | undefined {
  if (declared === undefined) return undefined;
  if (isFactory(declared, node)) return declared;
  if (declared instanceof Date) return () => new Date(declared);
  return Array.isArray(declared) ? () => [...declared] : () => declared;
}

export function checkDefault(
  { node, options: { default: declared } }: Property,
  fault: (message: string) => void,
): void {
  if (declared === undefined || isFactory(declared, node)) return;
  if (!fits(node, declared)) fault(`its default is ${describe(declared)}, and not ${expectedOf(node)}`);
  const shared = declared instanceof Date ? [] : [declared].flat();
  if (!shared.every(isImmutable)) fault('all objects would share this default. Use a function that creates it');
}

/** A function that the type takes as a value, as `t.named` may, is the default itself. */
function isFactory(declared: unknown, node: Node): declared is () => unknown {
  return typeof declared === 'function' && !node.conversion?.is?.(declared);
}

function isImmutable(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || EXACT_VALUE in value) return true;
  // Freezing does not protect what these hold.
  const hasSlots = value instanceof Map || value instanceof Set || value instanceof Date;
  return Object.isFrozen(value) && !hasSlots && Object.values(value).every(isImmutable);
}
