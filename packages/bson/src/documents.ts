import { invalidValue, quote } from '@polywire/core/adapter';
import type { Binary, BSONSymbol, BSONTypeTag, DBRef, Double, Int32 } from 'bson';

// The objects that the `bson` package and the Node driver work with.

/** The kind of one of the package's values. It goes by the tag, so that values from another copy count too. */
export function bsonTypeOf(value: unknown): BSONTypeTag | undefined {
  if (typeof value !== 'object' || value === null || Object.hasOwn(value, '_bsontype')) return undefined;
  return (value as { _bsontype?: BSONTypeTag })._bsontype;
}

/** The plain value inside a BSON one, so that it does not matter which values the driver has promoted. */
export function unbox(value: unknown): unknown {
  switch (bsonTypeOf(value)) {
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
  return binary?.sub_type === subtype ? binary.buffer.subarray(0, binary.position) : undefined;
}

/** A plain object, or a `Map` where that would move keys such as `1` to the front or pass for a BSON value. */
export function documentOf(entries: [string, unknown][]): object {
  for (const [name] of entries) {
    if (checkedText(name).includes('\0')) {
      throw invalidValue("a name without NUL (store such keys with dictionary: 'arrayOfDocuments')", quote(name));
    }
  }
  const object = Object.fromEntries(entries);
  return Object.keys(object).every((name, i) => name === entries[i]![0] && name !== '_bsontype')
    ? object
    : new Map(entries);
}

/** Refuses what UTF-8 cannot hold: the package would write U+FFFD for it. */
export function checkedText(text: string): string {
  if (/\p{Surrogate}/u.test(text)) throw invalidValue('text without a lone surrogate', quote(text));
  return text;
}
