import { PolywireError, type Position } from '@polywire/core';
import { type Call, Input, limitExceeded, Utf8Reader, wrongType } from '@polywire/core/adapter';
import {
  ARRAY16,
  BIN8,
  EXT8,
  FALSE,
  FAMILIES,
  type Family,
  FIXARRAY,
  FIXEXT1,
  FIXMAP,
  FIXSTR,
  FLOAT32,
  FLOAT64,
  INT8,
  INT64,
  LZ4_BLOCK,
  LZ4_BLOCK_ARRAY,
  MAP16,
  NEGATIVE_FIXINT,
  NIL,
  STR8,
  TRUE,
  TYPELESS,
  UINT8,
  UINT64,
} from './codes.js';

const EXTENSION_HINTS = new Map([
  [LZ4_BLOCK, 'LZ4 data. To read it, set compression'],
  [LZ4_BLOCK_ARRAY, 'LZ4 data. To read it, set compression'],
  [TYPELESS, 'a value with a .NET type name. To read it, set typeless'],
]);

/** A cursor over a document. Each method takes one token; `expected` is what an error says should have been there. */
export class MsgpackInput extends Input {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The offset of the next byte. */
  at = 0;
  /** The offset of the latest token. */
  start = 0;
  /** The type of the latest extension. */
  extensionType = 0;
  /** The name, or array position, of the unknown member that a reader stands at. */
  unknownKey: string | number = '';
  /** The ends of large containers that have been skipped, by their starts. */
  skipped: Map<number, number> | undefined;
  /** The length of `bytes`, which is slower to ask for. */
  readonly size: number;
  private readonly utf8: Utf8Reader;

  constructor(data: Uint8Array, call: Call) {
    super(call);
    // A Buffer's `slice` would share memory with the document.
    this.bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.size = data.length;
    this.utf8 = new Utf8Reader(this.bytes, this.view);
  }

  mark(): number {
    return this.at;
  }

  reset(mark: number): void {
    this.start = this.at = mark;
  }

  position(): Position {
    return { offset: this.start };
  }

  /** The family of the next token, which stays unread. */
  peek(): Family {
    const family = FAMILIES[this.code()];
    if (family === undefined) throw malformed('The byte c1 is not valid in MessagePack');
    this.at--;
    return family;
  }

  /** Takes the next token only if it is nil. */
  nil(): boolean {
    if (this.bytes[this.at] !== NIL) return false;
    this.start = this.at++;
    return true;
  }

  boolean(expected: string): boolean {
    const code = this.code();
    if (code !== TRUE && code !== FALSE) throw this.mismatch(expected);
    return code === TRUE;
  }

  /** A bigint exactly where the document uses 64 bits. */
  integer(expected: string): number | bigint {
    const code = this.code();
    return code < FIXMAP ? code : this.longInteger(code, expected);
  }

  float(expected: string): number {
    const { at } = this;
    if (at + 9 > this.size || this.bytes[at] !== FLOAT64) return this.anyFloat(expected);
    this.start = at;
    this.at = at + 9;
    return this.view.getFloat64(at + 1);
  }

  string(expected: string): string {
    const length = this.code() - FIXSTR;
    const { at } = this;
    if (length >>> 5 !== 0 || at + length > this.size) return this.anyString(expected);
    return this.utf8.text(at, (this.at = at + length));
  }

  stringLength(expected: string): number {
    const code = this.code();
    return (code & 0xe0) === FIXSTR ? code - FIXSTR : this.length(code - STR8, expected);
  }

  /** A view of the document, not a copy. */
  binary(expected: string): Uint8Array {
    return this.subarray(this.length(this.code() - BIN8, expected));
  }

  /** An object's declared `members` do not count as items. */
  arrayLength(expected: string, members = 0): number {
    const code = this.code();
    return (code & 0xf0) === FIXARRAY ? code - FIXARRAY : this.count(code - ARRAY16, expected, members);
  }

  mapLength(expected: string, members = 0): number {
    const code = this.code();
    return (code & 0xf0) === FIXMAP ? code - FIXMAP : this.count(code - MAP16, expected, members);
  }

