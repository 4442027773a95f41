import { inspect, isDeepStrictEqual } from 'node:util';
import { DateOnly, DateTime, DateTimeOffset, Decimal, TimeOnly, TimeSpan } from '@polywire/core';

const brands = new WeakMap<object, string>();

/** Notes which struct a plain object was made or read as, so that a change of type shows. */
export function brand(name: string, value: object): object {
  brands.set(value, name);
  return value;
}

const ATOMS = [Date, Uint8Array, Decimal, DateTime, DateTimeOffset, DateOnly, TimeOnly, TimeSpan];

export const isComposite = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !ATOMS.some((type) => value instanceof type);

export interface Sameness {
  /** The same objects must be shared. */
  readonly keepsIdentity: boolean;
  /** A member that is empty may come back as null or missing. */
  readonly mergesEmpty: boolean;
}

/** Where two values first differ in type, content or order. */
export function difference(
  written: unknown,
  read: unknown,
  { keepsIdentity, mergesEmpty }: Sameness,
): string | undefined {
  const [partners, taken] = [new Map<object, object>(), new Set<object>()];

  function compare(a: unknown, b: unknown, path: string): string | undefined {
    const changed = (what: string): string => `${what} at ${path}: wrote ${show(a)}, read ${show(b)}`;
    if (!isComposite(a) || !isComposite(b)) return isSameAtom(a, b) ? undefined : changed('another value');
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return changed('another class');
    if (brands.get(a) !== brands.get(b)) return changed(`another struct (${brands.get(a)} as ${brands.get(b)})`);
    if (keepsIdentity) {
      if (partners.has(a)) return partners.get(a) === b ? undefined : changed('a copy of a shared object');
      if (taken.has(b)) return changed('one object for two');
      partners.set(a, b);
      taken.add(b);
    }
    const [ours, theirs] = [partsOf(a), partsOf(b)];
    for (const [key, part] of mergesEmpty ? ours : []) {
      if (typeof key === 'string' && isEmpty(part) && (theirs.get(key) ?? null) === null)
        for (const parts of [ours, theirs]) parts.delete(key);
    }
    if (!isDeepStrictEqual([...ours.keys()], [...theirs.keys()])) return changed('other members');
    for (const [key, part] of ours) {
      const found = compare(part, theirs.get(key), `${path}.${key}`);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  return compare(written, read, '$');
}

function isSameAtom(a: unknown, b: unknown): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  return isDeepStrictEqual(a, b) && String(a) === String(b);
}

function isEmpty(value: unknown): boolean {
  if (!isComposite(value)) return value === '' || (value instanceof Uint8Array && value.length === 0);
  return 'held' in value ? isEmpty(value.held) : partsOf(value).size === 0;
}

/** A property that is `undefined` counts as missing. */
function partsOf(value: object): Map<string | number, unknown> {
  if (value instanceof Map) return new Map([...value].flat().entries());
  if (value instanceof Set || Array.isArray(value)) return new Map([...value].entries());
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return new Map(members.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const show = (value: unknown): string => inspect(value, { breakLength: Infinity, depth: 3 }).slice(0, 300);
