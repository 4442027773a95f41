import { PolywireError } from '../errors/error.js';
import { isAscii, putText, slices, textOf } from '../text/coders.js';
import { ByteOutput } from './byte-output.js';
import { putDigits, putMillionths, putSign } from './digits.js';

/** From this length on, the engine's encoder is faster than a loop. */
const LONG_TEXT = 32;
/** From this length on, encoding a text and decoding it again costs more than joining it as it is. */
const HUGE_TEXT = 256;
const LONGEST_NUMBER = 21;
const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A text being written. It is gathered as UTF-8, which is faster than joining strings. */
export class TextOutput extends ByteOutput {
  /** What came before the bytes in the buffer. */
  private settled = '';
  /** The bytes before this offset are Latin-1. */
  private latin1End = 0;

  /** Text that needs no escape, and has no lone surrogate. */
  raw(text: string): void {
    const { length } = text;
    if (length >= HUGE_TEXT) return void (this.settled = this.take() + text);
    this.reserve(3 * length);
    const { bytes, at } = this;
    let i = 0;
    if (length < LONG_TEXT) for (let code; i < length && (code = text.charCodeAt(i)) < 0x80; i++) bytes[at + i] = code;
    this.at = at + (i === length ? length : putText(bytes, at, text));
  }

  /** @internal Only where `slices` has its methods. The codes become a string together with the ASCII around them. */
  latin1(codes: Uint8Array): void {
    if (!isAscii(this.bytes, this.view, this.latin1End, this.at)) this.settled = this.take();
    this.reserve(codes.length);
    this.bytes.set(codes, this.at);
    this.latin1End = this.at += codes.length;
  }

  /**
   * Writes a number of up to nine digits before its point and six after it as its scalar's `format` would, without
   * making a string. Any other is left unwritten.
   */
  shortNumber(value: number): boolean {
    const size = Math.abs(value);
    // A smaller one has an exponent, and -0 a sign that its digits lack.
    if (!(size < 1e9 && (size >= 1e-4 || Object.is(value, 0)))) return false;
    const whole = size | 0;
    let fraction = 0;
    if (whole !== size) {
      // Up to 15 digits that divide back to the same double are its shortest spelling.
      const digits = Math.floor(size * 1e6 + 0.5);
      if (digits / 1e6 !== size) return false;
      fraction = (digits - whole * 1e6) | 0;
    }
    this.reserve(LONGEST_NUMBER);
    const { bytes } = this;
    const end = putDigits(bytes, putSign(bytes, this.at, value < 0), whole, 1);
    this.at = fraction === 0 ? end : putMillionths(bytes, end, fraction);
    return true;
  }

  /** Writes an int64 or a uint64 without making a string. */
  bigInteger(value: bigint): void {
    this.reserve(LONGEST_NUMBER);
    const { bytes } = this;
    let at = putSign(bytes, this.at, value < 0n);
    halves.setBigUint64(0, value < 0n ? -value : value);
    // A long division by a million, in which every step is exact.
    const high = halves.getUint32(0);
    const upper = Math.floor(high / 1e6);
    const rest = (high - upper * 1e6) * 2 ** 32 + halves.getUint32(4);
    const millions = upper * 2 ** 32 + Math.floor(rest / 1e6);
    const first = Math.floor(millions / 1e9);
    if (first > 0) at = putDigits(bytes, at, first, 1);
    if (millions > 0) at = putDigits(bytes, at, millions - first * 1e9, first > 0 ? 9 : 1);
    this.at = putDigits(bytes, at, rest - Math.floor(rest / 1e6) * 1e6, millions > 0 ? 6 : 1);
  }

  /** The text written since the last call. */
  take(): string {
    const { settled, bytes, view, latin1End, at } = this;
    this.settled = '';
    this.at = this.latin1End = 0;
    try {
      if (latin1End === 0) return settled + textOf(bytes, 0, at);
      if (isAscii(bytes, view, latin1End, at)) return settled + slices.latin1Slice!.call(bytes, 0, at);
      return settled + slices.latin1Slice!.call(bytes, 0, latin1End) + textOf(bytes, latin1End, at);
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
}
