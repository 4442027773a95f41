import { PolywireError } from '../errors/error.js';
import type { FieldDefinition } from '../model/registry.js';
import type { Class } from '../model/type.js';
import type { Node } from '../plan/nodes.js';
import type { Accessors } from '../plan/recipe.js';
import { setOwn } from '../runtime/objects.js';

type Owner = Record<string, unknown>;

export function accessorsOf(type: Class | undefined, { key, options }: FieldDefinition, node: Node): Accessors {
  // `__proto__` and `constructor` are plain data, and must not reach what every object inherits.
  const accessor = accessorOf(type?.prototype, key);
  const inherited = key in Object.prototype && accessor === undefined;
  const read = (owner: object): unknown =>
    inherited && !Object.hasOwn(owner, key) ? undefined : (owner as Owner)[key];
  const assign = (owner: object, value: unknown): void => {
    if (inherited) setOwn(owner, key, value);
    else (owner as Owner)[key] = value;
  };
  const get = options.get ?? read;
  if (options.fill) {
    return {
      get: (owner) => contentsOf(get(owner), node),
      set: (owner, items) => refill(get(owner), items),
      direct: false,
    };
  }
  const assignable = options.get === undefined && (accessor === undefined || accessor.set !== undefined);
  return {
    get,
    set: options.set ?? (assignable ? assign : undefined),
    direct: assignable && !inherited && !options.set,
  };
}

/** The getter and setter that a class declares for a key. */
function accessorOf(prototype: object | null | undefined, key: string): PropertyDescriptor | undefined {
  if (!prototype || prototype === Object.prototype) return undefined;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  return descriptor ? descriptor.get && descriptor : accessorOf(Object.getPrototypeOf(prototype), key);
}

/** Any iterable, as the built-in collection that the field's type describes. */
function contentsOf(collection: unknown, node: Node): unknown {
  if (typeof collection !== 'object' || collection === null || !(Symbol.iterator in collection)) return collection;
  if (node.kind === 'map')
    return collection instanceof Map ? collection : new Map(collection as Iterable<[unknown, unknown]>);
  const items = collection as Iterable<unknown>;
  if (node.kind === 'list' && node.collection === 'set') return items instanceof Set ? items : new Set(items);
  return Array.isArray(items) ? items : [...items];
}

interface Collection extends Iterable<unknown> {
  clear?(): void;
  add?(item: unknown): unknown;
  push?(item: unknown): unknown;
  set?(key: unknown, value: unknown): unknown;
}

function refill(target: unknown, contents: unknown): void {
  const collection = target as Collection | undefined;
  const add = contents instanceof Map ? collection?.set : (collection?.add ?? collection?.push);
  if (Array.isArray(collection)) collection.length = 0;
  else collection?.clear?.();
  if (!collection || !add || !collection[Symbol.iterator]().next().done) {
    throw new PolywireError(
      'invalid-model',
      'fill needs an existing collection with add, push or set, and with clear unless it is empty',
    );
  }
  for (const item of contents as Iterable<unknown>)
    Reflect.apply(add, collection, contents instanceof Map ? (item as unknown[]) : [item]);
}
