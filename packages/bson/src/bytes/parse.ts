import { defaultLimits, PolywireError } from '@polywire/core';
import { checkUtf8, limitExceeded, locate, quote, Utf8Reader } from '@polywire/core/adapter';
import { Binary, BSONType, Decimal128, deserialize, Double, ObjectId, UUID } from 'bson';
import type { BsonOptions } from '../options.js';
import { EMPTY_SIZE, sizeAt, valueEnd, viewOf } from './elements.js';
import { type Name, nameAt } from './names.js';
import { pooled } from './pool.js';

/** A document or an array whose elements are being read. */
interface Open {
  readonly outer: Open | undefined;
  /** Its name in `outer`, unless that is an array. */
  readonly name: Name | undefined;
  readonly start: number;
  /** The offset of its last byte. */
  readonly last: number;
  readonly items: unknown[] | undefined;
  members: Record<string, unknown> | undefined;
  /** Takes over from `members` at the first name that a plain object would move or mistake. */
  ordered: Map<string, unknown> | undefined;
  /** One bit for the hash of each name so far, so that few names need to be looked for. */
  seen: number;
}

/** Copied, because the engine may put all arrays from one literal among the old objects, which is much slower. */
const NO_ITEMS: readonly unknown[] = [];

/**
 * The tree of a document. Each value has a form that `print` writes as the same BSON type. `deserialize` would reorder
 * names such as `1`, drop the first of two equal names and misread those that are not UTF-8.
 */
export function parse(bytes: Uint8Array, { limits }: BsonOptions): unknown {
  const parser = new Parser(bytes, limits?.values ?? Infinity);
  try {
    return parser.document();
  } catch (cause) {
    const { offset } = parser;
    if (cause instanceof PolywireError && cause.code !== 'invalid-encoding') throw locate(cause, { offset });
    throw new PolywireError('malformed', `This is not valid BSON: ${(cause as Error).message}`, { offset, cause });
  }
}

class Parser {
  /** The start of the current value. */
  offset = 0;
  private readonly view: DataView;
  private readonly strings: Utf8Reader;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly mostElements: number,
  ) {
    this.view = viewOf(bytes);
    this.strings = new Utf8Reader(bytes, this.view);
  }

  /** Nothing recurs here, so depth is left to the codec's limit. */
  document(): unknown {
    const { bytes, view, mostElements } = this;
    const size = sizeAt(view, 0, EMPTY_SIZE);
    if (size !== bytes.length) throw new Error(`it has ${bytes.length} bytes, and its header says ${size}`);
    let open = this.open(undefined, undefined, BSONType.object, 0, size);
    for (let at = 4, count = 0; ;) {
      if (at === open.last) {
        const { outer, name, start, items, ordered, members } = open;
        const value = items ?? ordered ?? members;
        if (outer === undefined) return value;
        this.offset = start;
        add((open = outer), name, value);
        at++;
        continue;
      }
      const type = bytes[at++]!;
      const nameStart = at;
      let hash = 0;
      // The zero of the document ends this at the latest.
      for (let byte; (byte = bytes[at++]!) !== 0;) hash = (Math.imul(hash, 31) + byte) & 0x3fff_ffff;
      const start = (this.offset = at);
      if (start > open.last) throw new Error('an element runs past the end of its document');
      let name: Name | undefined;
      if (open.items === undefined) name = nameAt(bytes, nameStart, start - 1, hash, this.strings);
      else checkUtf8(bytes, nameStart, start - 1);
      if (++count > mostElements) throw limitExceeded({ ...defaultLimits, values: mostElements }, 'values');

      at = valueEnd(bytes, view, type, start);
      if (at > open.last) throw new Error('an element runs past the end of its document');
      if (type === BSONType.object || type === BSONType.array) {
        open = this.open(open, name, type, start, at);
        at = start + 4;
      } else add(open, name, this.leaf(type, start, at));
    }
  }

  private open(outer: Open | undefined, name: Name | undefined, type: number, start: number, end: number): Open {
    if (this.bytes[end - 1] !== 0) throw new Error('a document does not end with a zero');
    const isArray = type === BSONType.array;
    const items = isArray ? NO_ITEMS.slice() : undefined;
    return { outer, name, start, last: end - 1, items, members: isArray ? undefined : {}, ordered: undefined, seen: 0 };
  }

  private leaf(type: number, start: number, end: number): unknown {
    const { bytes, view } = this;
    switch (type) {
      case BSONType.string:
        if (bytes[end - 1] !== 0) throw new Error('a string does not end with a zero');
        return this.strings.text(start + 4, end - 1);
      case BSONType.int:
        return view.getInt32(start, true);
      case BSONType.double: {
        const number = view.getFloat64(start, true);
        return Number.isInteger(number) ? new Double(number) : number;
      }
      case BSONType.bool:
        if (bytes[start]! > 1) throw new Error(`a boolean is ${bytes[start]}`);
        return bytes[start] === 1;
      case BSONType.long:
        return view.getBigInt64(start, true);
      case BSONType.date:
        return dateOf(view.getInt32(start + 4, true) * 2 ** 32 + view.getUint32(start, true));
      case BSONType.null:
        return null;
      case BSONType.objectId:
        return new ObjectId(pooled(bytes, start, end));
      case BSONType.decimal:
        return new Decimal128(pooled(bytes, start, end));
      case BSONType.binData:
        if (bytes[start + 4] === Binary.SUBTYPE_DEFAULT) return copyOf(bytes, start + 5, end);
        if (bytes[start + 4] === Binary.SUBTYPE_UUID && end - start === 21)
          return new UUID(pooled(bytes, start + 5, end));
    }
    return rareLeaf(type, bytes.subarray(start, end));
  }
}

function add(open: Open, name: Name | undefined, value: unknown): void {
  if (name === undefined) return void open.items!.push(value);
  const { text, hash, isOrdinary } = name;
  if (isOrdinary && open.ordered === undefined) {
    const bit = 1 << (hash & 31);
    if ((open.seen & bit) !== 0 && Object.hasOwn(open.members!, text)) throw twice(text);
    open.seen |= bit;
    open.members![text] = value;
  } else {
    open.ordered ??= new Map(Object.entries(open.members!));
    if (open.ordered.has(text)) throw twice(text);
    open.ordered.set(text, value);
  }
}

function twice(name: string): PolywireError {
  return new PolywireError('duplicate-member', `The document has the name ${quote(name)} twice`);
}

function dateOf(milliseconds: number): Date {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) throw new PolywireError('invalid-value', 'The date is beyond the range of a Date');
  return date;
}

/** The `slice` of Node's `Buffer` is no copy. */
function copyOf(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.subarray(start, end));
}

/** Has the library read one value, from a copy that is its own document with the empty name. */
function rareLeaf(type: number, value: Uint8Array): unknown {
  const document = new Uint8Array(value.length + 7);
  viewOf(document).setInt32(0, document.length, true);
  document[4] = type;
  document.set(value, 6);
  return deserialize(document, { promoteValues: false, bsonRegExp: true })[''] ?? null;
}
