import { invalidValue, isWellFormed, quote } from '@polywire/core/adapter';
import type { Binary, BSONSymbol, BSONTypeTag, DBRef, Double, Int32 } from 'bson';

// The objects that the `bson` package and the Node driver work with.

/** The kind of one of the package's values. It goes by the tag, so that values from another copy count too. */
export function bsonTypeOf(value: unknown): BSONTypeTag | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const type = (value as { _bsontype?: BSONTypeTag })._bsontype;
  return type === undefined || Object.hasOwn(value, '_bsontype') ? undefined : type;
}

/** The plain value inside a BSON one, so that it does not matter which values the driver has promoted. */
export function unbox(value: unknown): unknown {
  return typeof value === 'object' ? unboxObject(value) : value;
}

function unboxObject(value: object | null): unknown {
  switch (bsonTypeOf(value)) {
    case undefined:
      return value;
    case 'Int32':
    case 'Double':
    case 'BSONSymbol':
      return (value as Int32 | Double | BSONSymbol).value;
    case 'Long':
      return BigInt(String(value));
    case 'Binary':
      return bytesIn(value, 0) ?? value;
    case 'DBRef':
      return (value as DBRef).toJSON();
    default:
      return value;
  }
}

/** The bytes of a `Binary` of this subtype. */
export function bytesIn(value: unknown, subtype: number): Uint8Array | undefined {
  const binary = bsonTypeOf(value) === 'Binary' ? (value as Binary) : undefined;
  if (binary?.sub_type !== subtype) return undefined;
  const { buffer, position } = binary;
  return position === buffer.length ? buffer : buffer.subarray(0, position);
}

/** A plain object, or a `Map` where that would move keys such as `1` to the front or pass for a BSON value. */
export function documentOf(entries: [string, unknown][]): object {
  const object: Record<string, unknown> = {};
  for (const entry of entries) {
    if (!isOrdinaryName(entry[0])) return unusualDocumentOf(entries);
    object[entry[0]] = entry[1];
  }
  return object;
}

/** Whether BSON can hold the name, and a plain object takes it by assignment and keeps it in its place. */
export function isOrdinaryName(name: string): boolean {
  const first = name.charCodeAt(0);
  if ((first >= 0x30 && first <= 0x39) || name === '_bsontype' || name in Object.prototype) return false;
  return isWellFormed(name) && !name.includes('\0');
}

function unusualDocumentOf(entries: [string, unknown][]): object {
  for (const [name] of entries) checkName(name);
  const object = Object.fromEntries(entries);
  return Object.keys(object).every((name, i) => name === entries[i]![0] && name !== '_bsontype')
    ? object
    : new Map(entries);
}

export function checkName(name: string): void {
  if (checkedText(name).includes('\0')) {
    throw invalidValue("a name without NUL (store such keys with dictionary: 'arrayOfDocuments')", quote(name));
  }
}

/** Refuses what UTF-8 cannot hold: the package would write U+FFFD for it. */
export function checkedText(text: string): string {
  if (!isWellFormed(text)) throw invalidValue('text without a lone surrogate', quote(text));
  return text;
}
