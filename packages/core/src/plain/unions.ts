import { hasIdentity } from '../bind/references.js';
import { type FlatUnion, flatUnionOf } from '../choice/nested.js';
import type { Node, UnionNode } from '../plan/nodes.js';
import { type Annotations, type Forms, type Token, wrappingOf } from './forms.js';
import { leafOf } from './leaves.js';

/** The branch that each kind of value belongs to; nothing if two share one, so that the union needs `[id, value]`. */
export function branchesByToken(node: UnionNode, around: Annotations, forms: Forms): Map<Token, number> | undefined {
  const pairs = node.branches.flatMap((branch, index) =>
    tokensOf(branch.node, around, forms).map((token) => [token, index] as const),
  );
  const table = new Map(pairs);
  return table.size === pairs.length ? table : undefined;
}

function tokensOf(node: Node, around: Annotations, forms: Forms): readonly Token[] {
  switch (node.kind) {
    case 'tuple':
      return ['array'];
    case 'list':
      return hasIdentity(node) ? ['object'] : ['array'];
    case 'map':
      return ['array', 'object'];
    case 'object':
      return wrappingOf(node.hierarchy) === 'pair' ? ['array', 'object'] : ['object'];
    case 'union':
    case 'dynamic':
      // Core allows neither as a branch.
      return [];
    default:
      return leafOf(node, [...around, node.options], forms).tokens;
  }
}

/** The flat form of nested unions, whose objects stand bare among the `[id, value]` of all else. */
export function flatFormOf(node: UnionNode): FlatUnion | undefined {
  const flat = flatUnionOf(node);
  return flat && wrappingOf(flat.objects.hierarchy) !== 'pair' ? flat : undefined;
}
