import { dropKept, keptStore } from '../call/kept.js';
import type { Output, Write } from '../call/session.js';
import { PolywireError } from '../errors/error.js';
import { choices, describe, wrongType } from '../errors/wording.js';
import { registry } from '../model/registry.js';
import type { Hierarchy, Layout, Node, UnionNode } from '../plan/nodes.js';
import { encoding, expectedOf } from '../plan/stored.js';
import { isOrdinaryObject, isPlainObject } from '../runtime/objects.js';
import { bestBranch, layoutChooser } from './best.js';

export type Select = (value: object, output: Output) => Layout;

/** The prototype that is enough to tell an object of the declared type. */
export function ownPrototypeOf({ own, layouts }: Hierarchy): object | undefined {
  return own && (own.recipe.class?.prototype ?? (layouts.length === 1 ? Object.prototype : undefined));
}

export function createSelector(hierarchy: Hierarchy): Select {
  const { layouts, own, fallback, plan } = hierarchy;
  const byPrototype = new Map<unknown, Layout | undefined>();
  for (const layout of layouts) {
    const prototype = layout.recipe.class?.prototype;
    // A generic class may be here with several sets of arguments; then only its members can tell.
    if (prototype !== undefined) byPrototype.set(prototype, byPrototype.has(prototype) ? undefined : layout);
  }
  const ownPrototype = ownPrototypeOf(hierarchy);
  if (own && ownPrototype) byPrototype.set(ownPrototype, own);

  function byKeptTag(value: object, output: Output): Layout | undefined {
    const kept = hierarchy.asDeclared ? undefined : keptStore.get(value);
    if (kept?.tag === undefined) return undefined;
    if (fallback !== undefined && kept.wire === plan.wire) return fallback;
    dropKept(kept, output);
    return own;
  }

  const best = layoutChooser(hierarchy);
  const other = (value: object, prototype: unknown, output: Output): Layout =>
    byPrototype.get(prototype) ?? best(value, output.table('fits')) ?? refuse(hierarchy, value);

  // Short, so that the engine can inline it.
  return (value, output) => {
    const standIn = keptStore.used ? byKeptTag(value, output) : undefined;
    if (standIn !== undefined) return standIn;
    const prototype: unknown = Object.getPrototypeOf(value);
    return prototype === ownPrototype ? own! : other(value, prototype, output);
  };
}

function refuse({ declared, layouts, own, asDeclared }: Hierarchy, value: object): never {
  const type: unknown = Object.getPrototypeOf(value)?.constructor;
  const allowed = choices(layouts.map((layout) => layout.type.name));
  const isForeign = asDeclared || (own?.recipe.class !== undefined && !(value instanceof own.recipe.class));
  if (
    typeof type !== 'function' ||
    isPlainObject(value) ||
    !isOrdinaryObject(value) ||
    (isForeign && !registry.definitions.has(type))
  ) {
    throw wrongType(
      declared.kind === 'struct' ? `an object of type ${declared.name}` : `an instance of ${allowed}`,
      describe(value),
    );
  }
  const definition = registry.definitions.get(type);
  const problem =
    definition === undefined
      ? 'has no model, so its class would be lost. Add @model() to it, or write it with asDeclared'
      : definition.options.abstract
        ? 'is abstract'
        : `is not a known type of ${declared.name}`;
  throw new PolywireError('unknown-subtype', `${type.name} ${problem}. Allowed here: ${allowed}`);
}

/**
 * Creates a writer that uses the first branch that can store the value without loss. Pass one writer per branch. It
 * throws if two branches would write different names for the value; `isNamed` says which branches write names.
 */
export function unionWriter<O extends Output>(
  node: UnionNode,
  writers: readonly Write<O>[],
  isNamed?: (branch: Node) => boolean,
): Write<O> {
  const encoded = node.branches.map((branch, i) => encoding(branch.node, writers[i]!));
  return (output, value) => {
    const index = bestBranch(node, value, output, isNamed);
    if (index === undefined) throw wrongType(expectedOf(node), describe(value));
    encoded[index]!(output, value);
  };
}
