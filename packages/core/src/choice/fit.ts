import type { Hierarchy, Layout, Node } from '../plan/nodes.js';
import { isOrdinaryObject, isPlainObject } from '../runtime/objects.js';

// Which of several types a value of the program is. JavaScript says so only for a class without type arguments.

/**
 * How closely a value is examined. `outside`: its own kind, but not its contents. `inside`: its contents too. `whole`:
 * it must also come back unchanged, with every property of a plain object stored.
 */
export type Rigour = 'outside' | 'inside' | 'whole';

export function fits(node: Node, value: unknown, rigour: Rigour, open: readonly object[] = []): boolean {
  if (value === undefined) return node.optional;
  const { conversion } = node;
  if (conversion) {
    if (conversion.is?.(value) === false) return false;
    const contents = rigour === 'outside' || value === null ? undefined : conversion.contentsOf?.(value);
    return contents === undefined || fits(contents.node, contents.value, rigour, open);
  }
  if (value === null) return node.nullable;
  const holds = (part: Node, item: unknown): boolean => rigour === 'outside' || fits(part, item, rigour, open);
  switch (node.kind) {
    case 'scalar':
      return node.scalar.is(value) && (rigour !== 'whole' || Object.is(node.scalar.check(value, NO_LOSS), value));
    case 'enum':
      return node.has(value);
    case 'list':
      return Array.isArray(value) && value.every((item) => holds(node.item, item));
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length === node.items.length &&
        node.items.every((item, i) => holds(item, value[i]))
      );
    case 'map':
      return (
        value instanceof Map && [...value].every(([key, item]) => holds(node.keys, key) && holds(node.values, item))
      );
    case 'object':
      return typeof value === 'object' && objectFits(node.hierarchy, value, rigour, open);
    case 'union':
      return node.branches.some((branch) => fits(branch.node, value, rigour, open));
    case 'dynamic':
      return true;
  }
}

const NO_LOSS = { allowLoss: [] };

function objectFits(hierarchy: Hierarchy, value: object, rigour: Rigour, open: readonly object[]): boolean {
  const candidates = candidatesFor(hierarchy, value);
  if (rigour === 'outside' || open.includes(value)) return candidates.length > 0;
  return candidates.some(
    (layout) =>
      (layout.recipe.class !== undefined && layout.type.typeArguments.length === 0) ||
      // The cheap look first, or each alternative would examine the whole of a recursive value.
      (misfitsOf(layout, value) === 0 && membersFit(layout, value, rigour, open)),
  );
}

function membersFit(layout: Layout, value: object, rigour: Rigour, open: readonly object[]): boolean {
  if (rigour === 'whole' && unstoredOf(layout, value) > 0) return false;
  return layout.recipe.properties.every(({ node, get }) => fits(node, get(value), rigour, [...open, value]));
}

/** The layout that suits a value best. It need not fit: its writer then says which member is at fault. */
export function bestLayout(hierarchy: Hierarchy, value: object): Layout | undefined {
  const costs = [
    (layout: Layout) =>
      layout.recipe.properties.filter(({ node, get }) => isLiteral(node) && !fits(node, get(value), 'outside')).length,
    (layout: Layout) => unstoredOf(layout, value),
    (layout: Layout) => misfitsOf(layout, value),
    (layout: Layout) => (membersFit(layout, value, 'whole', []) ? 0 : 1),
  ];
  return costs.reduce(
    (layouts, costOf) => {
      if (layouts.length <= 1) return layouts;
      const all = layouts.map(costOf);
      return layouts.filter((_, i) => all[i] === Math.min(...all));
    },
    candidatesFor(hierarchy, value),
  )[0];
}

export function isLiteral(node: Node): boolean {
  return (
    node.kind === 'enum' && node.entries.length === 1 && !node.flags && !node.open && !node.optional && !node.nullable
  );
}

/** The layouts that the value's class allows. */
function candidatesFor({ layouts, own, asDeclared }: Hierarchy, value: object): readonly Layout[] {
  if (asDeclared) return value instanceof own!.recipe.class! ? layouts : [];
  const prototype: unknown = Object.getPrototypeOf(value);
  const classes = layouts.filter(({ recipe }) => recipe.class?.prototype === prototype);
  if (classes.length > 0) return classes;
  // A struct describes only members, so where it is the declared type, an instance will do.
  const structural = isPlainObject(value) || (own?.type.kind === 'struct' && isOrdinaryObject(value));
  return structural ? layouts.filter(({ recipe }) => recipe.class === undefined) : [];
}

function misfitsOf({ recipe }: Layout, value: object): number {
  return recipe.properties.filter(({ node, get }) => !fits(node, get(value), 'outside')).length;
}

/** How many of a plain object's properties the layout would leave out. */
function unstoredOf({ recipe }: Layout, value: object): number {
  if (recipe.class !== undefined) return 0;
  return Object.entries(value).filter(
    ([key, member]) => member !== undefined && !recipe.properties.some((property) => property.key === key),
  ).length;
}
