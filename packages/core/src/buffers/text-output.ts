import { PolywireError } from '../errors/error.js';
import { encoder, textOf } from '../text/coders.js';
import { ByteOutput } from './byte-output.js';

/** From this length on, the engine's encoder is faster than a loop. */
const LONG_TEXT = 64;
/** From this length on, encoding a text and decoding it again costs more than joining it as it is. */
const HUGE_TEXT = 256;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A text being written. It is gathered as UTF-8, which is faster than joining strings. */
export class TextOutput extends ByteOutput {
  /** What came before the bytes in the buffer. */
  private settled = '';

  /** Text that needs no escape, and has no lone surrogate. */
  raw(text: string): void {
    const { length } = text;
    if (length >= HUGE_TEXT) return void (this.settled = this.take() + text);
    this.reserve(3 * length);
    const { bytes, at } = this;
    let i = 0;
    if (length < LONG_TEXT) for (let code; i < length && (code = text.charCodeAt(i)) < 0x80; i++) bytes[at + i] = code;
    this.at = at + (i === length ? length : encoder.encodeInto(text, bytes.subarray(at)).written);
  }

  /**
   * Writes a number of up to nine digits and four places as its scalar's `format` would, without making a string. Any
   * other is left unwritten.
   */
  shortNumber(value: number): boolean {
    // Digits that divide back to the same double are its shortest spelling. Only -0 has a sign that its digits lack.
    for (let scale = 0, power = 1; scale <= 4; scale++, power *= 10) {
      const digits = Math.floor(value * power + 0.5);
      if (digits / power !== value) continue;
      if (Object.is(value, -0) || Math.abs(digits) >= 1e9) return false;
      this.digits(digits | 0, scale);
      return true;
    }
    return false;
  }

  /** Writes an int64 or a uint64 without making a string. */
  bigInteger(value: bigint): void {
    if (value < 0n) this.byte(MINUS);
    halves.setBigUint64(0, value < 0n ? -value : value);
    // A long division by a million, in which every step is exact.
    const high = halves.getUint32(0);
    const upper = Math.floor(high / 1e6);
    const rest = (high - upper * 1e6) * 2 ** 32 + halves.getUint32(4);
    const millions = upper * 2 ** 32 + Math.floor(rest / 1e6);
    const first = Math.floor(millions / 1e9);
    if (first > 0) this.digits(first, 0);
    if (millions > 0) this.digits(millions - first * 1e9, 0, first > 0 ? 9 : 1);
    this.digits(rest - Math.floor(rest / 1e6) * 1e6, 0, millions > 0 ? 6 : 1);
  }

  /** The text written since the last call. */
  take(): string {
    const { settled, bytes, at: length } = this;
    this.settled = '';
    this.at = 0;
    try {
      return settled + textOf(bytes, length);
    } catch (cause) {
      throw new PolywireError('limit-exceeded', 'The document is too long for one string. Use a stream', { cause });
    }
  }

  /** The rest of the text. Nothing may be written afterwards. */
  finish(): string {
    const text = this.take();
    this.release();
    return text;
  }

  private digits(digits: number, scale: number, least = scale + 1): void {
    this.reserve(12 + scale);
    const { bytes } = this;
    if (digits < 0) bytes[this.at++] = MINUS;
    let rest = Math.abs(digits) | 0;
    let count = 1;
    for (let power = 10; power <= rest || count < least; power *= 10) count++;
    let at = (this.at += scale > 0 ? count + 1 : count);
    for (let i = 1; i <= count; i++) {
      const next = (rest / 10) | 0;
      bytes[--at] = ZERO + rest - next * 10;
      if (i === scale) bytes[--at] = POINT;
      rest = next;
    }
  }
}
