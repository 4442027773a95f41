import { PolywireError } from '@polywire/core';
import { type Call, Input, Utf8Reader } from '@polywire/core/adapter';
import protobufjs from 'protobufjs/minimal.js';

const halves = new DataView(new ArrayBuffer(8));

/** The `Reader` joins a shorter string from many parts, and they all stay on the heap. */
const LONG_STRING = 64;

export function malformed(reason: string, cause?: unknown): PolywireError {
  return new PolywireError('malformed', reason, { cause });
}

/** Reads single values through protobufjs's `Reader`, whose `len` is kept at the end of the current message. */
export abstract class Cursor extends Input {
  readonly reader: protobufjs.Reader;
  /** The upper 32 bits of the last varint, signed. */
  high = 0;
  private readonly view: DataView;
  private readonly utf8: Utf8Reader;

  constructor(bytes: Uint8Array, call: Call) {
    super(call);
    // Views of a Node Buffer are slower to make than those of a plain array.
    const plain = bytes.constructor === Uint8Array;
    this.reader = new protobufjs.Reader(plain ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.utf8 = new Utf8Reader(this.reader.buf, this.view);
  }

  /** Returns the lower 32 bits, signed, and sets `high`. The `Reader` drops excess bits, which hides a value out of range. */
  varint(): number {
    const { reader } = this;
    const byte = reader.pos < reader.len ? reader.buf[reader.pos]! : 128;
    if (byte > 127) return this.longVarint();
    reader.pos++;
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
    const reader = this.need(8);
    const low = reader.sfixed32();
    this.high = reader.sfixed32();
    return low;
  }

  /** The `Reader` copies a double byte by byte. */
  double(): number {
    return this.view.getFloat64((this.need(8).pos += 8) - 8, true);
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
    const { reader } = this;
    const length = reader.buf[reader.pos] ?? 0;
    if (length > 127 || reader.pos + length >= reader.len) return this.longLength();
    reader.pos++;
    return length;
  }

  string(): string {
    const { reader } = this;
    const start = reader.pos;
    const length = this.length();
    if (length < LONG_STRING) return this.utf8.text(reader.pos, (reader.pos += length));
    return this.longString(start);
  }

  /** A copy of a delimited value. */
  bytes(): Uint8Array {
    const { reader } = this;
    const length = this.length();
    return reader.buf.slice(reader.pos, (reader.pos += length));
  }

  /** The reader, once it is known to have this many bytes left in the message. */
  need(count: number): protobufjs.Reader {
    const { reader } = this;
    if (reader.pos + count > reader.len) throw this.cutOff();
    return reader;
  }

  protected cutOff(): PolywireError {
    const { len, buf } = this.reader;
    return malformed(len < buf.length ? 'The field crosses the end of its message' : 'The data ends inside a field');
  }

  private longLength(): number {
    const length = this.signed();
    if (length < 0) throw malformed('The length of the field is negative');
    this.need(length);
    return length;
  }

  private longString(start: number): string {
    const { reader } = this;
    reader.pos = start;
    try {
      return reader.stringVerify();
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw malformed('The string cannot be read', cause);
      throw new PolywireError('invalid-encoding', 'The string is not valid UTF-8. For binary data, use t.bytes', {
        cause,
      });
    }
  }

  private longVarint(): number {
    const { reader } = this;
    const { buf, len } = reader;
    let { pos } = reader;
    let low = 0;
    let high = 0;
    for (let shift = 0; ; shift += 7) {
      if (pos >= len) throw this.cutOff();
      const byte = buf[pos++]!;
      if (shift < 32) low |= (byte & 127) << shift;
      if (shift === 28) high = (byte & 127) >> 4;
      else if (shift > 28) high |= (byte & 127) << (shift - 32);
      if (shift === 63 && byte > 1) throw malformed('The varint has more than 64 bits');
      if (byte < 128) break;
    }
    reader.pos = pos;
    this.high = high;
    return low;
  }

  private joined(low: number): DataView {
    halves.setInt32(0, this.high);
    halves.setInt32(4, low);
    return halves;
  }
}
