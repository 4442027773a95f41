import { PolywireError } from '../errors/error.js';
import type { Node } from '../plan/nodes.js';

/** Whether values of this node may carry ids and be referred to. */
export function hasIdentity(node: Node): boolean {
  if (node.kind === 'object') return node.hierarchy.layouts.some(({ references }) => references);
  return (node.kind === 'list' || node.kind === 'map') && node.plan.options.references === true;
}

export function unbuildableCycle(): PolywireError {
  return new PolywireError(
    'cycle',
    'The cycle leads back to a value that cannot exist before its contents do: an object made by create, a set, a stack or a converted value',
  );
}
