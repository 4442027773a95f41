import { PolywireError } from '../errors/error.js';
import { decoder, isAscii, putText, slices } from './coders.js';

/** Up to this length, a loop is faster than a call into the platform's coder. */
const SHORT = 64;
const WINDOW = 4096;
const WORTH_A_WINDOW = 32;
/** A list of character codes for each length of a short string. */
const UNITS: number[][] = [];
const maskedWords = /* @__PURE__ */ new Int32Array(WINDOW / 4);
const masked = /* @__PURE__ */ new Uint8Array(maskedWords.buffer);

/** Decodes the strings of one document. */
export class Utf8Reader {
  /** A stretch of the document as text. Cutting short ASCII strings from it saves a decoder call for each. */
  private window = '';
  private windowStart = 0;
  /** The strings that have come from this stretch, or would have. */
  private served = WORTH_A_WINDOW;
  private stretchEnd = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly view: DataView,
    /** Where the document ends. */
    private readonly size = bytes.length,
  ) {}

  text(start: number, end: number): string {
    const { bytes, window, windowStart } = this;
    if (end - start > SHORT || !isAscii(bytes, this.view, start, end)) return decodeAny(bytes, start, end);
    this.served++;
    if (start < windowStart || end > windowStart + window.length) return this.outsideWindow(start, end);
    return window.substring(start - windowStart, end - windowStart);
  }

  /** Where short strings are few and far between, a window costs more than it saves. */
  private outsideWindow(start: number, end: number): string {
    if (end <= this.stretchEnd) return asciiAt(this.bytes, start, end);
    const isDense = this.served >= WORTH_A_WINDOW;
    this.served = 0;
    this.stretchEnd = start + WINDOW;
    if (!isDense) return asciiAt(this.bytes, start, end);
    this.window = windowAt(this.bytes, start, Math.min(start + WINDOW, this.size));
    this.windowStart = start;
    return this.window.substring(0, end - start);
  }
}

/** A character for each byte, which is right for the bytes that are ASCII. */
function windowAt(bytes: Uint8Array, start: number, end: number): string {
  if (slices.latin1Slice) return slices.latin1Slice.call(bytes, start, end);
  masked.set(bytes.subarray(start, end));
  clearHighBits(maskedWords, end - start);
  return decoder.decode(masked.subarray(0, end - start));
}

function asciiAt(bytes: Uint8Array, start: number, end: number): string {
  const units = (UNITS[end - start] ??= Array.from({ length: end - start }, () => 0));
  for (let i = 0; i < units.length; i++) units[i] = bytes[start + i]!;
  return String.fromCharCode(...units);
}

function clearHighBits(words: Int32Array, length: number): void {
  for (let i = 0; i << 2 < length; i += 2) {
    words[i]! &= 0x7f7f7f7f;
    words[i + 1]! &= 0x7f7f7f7f;
  }
}

function decodeAny(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT) return decodeShort(bytes, start, end);
  try {
    // A replacement character may stand for bytes that are not UTF-8, which only the decoder refuses.
    const text = slices.utf8Slice?.call(bytes, start, end);
    return text !== undefined && !text.includes('\ufffd') ? text : decoder.decode(bytes.subarray(start, end));
  } catch (cause) {
    throw invalidUtf8(cause);
  }
}

function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  const units: number[] = [];
  for (let at = start; at < end;) {
    const point = codePointAt(bytes, at, end);
    if (point < 0x10000) units.push(point);
    else units.push(0xd7c0 + (point >> 10), 0xdc00 | (point & 0x3ff));
    at += sizeOf(point);
  }
  return String.fromCharCode(...units);
}

/** Refuses bytes that are not UTF-8, without making a string of them. */
export function checkUtf8(bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end;) at += bytes[at]! < 0x80 ? 1 : sizeOf(codePointAt(bytes, at, end));
}

function codePointAt(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return lead;
  const size = Math.clz32(~(lead << 24));
  if (size < 2 || at + size > end) throw invalidUtf8();
  let point = lead & (0x7f >> size);
  for (let i = at + 1; i < at + size; i++) {
    if ((bytes[i]! & 0xc0) !== 0x80) throw invalidUtf8();
    point = (point << 6) | (bytes[i]! & 0x3f);
  }
  if (sizeOf(point) !== size || point > 0x10ffff || isSurrogate(point)) throw invalidUtf8();
  return point;
}

function sizeOf(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

function isSurrogate(point: number): boolean {
  return point >= 0xd800 && point <= 0xdfff;
}

/** Writes `text` from `at` and returns its end. There must be room for three bytes for each UTF-16 unit. */
export function encodeUtf8(text: string, bytes: Uint8Array, at: number): number {
  const { length } = text;
  if (length > SHORT) return at + encodeLong(text, bytes, at);
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    const point = text.codePointAt(i)!;
    if (isSurrogate(point)) throw loneSurrogate();
    if (point > 0xffff) i++;
    const size = sizeOf(point);
    let shift = 6 * (size - 1);
    bytes[at++] = (0xf00 >> size) | (point >> shift);
    while ((shift -= 6) >= 0) bytes[at++] = 0x80 | ((point >> shift) & 0x3f);
  }
  return at;
}

function encodeLong(text: string, bytes: Uint8Array, at: number): number {
  const written = putText(bytes, at, text);
  if (written !== text.length && !isWellFormed(text)) throw loneSurrogate();
  return written;
}

/** Whether the text has no lone surrogate, and so has a form in UTF-8. */
export function isWellFormed(text: string): boolean {
  return (text as string & { isWellFormed(): boolean }).isWellFormed();
}

function invalidUtf8(cause?: unknown): PolywireError {
  const reason = 'Expected a string in UTF-8, found other bytes. The writer must store those as binary';
  return new PolywireError('invalid-encoding', reason, { cause });
}

function loneSurrogate(): PolywireError {
  return new PolywireError('invalid-value', 'The string has a lone surrogate, which UTF-8 cannot encode');
}