  /** Steps into an array that must have exactly this many items. */
  array(length: number, expected: string): void {
    const found = this.arrayLength(expected);
    if (found !== length) throw wrongType(expected, `an array of ${found} items`);
  }

  /** Steps to an extension's data, and sets `extensionType`. With `type`, any other is refused. */
  extensionLength(expected: string, type?: number): number {
    const code = this.code();
    const length = code >= FIXEXT1 && code < STR8 ? 1 << (code - FIXEXT1) : this.length(code - EXT8, expected);
    this.extensionType = this.view.getInt8(this.take(1));
    if (type !== undefined && this.extensionType !== type) throw this.mismatch(expected);
    this.expectBytes(length);
    return length;
  }

  /** Steps over bytes, and returns where they start. */
  take(length: number): number {
    this.expectBytes(length);
    return (this.at += length) - length;
  }

  subarray(length: number): Uint8Array {
    return this.bytes.subarray(this.take(length), this.at);
  }

  expectEnd(): void {
    const left = this.size - this.at;
    if (left === 0) return;
    this.start = this.at;
    throw malformed(`Expected the end of the document, found ${left} more bytes`);
  }

  /** The error for a latest token that is not what was expected. */
  mismatch(expected: string): PolywireError {
    this.at = this.start;
    const family = this.peek();
    if (family !== 'extension') {
      const article = family === 'nil' || family === 'binary' ? '' : /^[ai]/.test(family) ? 'an ' : 'a ';
      return wrongType(expected, article + family);
    }
    this.extensionLength(expected);
    return wrongType(expected, EXTENSION_HINTS.get(this.extensionType) ?? `extension type ${this.extensionType}`);
  }

  private code(): number {
    const { at } = this;
    this.start = at;
    if (at >= this.size) throw missingValue();
    this.at = at + 1;
    return this.bytes[at]!;
  }

  private anyFloat(expected: string): number {
    const code = this.code();
    if (code === FLOAT64) return this.view.getFloat64(this.take(8));
    if (code === FLOAT32) return this.view.getFloat32(this.take(4));
    throw this.mismatch(expected);
  }

  /** Reads the latest token again, as a string of any length. */
  private anyString(expected: string): string {
    this.at = this.start;
    const start = this.take(this.stringLength(expected));
    return this.utf8.text(start, this.at);
  }

  private expectBytes(length: number): void {
    if (length > this.size - this.at) throw cutOff(length, this.size - this.at);
  }

  private longInteger(code: number, expected: string): number | bigint {
    const { view } = this;
    if (code >= NEGATIVE_FIXINT) return code - 0x100;
    if (code === UINT64) return view.getBigUint64(this.take(8));
    if (code === INT64) return view.getBigInt64(this.take(8));
    if (code === INT8) return view.getInt8(this.take(1));
    if (code === INT8 + 1) return view.getInt16(this.take(2));
    if (code === INT8 + 2) return view.getInt32(this.take(4));
    return this.length(code - UINT8, expected);
  }

  /** An unsigned number of 1, 2 or 4 bytes, for a `width` of 0, 1 or 2. Any other belongs to another family. */
  private length(width: number, expected: string): number {
    if (width === 0) return this.bytes[this.take(1)]!;
    if (width === 1) return this.view.getUint16(this.take(2));
    if (width === 2) return this.view.getUint32(this.take(4));
    throw this.mismatch(expected);
  }

  private count(width: number, expected: string, members: number): number {
    if (width < 0) throw this.mismatch(expected);
    const count = this.length(width + 1, expected);
    this.expectBytes(count);
    if (count - members > this.limits.items && !this.lookingAhead) throw limitExceeded(this.limits, 'items');
    return count;
  }
}

export function malformed(reason: string): PolywireError {
  return new PolywireError('malformed', reason);
}

function missingValue(): PolywireError {
  return malformed('The document is cut off where a value should start');
}

function cutOff(needed: number, left: number): PolywireError {
  return malformed(`The document is cut off: expected at least ${needed} more bytes, found ${left}`);
}
