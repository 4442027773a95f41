import { defaultLimits, PolywireError } from '@polywire/core';
import { ByteOutput, type Call, encodeUtf8, guidToBytes, type Printer } from '@polywire/core/adapter';
import { Binary, BSONType, calculateObjectSize, Decimal128, Double, ObjectId, serialize } from 'bson';
import { bsonTypeOf, bytesIn, checkName } from '../documents.js';
import { putShortDecimal } from '../scalars/decimal128.js';
import { DirectDecimal, DirectUuid } from './direct.js';

/** MongoDB's limit. Not far above it, `serialize` overruns a buffer that the whole process shares. */
const MAX_SIZE = 16 * 2 ** 20;
/** The largest value whose size is fixed. */
const FIXED_SIZE = 16;
const IN_DOCUMENT = -1;
/** Only the buffer of the output is used here. */
const NO_CALL: Call = { context: {}, limits: defaultLimits, allowLoss: [] };

/** Writes the bytes that `serialize` gives for the same tree. */
export class BsonPrinter extends ByteOutput implements Printer {
  /** Where the type of the current element goes. The root has none. */
  private typeAt = 0;
  /** The index of the next item, where an array is open. */
  private index = IN_DOCUMENT;
  /** For each open container, its start and the `index` around it. */
  private readonly opened: number[] = [];

  constructor() {
    super(NO_CALL);
  }

  openObject(): void {
    this.open(BSONType.object, IN_DOCUMENT);
  }

  openArray(): void {
    this.open(BSONType.array, 0);
  }

  close(): void {
    this.index = this.opened.pop()!;
    const start = this.opened.pop()!;
    this.byte(0);
    this.view.setInt32(start, this.at - start, true);
  }

  /** Begins an element, with room for a value of a fixed size. */
  name(name: string): void {
    this.reserve(3 * name.length + 2 + FIXED_SIZE);
    const { bytes } = this;
    let at = (this.typeAt = this.at) + 1;
    for (let i = 0; i < name.length; i++) {
      const code = name.charCodeAt(i);
      if (code === 0 || code > 0x7f) {
        checkName(name);
        at = encodeUtf8(name, bytes, this.typeAt + 1);
        break;
      }
      bytes[at++] = code;
    }
    bytes[at] = 0;
    this.at = at + 1;
  }

  value(tree: unknown): void {
    if (typeof tree === 'object' && tree !== null && isContainer(tree)) return this.container(tree);
    this.nameItem();
    const type = this.leaf(tree);
    this.bytes[this.typeAt] = type;
  }

  finish(): Uint8Array {
    checkSize(this.at);
    const document = this.bytes.slice(0, this.at);
    this.release();
    return document;
  }

  private open(type: number, index: number): void {
    this.nameItem();
    this.bytes[this.typeAt] = type;
    this.opened.push(this.take(4), this.index);
    this.index = index;
  }

  private nameItem(): void {
    if (this.index !== IN_DOCUMENT) this.name(`${this.index++}`);
  }

  private container(tree: object): void {
    if (Array.isArray(tree)) {
      this.openArray();
      for (const item of tree) this.value(item);
    } else {
      this.openObject();
      for (const [name, member] of tree instanceof Map ? tree : Object.entries(tree)) {
        this.name(name);
        this.value(member);
      }
    }
    this.close();
  }

  /** Like the methods below, it returns the type that it has written. */
  private leaf(value: unknown): number {
    if (typeof value === 'string') return this.string(value);
    if (typeof value !== 'number') return this.otherLeaf(value);
    if (!Object.is(value | 0, value)) return this.double(value);
    this.view.setInt32(this.take(4), value, true);
    return BSONType.int;
  }

  private otherLeaf(value: unknown): number {
    if (typeof value === 'boolean') {
      this.bytes[this.at++] = value ? 1 : 0;
      return BSONType.bool;
    }
    if (typeof value === 'bigint') {
      this.view.setBigInt64(this.take(8), value, true);
      return BSONType.long;
    }
    if (value === null) return BSONType.null;
    if (value instanceof DirectUuid) return this.binary(guidToBytes(value.guid, 'big-endian'), Binary.SUBTYPE_UUID);
    if (value instanceof DirectDecimal) {
      putShortDecimal(this.view, this.take(16), value.text);
      return BSONType.decimal;
    }
    if (value instanceof Date) return this.date(value.getTime());
    return value instanceof Uint8Array ? this.binary(value, Binary.SUBTYPE_DEFAULT) : this.boxed(value as object);
  }

  private boxed(value: object): number {
    if (value instanceof Double) return this.double(value.value);
    if (value instanceof ObjectId) return this.raw(value.id, BSONType.objectId);
    if (value instanceof Decimal128) return this.raw(value.bytes, BSONType.decimal);
    const uuid = bytesIn(value, Binary.SUBTYPE_UUID);
    if (uuid !== undefined) return this.binary(uuid, Binary.SUBTYPE_UUID);
    // The library writes the rest, as a document of its own with the empty name.
    const document = { '': value };
    checkSize(calculateObjectSize(document));
    const bytes = serialize(document);
    return this.raw(bytes.subarray(6, -1), bytes[4]!);
  }

  private string(text: string): number {
    this.reserve(3 * text.length + 5);
    const start = this.at;
    this.at = encodeUtf8(text, this.bytes, start + 4);
    this.bytes[this.at++] = 0;
    this.view.setInt32(start, this.at - start - 4, true);
    return BSONType.string;
  }

  private double(number: number): number {
    this.view.setFloat64(this.take(8), number, true);
    return BSONType.double;
  }

  private date(milliseconds: number): number {
    this.view.setInt32(this.take(4), milliseconds | 0, true);
    this.view.setInt32(this.take(4), Math.floor(milliseconds / 2 ** 32), true);
    return BSONType.date;
  }

  private binary(data: Uint8Array, subtype: number): number {
    this.view.setInt32(this.take(4), data.length, true);
    this.bytes[this.at++] = subtype;
    return this.raw(data, BSONType.binData);
  }

  private raw(data: Uint8Array, type: number): number {
    this.reserve(data.length);
    this.bytes.set(data, this.take(data.length));
    return type;
  }

  private take(length: number): number {
    return (this.at += length) - length;
  }
}

function isContainer(value: object): boolean {
  if (value instanceof DirectUuid || value instanceof DirectDecimal) return false;
  return !(value instanceof Date || value instanceof Uint8Array) && bsonTypeOf(value) === undefined;
}

function checkSize(size: number): void {
  if (size <= MAX_SIZE) return;
  throw new PolywireError(
    'limit-exceeded',
    `A BSON document is limited to 16 MiB, but this one needs ${size} bytes. Split it`,
  );
}
