import { define, t, type TypeLike } from '@polywire/core';

// One description of each class, from which Polywire's model and the schema of every peer are made.

export type Scalar = 'string' | 'boolean' | 'int32' | 'float64' | 'date' | 'int64' | 'decimal' | 'guid';
export type Class = new () => object;
/** A scalar, an object, or a list of objects. */
export type Kind = Scalar | Class | readonly [Class];
export type Fields = Readonly<Record<string, Kind>>;

/** A subtype's protobuf number is this plus its place among its siblings. */
export const FIRST_SUBTYPE_ID = 10;

const declared = new Map<Class, Fields>();

export const ownFieldsOf = (type: Class): Fields => declared.get(type) ?? {};

export const fieldsOf = (type: Class): Fields =>
  declared.has(type) ? { ...fieldsOf(Object.getPrototypeOf(type)), ...ownFieldsOf(type) } : {};

export const subtypesOf = (type: Class): Class[] =>
  [...declared.keys()].filter((other) => Object.getPrototypeOf(other) === type);

export const isSubtype = (type: Class): boolean => declared.has(Object.getPrototypeOf(type));

export const isList = (kind: Kind): kind is readonly [Class] => Array.isArray(kind);

/** Bases come before their subtypes. */
export function classesIn(type: Class, found = new Set<Class>()): Set<Class> {
  if (found.has(type)) return found;
  found.add(type);
  for (const kind of [...subtypesOf(type), ...Object.values(ownFieldsOf(type)).flat()]) {
    if (typeof kind !== 'string') classesIn(kind, found);
  }
  return found;
}

export function describe<T extends object>(type: new () => T, own: { readonly [Key in keyof T]?: Kind }): void {
  const base: Class = Object.getPrototypeOf(type);
  const inherited = Object.keys(fieldsOf(base)).length;
  const fields = Object.entries(own as Fields).map(([name, kind], i) => [
    name,
    { type: typeOf(kind), id: i + 1, msgpack: { key: inherited + i } },
  ]);
  const id = isSubtype(type) ? { id: FIRST_SUBTYPE_ID + subtypesOf(base).length } : {};
  define(type as Class, { ...id, fields: Object.fromEntries(fields) });
  declared.set(type, own as Fields);
}

function typeOf(kind: Kind): TypeLike {
  return typeof kind === 'string' ? t[kind] : isList(kind) ? t.list(kind[0]) : kind;
}

/** An instance as a program would build it, with strings that are in one piece. */
export function make<T extends object>(type: new () => T, members: T): T {
  const object = new type();
  for (const key in members) {
    const value = members[key];
    object[key] = typeof value === 'string' ? (Buffer.from(value).toString() as typeof value) : value;
  }
  return object;
}

/** The same data in plain objects, with `$type` on subtypes. `leaf` gives each scalar its form. */
export function plainOf(value: unknown, leaf: (value: unknown, scalar: Scalar) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => plainOf(item, leaf));
  const object = value as Record<string, unknown>;
  const type = object.constructor as Class;
  const members = Object.entries(fieldsOf(type)).map(([name, kind]) => [
    name,
    typeof kind === 'string' ? leaf(object[name], kind) : plainOf(object[name], leaf),
  ]);
  return Object.fromEntries(isSubtype(type) ? [['$type', type.name], ...members] : members);
}
