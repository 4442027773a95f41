import { PolywireError } from '@polywire/core';
import { type Call, Input, Utf8Reader } from '@polywire/core/adapter';
import protobufjs from 'protobufjs/minimal.js';
import type { Source } from './source.js';

const halves = new DataView(new ArrayBuffer(8));

export function malformed(reason: string, cause?: unknown): PolywireError {
  return new PolywireError('malformed', reason, { cause });
}

/** Reads single values within the current message: the commonest itself, and the others through protobufjs's `Reader`. */
export abstract class Cursor extends Input {
  readonly data: Uint8Array;
  /** The offset of the next byte. */
  at = 0;
  /** Where the current message ends. */
  end = 0;
  /** The upper 32 bits of the last varint, signed. */
  high = 0;
  private readonly view: DataView;
  private readonly utf8: Utf8Reader;
  private reader: protobufjs.Reader | undefined;

  constructor(
    readonly source: Source,
    call: Call,
  ) {
    super(call);
    const { data, view, size } = source;
    this.data = data;
    this.end = size;
    this.view = view;
    this.utf8 = new Utf8Reader(data, view, size);
  }

  /** Returns the lower 32 bits, signed, and sets `high`. The `Reader` drops excess bits, which hides a value out of range. */
  varint(): number {
    const { at } = this;
    const byte = at < this.end ? this.data[at]! : 128;
    if (byte > 127) return this.longVarint();
    this.at = at + 1;
    this.high = 0;
    return byte;
  }

  /** A signed varint, exact up to 2^53. */
  signed(): number {
    const low = this.varint();
    return this.high === low >> 31 ? low : this.high * 2 ** 32 + (low >>> 0);
  }

  /** Reads the two halves of a fixed64 as `varint` does. */
  fixed64(): number {
    const reader = this.readerOf(8);
    const low = reader.sfixed32();
    this.high = reader.sfixed32();
    return low;
  }

  /** The `Reader` copies a double byte by byte. */
  double(): number {
    return this.view.getFloat64(this.take(8), true);
  }

  /** Undoes the zigzag of `low` and `high`. */
  zigzag(low: number): number {
    const { high } = this;
    const mask = -(low & 1);
    this.high = (high >>> 1) ^ mask;
    return ((low >>> 1) | (high << 31)) ^ mask;
  }

  /** The bigint of `low` and `high`. */
  int64(low: number): bigint {
    return this.high === low >> 31 ? BigInt(low) : this.joined(low).getBigInt64(0);
  }

  uint64(low: number): bigint {
    return this.high === 0 ? BigInt(low >>> 0) : this.joined(low).getBigUint64(0);
  }

  /** The length of a delimited value, which is known to be there. */
  length(): number {
    const { at, end } = this;
    const length = at < end ? this.data[at]! : 128;
    if (length > 127 || at + length >= end) return this.longLength();
    this.at = at + 1;
    return length;
  }

  string(): string {
    const length = this.length();
    return this.utf8.text(this.at, (this.at += length));
  }

  /** A copy of a delimited value. */
  bytes(): Uint8Array {
    return this.data.slice(this.take(this.length()), this.at);
  }

  /** Steps over bytes of the message, and returns where they start. */
  take(count: number): number {
    const { at } = this;
    if (at + count > this.end) throw this.cutOff();
    this.at = at + count;
    return at;
  }

  /** Steps over bytes of the message, and returns a `Reader` that stands before them. */
  readerOf(count: number): protobufjs.Reader {
    const reader = (this.reader ??= new protobufjs.Reader(this.data));
    reader.pos = this.take(count);
    return reader;
  }

  private cutOff(): PolywireError {
    const inner = this.end < this.source.size;
    return malformed(inner ? 'The field crosses the end of its message' : 'The data ends inside a field');
  }

  private longLength(): number {
    const length = this.signed();
    if (length < 0) throw malformed('The length of the field is negative');
    if (this.at + length > this.end) throw this.cutOff();
    return length;
  }

  private longVarint(): number {
    const { data, end } = this;
    let { at } = this;
    let low = 0;
    let high = 0;
    let shift = 0;
    // Most end within the bits that need no care.
    for (; shift < 28 && at < end; shift += 7) {
      const byte = data[at++]!;
      low |= (byte & 127) << shift;
      if (byte > 127) continue;
      this.at = at;
      this.high = 0;
      return low;
    }
    for (; ; shift += 7) {
      if (at >= end) throw this.cutOff();
      const byte = data[at++]!;
      if (shift < 32) low |= (byte & 127) << shift;
      if (shift === 28) high = (byte & 127) >> 4;
      else if (shift > 28) high |= (byte & 127) << (shift - 32);
      if (shift === 63 && byte > 1) throw malformed('The varint has more than 64 bits');
      if (byte < 128) break;
    }
    this.at = at;
    this.high = high;
    return low;
  }

  private joined(low: number): DataView {
    halves.setInt32(0, this.high);
    halves.setInt32(4, low);
    return halves;
  }
}
