import { type FlatUnion, flatUnionOf, hasIdentity, type Node, type UnionNode } from '@polywire/core/adapter';
import { formOf } from '../scalars/forms.js';
import { FAMILIES, type Family, FLOAT32, FLOAT64, INT8, UINT8 } from '../syntax/codes.js';
import { isKeyed } from './keys.js';
import { isTypeless, tagStyleOf } from './tags.js';

/**
 * The branch for each family of tokens, if that tells all branches apart. Then values are stored bare; otherwise as
 * `[id, value]`.
 */
export function branchesByFamily({ branches }: UnionNode): Map<Family, number> | undefined {
  const claims = branches.flatMap(({ node }, index) => familiesOf(node).map((family) => [family, index] as const));
  const table = new Map(claims);
  if (table.size < claims.length) return undefined;
  const float = table.get('float');
  return float === undefined || table.has('integer') ? table : table.set('integer', float);
}

/**
 * The branch for each first byte, where that tells apart what families do not: integers at their full width, and the two
 * floats. So .NET tells the type of an `object`. With a list or an object among the branches, pairs could not be told.
 */
export function branchesByWidth({ branches }: UnionNode): Map<number, number> | undefined {
  if (!branches.some(({ node }) => node.options.msgpack?.fullWidth)) return undefined;
  const claims = branches.flatMap(({ node }, index) => codesOf(node).map((code) => [code, index] as const));
  const table = new Map(claims);
  return table.size < claims.length || table.has(FAMILIES.indexOf('array')) ? undefined : table;
}

function codesOf(node: Node): number[] {
  const [, unsigned, kind, bits] = (node.kind === 'scalar' && /^(u?)(int|float)(\d+)$/.exec(node.name)) || [];
  if (kind === 'float') return [bits === '32' ? FLOAT32 : FLOAT64];
  if (kind && node.options.msgpack?.fullWidth) return [(unsigned ? UINT8 : INT8) + Math.log2(Number(bits) / 8)];
  const families = familiesOf(node);
  return FAMILIES.flatMap((family, code) => (families.includes(family!) ? [code] : []));
}

/** The flat form of nested unions, where all their objects are maps. These stand bare among the `[id, value]` of all else. */
export function flatFormOf(node: UnionNode): FlatUnion | undefined {
  const flat = flatUnionOf(node);
  const hierarchy = flat?.objects.hierarchy;
  const areMaps = hierarchy?.layouts.every(
    (layout) => !isKeyed(layout) && /none|entry|wrapper/.test(tagStyleOf(layout)),
  );
  return areMaps ? flat : undefined;
}

function familiesOf(node: Node): Family[] {
  switch (node.kind) {
    case 'scalar':
    case 'enum': {
      const { family, otherFamily } = formOf(node);
      return otherFamily ? [family, otherFamily] : [family];
    }
    case 'object':
      // Whatever its types are today, a later subtype may need the other container.
      if (!isTypeless(node.hierarchy)) return ['array', 'map'];
      return node.hierarchy.own === undefined ? ['extension', 'map'] : ['extension', 'array', 'map'];
    case 'map':
      return ['map'];
    default:
      return hasIdentity(node) ? ['array', 'map'] : ['array'];
  }
}
