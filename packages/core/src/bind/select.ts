import { PolywireError } from '../errors/error.js';
import { choices, describe, wrongType } from '../errors/wording.js';
import { isPlainObject } from '../model/converters.js';
import { registry } from '../model/registry.js';
import type { Hierarchy, Layout, Node, UnionNode } from '../plan/nodes.js';
import type { Output, Write } from './session.js';
import { dropKept, keptStore } from './unknown.js';
import { encoding, expectedOf } from './values.js';

export type Select = (value: object, output: Output) => Layout;

const selectors = new WeakMap<Hierarchy, Select>();

/** Finds the layout that an object is written with. A class that the codec does not know is refused. */
export function layoutSelector(hierarchy: Hierarchy): Select {
  let select = selectors.get(hierarchy);
  if (select === undefined) selectors.set(hierarchy, (select = createSelector(hierarchy)));
  return select;
}

function createSelector(hierarchy: Hierarchy): Select {
  const { layouts, own, fallback, plan } = hierarchy;
  const byPrototype = new Map<unknown, Layout | undefined>();
  for (const layout of layouts) {
    const prototype = layout.recipe.class?.prototype;
    // A generic class may be here with several sets of arguments; then only its members can tell.
    if (prototype !== undefined) byPrototype.set(prototype, byPrototype.has(prototype) ? undefined : layout);
  }
  const ownPrototype = own && (own.recipe.class?.prototype ?? (layouts.length === 1 ? Object.prototype : undefined));
  if (own && ownPrototype) byPrototype.set(ownPrototype, own);

  return (value, output) => {
    const kept = keptStore.used && !hierarchy.asDeclared ? keptStore.byObject.get(value) : undefined;
    if (kept?.tag !== undefined) {
      if (fallback !== undefined && kept.wire === plan.wire) return fallback;
      dropKept(kept, output);
      if (own !== undefined) return own;
    }
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === ownPrototype) return own!;
    return byPrototype.get(prototype) ?? bestFit(hierarchy, value) ?? refuse(hierarchy, value);
  };
}

/** The layouts that the value's class allows. */
function candidatesFor({ layouts, own, asDeclared }: Hierarchy, value: object): readonly Layout[] {
  if (asDeclared) return value instanceof own!.recipe.class! ? layouts : [];
  const prototype: unknown = Object.getPrototypeOf(value);
  const classes = layouts.filter(({ recipe }) => recipe.class?.prototype === prototype);
  if (classes.length > 0) return classes;
  // A struct describes only members, so where it is the declared type, any object that has them will do.
  const structural = isPlainObject(value) || (own?.type.kind === 'struct' && !Array.isArray(value));
  return structural ? layouts.filter(({ recipe }) => recipe.class === undefined) : [];
}

/** Of the candidates whose members all fit, the one that stores most of the value. */
function bestFit(hierarchy: Hierarchy, value: object): Layout | undefined {
  const candidates = candidatesFor(hierarchy, value);
  if (candidates.length <= 1) return candidates[0];
  const stored = ({ recipe }: Layout): number => recipe.properties.filter(({ get }) => get(value) !== undefined).length;
  return candidates
    .filter(({ recipe }) => recipe.properties.every(({ node, get }) => accepts(node, get(value))))
    .sort((a, b) => stored(b) - stored(a))[0];
}

function refuse(hierarchy: Hierarchy, value: object): never {
  const { declared, layouts } = hierarchy;
  const type: unknown = Object.getPrototypeOf(value)?.constructor;
  const allowed = `allowed here: ${choices(layouts.map((layout) => layout.type.name))}`;
  if (typeof type !== 'function' || isPlainObject(value) || Array.isArray(value)) {
    throw wrongType(`an object of type ${declared.name} (${allowed})`, describe(value));
  }
  const reason = registry.definitions.has(type)
    ? `${type.name} is not a known, concrete type of ${declared.name}; ${allowed}`
    : `${type.name} has no model, so its class would be lost; ${allowed}. Add @model() to it, or write it with asDeclared`;
  throw new PolywireError('unknown-subtype', reason);
}

/** Whether a value of the program is of this type. Objects are judged by their class, not by their members. */
export function accepts(node: Node, value: unknown): boolean {
  if (value === undefined) return node.optional;
  if (node.conversion) return node.conversion.is?.(value) ?? true;
  if (value === null) return node.nullable;
  switch (node.kind) {
    case 'scalar':
      return node.scalar.is(value);
    case 'enum':
      return node.has(value);
    case 'list':
      return Array.isArray(value) && value.every((item) => accepts(node.item, item));
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length === node.items.length &&
        node.items.every((item, i) => accepts(item, value[i]))
      );
    case 'map':
      return (
        value instanceof Map && [...value].every(([key, item]) => accepts(node.keys, key) && accepts(node.values, item))
      );
    case 'object':
      return typeof value === 'object' && candidatesFor(node.hierarchy, value).length > 0;
    case 'union':
      return node.branches.some((branch) => accepts(branch.node, value));
    case 'dynamic':
      return true;
  }
}

/** Writes a value with the writer of the first branch that accepts it. There is one writer for each branch. */
export function unionWriter<O extends Output>(node: UnionNode, writers: readonly Write<O>[]): Write<O> {
  const branches = node.branches.map((branch, i) => ({ node: branch.node, write: encoding(branch.node, writers[i]!) }));
  return (output, value) => {
    const branch = branches.find((candidate) => accepts(candidate.node, value));
    if (branch === undefined) throw wrongType(expectedOf(node), describe(value));
    branch.write(output, value);
  };
}
