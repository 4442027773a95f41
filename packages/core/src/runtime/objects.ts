/** A plain object or an instance of the program's own class, but no array, Map, Date or Promise. */
export function isOrdinaryObject(value: object): boolean {
  return tagOf(value) === '[object Object]';
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // By depth, so that the objects of another realm count too.
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Sets a key that comes from a document. An assignment to `__proto__` would change the prototype instead. */
export function setOwn(target: object, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (target as Record<string, unknown>)[key] = value;
  }
}
/** A table's entry for a name that a user chose, which may be `constructor`. */
export function ownOf<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

// By their tags, so that those of another realm count too, and MobX's maps and sets.

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === '[object Map]';
}

export function isSetObject(value: unknown): value is Set<unknown> {
  return value instanceof Set || tagOf(value) === '[object Set]';
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || tagOf(value) === '[object Date]';
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}
