import { orderedEntries } from '../runtime/key-order.js';
import { isDate, isMap, isPlainObject } from '../runtime/objects.js';
import { detached } from '../text/cutter.js';
import { isBytes } from '../values/scalars.js';
import type { Token } from './forms.js';

// What a tree of plain values is made of.

/** A parser may give an object as a `Map`. */
export type TreeObject = Map<unknown, unknown> | Record<string, unknown>;

export function isObject(value: unknown): value is TreeObject {
  return isPlainObject(value) || isMap(value);
}

export function isContainer(value: unknown): value is TreeObject | unknown[] {
  return Array.isArray(value) || isObject(value);
}

export function entriesOf(container: TreeObject | unknown[]): [key: unknown, value: unknown][] {
  return isMap(container) || Array.isArray(container) ? [...container.entries()] : orderedEntries(container);
}

export function tokenOf(value: unknown): Token {
  const type = typeof value;
  if (type === 'boolean' || type === 'number' || type === 'string') return type;
  if (type === 'bigint') return 'number';
  if (Array.isArray(value)) return 'array';
  if (isObject(value)) return 'object';
  return isBytes(value) ? 'bytes' : isDate(value) ? 'date' : 'other';
}

/** A copy that shares nothing with the tree but the instances of the parser's own classes. */
export function copyOf(tree: unknown): unknown {
  if (typeof tree === 'string') return detached(tree);
  if (Array.isArray(tree)) return tree.map(copyOf);
  if (!isObject(tree)) return isBytes(tree) ? new Uint8Array(tree) : isDate(tree) ? new Date(tree) : tree;
  const entries = entriesOf(tree).map(([key, value]) => [key, copyOf(value)] as const);
  return isMap(tree) ? new Map(entries) : Object.fromEntries(entries);
}
