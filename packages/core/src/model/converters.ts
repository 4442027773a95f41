import { PolywireError } from '../errors/error.js';
import { choices, describe, invalidValue } from '../errors/wording.js';
import { orderedEntries, orderedRecord } from '../runtime/key-order.js';
import { isPlainObject, isSetObject } from '../runtime/objects.js';
import { expectKind } from './arguments.js';
import type { Context, Converter } from './options.js';

export const setConverter: Converter<Set<unknown>, unknown[]> = {
  is: isSetObject,
  encode: (set) => [...set],
  decode(items) {
    const set = new Set(items);
    if (set.size < items.length) throw invalidValue('the distinct items of a set', 'one of them twice');
    return set;
  },
};

/** An array pops from its end; a document lists a stack top first, as .NET does. */
export const stackConverter: Converter<unknown[], unknown[]> = {
  is: Array.isArray,
  encode: (stack) => stack.toReversed(),
  decode: (items) => items.toReversed(),
};

export const recordConverter: Converter<Record<string, unknown>, Map<string, unknown>> = {
  is: isPlainObject,
  encode: (record) => new Map(orderedEntries(record)),
  decode: (map) => orderedRecord(map),
};

export function namedConverter(table: Readonly<Record<string, unknown>>): Converter<unknown, string> {
  expectKind('the table of t.named', table, 'object');
  const values = new Map(Object.entries(table));
  const names = new Map([...values].map(([name, value]) => [value, name]));
  const refuse = (found: unknown): never => {
    throw invalidValue(`one of ${choices(values.keys())}`, describe(found));
  };
  return {
    encode: (value) => names.get(value) ?? refuse(value),
    decode: (name) => (values.has(name) ? values.get(name) : refuse(name)),
    is: (value) => names.has(value),
  };
}

/** How an object that is stored elsewhere is named and found again. */
export interface KeyLookup<T, Key> {
  key(value: T, context: Context): Key;
  resolve(key: Key, context: Context): T | null | undefined;
}

export function lookupConverter<T, Key>(lookup: KeyLookup<T, Key>): Converter<T, Key> {
  expectKind('key in t.reference', lookup?.key, 'function');
  expectKind('resolve in t.reference', lookup.resolve, 'function');
  return {
    encode: (value, context) => lookup.key(value, context),
    decode(key, context) {
      const value = lookup.resolve(key, context);
      if (value !== undefined && value !== null) return value;
      throw new PolywireError('invalid-reference', `Nothing was found for the key ${String(key)}`);
    },
  };
}
