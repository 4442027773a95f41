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
    'A cycle cannot point back to a value that is built from its contents: an object made by create, a set, a stack or a converted value',
  );
}

/** Whether any value under `node` may refer to another. */
export function usesReferences(node: Node, seen = new Set<unknown>()): boolean {
  const inner = (part: Node): boolean => usesReferences(part, seen);
  if (node.plan.options.references) return true;
  switch (node.kind) {
    case 'list':
      return inner(node.item);
    case 'map':
      return inner(node.values);
    case 'tuple':
      return node.items.some(inner);
    case 'union':
      return node.branches.some((branch) => inner(branch.node));
    case 'object':
      if (seen.has(node.hierarchy)) return false;
      seen.add(node.hierarchy);
      return node.hierarchy.layouts
        .flatMap((layout) => [layout, ...layout.history.values()])
        .some(({ references, members }) => references || members.some((member) => inner(member.node)));
    default:
      return false;
  }
}
