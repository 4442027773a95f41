import { keptStore } from '../call/kept.js';
import { reloads } from '../model/reload.js';
import type { Hierarchy, Layout, Node } from '../plan/nodes.js';
import { EXACT_VALUE } from '../runtime/brand.js';
import { isMap, isOrdinaryObject, isPlainObject } from '../runtime/objects.js';

// How well a value of the program suits a type. JavaScript says so only for a class without type arguments.

/** The value is of another kind, or something inside it is. */
export const NONE = 0;
/** It can be written, but would come back without a property or in another spelling. */
export const LOOSE = 1;
/** It has a part whose converter has no `is`, and so takes anything. */
export const UNSURE = 2;
export const WHOLE = 3;

/** The fits that one call has worked out. With them, each object is examined once for each layout. */
export type Fits = Map<object, Map<string, number>>;

export function fits(node: Node, value: unknown, known: Fits = new Map()): boolean {
  return fitOf(node, value, known) > NONE;
}

/** Whether the value is of the node's kind, whatever it contains. */
export function isKindOf(node: Node, value: unknown): boolean {
  if (value === undefined) return node.optional;
  if (value === null && node.holdsNull) return true;
  if (node.conversion) return node.conversion.is?.(value) !== false;
  if (value === null) return false;
  switch (node.kind) {
    case 'scalar':
      return node.scalar.is(value);
    case 'enum':
      return node.has(value);
    case 'list':
      return Array.isArray(value);
    case 'tuple':
      return Array.isArray(value) && value.length === node.items.length;
    case 'map':
      return isMap(value);
    case 'object':
      return typeof value === 'object' && candidatesFor(node.hierarchy, value).length > 0;
    case 'union':
      return node.branches.some((branch) => isKindOf(branch.node, value));
    case 'dynamic':
      return true;
  }
}

export function fitOf(node: Node, value: unknown, known: Fits): number {
  if (!isKindOf(node, value)) return NONE;
  if (value === undefined || value === null) return WHOLE;
  if (!node.conversion) {
    if (node.kind === 'scalar')
      return typeof value === 'object' || Object.is(node.scalar.check(value, NO_LOSS), value) ? WHOLE : LOOSE;
    // Only a few classes have a place there, and which depends on the format.
    if (node.kind === 'dynamic')
      return isPlainObject(value) || !isOrdinaryObject(Object(value)) || EXACT_VALUE in Object(value) ? WHOLE : LOOSE;
    if (node.kind === 'enum') return Object.is(value, -0) ? LOOSE : WHOLE;
    if (node.kind === 'union') return Math.max(...node.branches.map((branch) => fitOf(branch.node, value, known)));
    if (node.kind === 'object')
      return Math.max(...candidatesFor(node.hierarchy, value).map((layout) => layoutFit(layout, value, known)));
  }
  return node.conversion && !node.conversion.is ? UNSURE : worstOf(contentsOf(node, value), known);
}

const NO_LOSS = { allowLoss: [] };

export type Part = readonly [node: Node, value: unknown];

/** The items, keys and values of a collection, each with its node. Other values have none. */
export function contentsOf(node: Node, value: unknown): Part[] {
  if (node.conversion) {
    const plain = node.conversion.contentsOf?.(value);
    return plain ? contentsOf(plain.node, plain.value) : [];
  }
  if (node.kind === 'list') return Array.from(value as unknown[], (item) => [node.item, item]);
  if (node.kind === 'tuple') return node.items.map((item, i) => [item, (value as unknown[])[i]]);
  if (node.kind !== 'map') return [];
  return [...(value as Map<unknown, unknown>)].flatMap(([key, item]): Part[] => [
    [node.keys, key],
    [node.values, item],
  ]);
}

export function layoutFit(layout: Layout, value: object, known: Fits): number {
  if (layout.recipe.class !== undefined && layout.type.typeArguments.length === 0) return WHOLE;
  const ofValue = known.get(value) ?? new Map<string, number>();
  if (ofValue.has(layout.valueKey)) return ofValue.get(layout.valueKey)!;
  // A cycle that leads back here has nothing to add.
  known.set(value, ofValue.set(layout.valueKey, WHOLE));
  const members = membersOf(layout, value);
  const fit = members.every(([node, member]) => isKindOf(node, member))
    ? Math.min(unstoredOf(layout, value) > 0 ? LOOSE : WHOLE, worstOf(members, known))
    : NONE;
  ofValue.set(layout.valueKey, fit);
  return fit;
}

/** The properties of an object, each with its node. One that `when` may leave out counts only if it is there. */
export function membersOf({ recipe }: Layout, value: object): Part[] {
  return recipe.properties.flatMap(({ node, get, options }): Part[] => {
    const member = get(value);
    return member === undefined && options.when ? [] : [[node, member]];
  });
}

/** How many of a plain object's properties the layout would leave out. */
export function unstoredOf({ recipe }: Layout, value: object): number {
  if (recipe.class !== undefined) return 0;
  const stored = new Set(recipe.properties.map(({ key }) => key));
  return Object.keys(value).filter((key) => !stored.has(key) && Reflect.get(value, key) !== undefined).length;
}

/** The layouts that the value's class allows. */
export function candidatesFor({ layouts, own, asDeclared, fallback }: Hierarchy, value: object): readonly Layout[] {
  if (asDeclared) return value instanceof own!.recipe.class! ? layouts : [];
  if (fallback && keptStore.used && keptStore.get(value)?.tag !== undefined) return [fallback];
  // An object from before a hot reload goes with the next version of its class.
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = reloads.successors.get(prototype)) {
    const classes = layouts.filter(({ recipe }) => recipe.class?.prototype === prototype);
    if (classes.length > 0) return classes;
  }
  // A struct describes only members, so where it is the declared type, an instance will do.
  const structural = isPlainObject(value) || (own?.type.kind === 'struct' && isOrdinaryObject(value));
  return structural ? layouts.filter(({ recipe }) => recipe.class === undefined) : [];
}

function worstOf(parts: readonly Part[], known: Fits): number {
  let worst = WHOLE;
  for (let i = 0; i < parts.length && worst > NONE; i++)
    worst = Math.min(worst, fitOf(parts[i]![0], parts[i]![1], known));
  return worst;
}
