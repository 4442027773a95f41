import { ByteOutput, encodeUtf8 } from '@polywire/core/adapter';
import {
  ARRAY16,
  BIN8,
  EXT8,
  FIXARRAY,
  FIXEXT1,
  FIXMAP,
  FIXSTR,
  FLOAT32,
  FLOAT64,
  INT8,
  INT64,
  MAP16,
  STR8,
  UINT8,
  UINT64,
} from './codes.js';

/** A value whose header is known only once its contents are written. */
export interface Pending {
  readonly start: number;
  readonly contents: number;
  /** The members written so far, and where they end. */
  count: number;
  end: number;
  readonly outer: Pending | undefined;
}

/** Each method writes the shortest form of its token, as MessagePack-CSharp does. */
export class MsgpackOutput extends ByteOutput {
  pending: Pending | undefined;

  /** A copy of the document. Nothing may be written afterwards. */
  finish(): Uint8Array {
    this.release();
    return this.bytes.slice(0, this.at);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** From the least int32 to the greatest uint32. */
  integer(value: number): void {
    if (value >= -32 && value < 0x80) this.byte(value);
    else if (value > 0) this.shortest(UINT8, value);
    else this.fixed(INT8, value >= -0x80 ? 0 : value >= -0x8000 ? 1 : 2, value);
  }

  bigInteger(value: bigint): void {
    if (value >= -0x8000_0000n && value <= 0xffff_ffffn) this.integer(Number(value));
    else this.fixed64(value < 0n ? INT64 : UINT64, value);
  }

  /** The code `first + width`, then a number of 1, 2 or 4 bytes for a `width` of 0, 1 or 2. */
  fixed(first: number, width: number, value: number): void {
    const at = this.token(first + width, 1 << width);
    if (width === 0) this.bytes[at] = value;
    else if (width === 1) this.view.setUint16(at, value);
    else this.view.setUint32(at, value);
  }

  fixed64(code: number, value: bigint): void {
    const at = this.token(code, 8);
    this.view.setBigUint64(at, value);
  }

  // JavaScript leaves the bits of NaN open. These are .NET's, with the sign set.
  float32(value: number): void {
    const at = this.token(FLOAT32, 4);
    if (Number.isNaN(value)) this.view.setUint32(at, 0xffc0_0000);
    else this.view.setFloat32(at, value);
  }

  float64(value: number): void {
    const at = this.token(FLOAT64, 8);
    if (Number.isNaN(value)) this.view.setBigUint64(at, 0xfff8n << 48n);
    else this.view.setFloat64(at, value);
  }

  string(text: string): void {
    const { length } = text;
    if (length >= 32) return this.anyString(text);
    // Most strings are short and ASCII, and need no more than this.
    this.reserve(32);
    const { bytes, at } = this;
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= bytes[at + 1 + i] = text.charCodeAt(i);
    if (bits >= 0x80) return this.anyString(text);
    bytes[at] = FIXSTR + length;
    this.at = at + 1 + length;
  }

  binary(bytes: Uint8Array): void {
    this.shortest(BIN8, bytes.length);
    this.raw(bytes);
  }

  arrayHeader(length: number): void {
    if (length < 16) this.byte(FIXARRAY + length);
    else this.fixed(ARRAY16 - 1, length <= 0xffff ? 1 : 2, length);
  }

  mapHeader(length: number): void {
    if (length < 16) this.byte(FIXMAP + length);
    else this.fixed(MAP16 - 1, length <= 0xffff ? 1 : 2, length);
  }

  extensionHeader(type: number, length: number): void {
    const power = 31 - Math.clz32(length);
    if (length <= 16 && length === 1 << power) this.byte(FIXEXT1 + power);
    else this.shortest(EXT8, length);
    this.byte(type);
  }

  /** Begins a value whose header `close` writes, leaving this many bytes for it. */
  open(headerSize: number): void {
    const { at: start, pending: outer } = this;
    this.reserve(headerSize);
    this.at += headerSize;
    this.pending = { start, contents: this.at, count: 0, end: this.at, outer };
  }

  /** Puts the header before the contents of the innermost open value, which move if it has another size. */
  close(header: (output: MsgpackOutput, count: number, length: number) => void): void {
    const { start, contents, count, outer } = this.pending!;
    const { at: end } = this;
    // Written behind the contents first, to learn its size. The second copy stays clear of the moving contents.
    header(this, count, end - contents);
    const size = this.at - end;
    this.reserve(size);
    const { bytes } = this;
    let from = end;
    if (start + size !== contents) {
      bytes.copyWithin((from += size), end, end + size);
      bytes.copyWithin(start + size, contents, end);
    }
    for (let i = 0; i < size; i++) bytes[start + i] = bytes[from + i]!;
    this.at = start + size + end - contents;
    this.pending = outer;
  }

  private anyString(text: string): void {
    this.reserve(5 + 3 * text.length);
    // The header is sized for ASCII. Where other text needs a longer one, the bytes move.
    const start = this.at + stringHeaderSize(text.length);
    const length = encodeUtf8(text, this.bytes, start) - start;
    const needed = this.at + stringHeaderSize(length);
    if (needed !== start) this.bytes.copyWithin(needed, start, start + length);
    if (length < 32) this.bytes[this.at] = FIXSTR + length;
    else this.shortest(STR8, length);
    this.at = needed + length;
  }

  /** Writes a code, steps over the bytes that follow it, and returns where they start. */
  private token(code: number, length: number): number {
    this.reserve(1 + length);
    this.bytes[this.at] = code;
    return (this.at += 1 + length) - length;
  }

  private shortest(first: number, value: number): void {
    this.fixed(first, value <= 0xff ? 0 : value <= 0xffff ? 1 : 2, value);
  }
}

function stringHeaderSize(length: number): number {
  return length < 32 ? 1 : length <= 0xff ? 2 : length <= 0xffff ? 3 : 5;
}
