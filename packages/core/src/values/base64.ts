import { invalidValue, quote } from '../errors/wording.js';
import { textOf } from '../text/coders.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGITS = /* @__PURE__ */ Uint8Array.from(ALPHABET, (digit) => digit.charCodeAt(0));
const PADDING = 0x3d;
/** Room for the digits of a short value, such as a hash or a key. */
const short = /* @__PURE__ */ new Uint8Array(1024);

/** `btoa` takes a string, and making that takes longer than all of this. */
export function formatBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  const size = 4 * Math.ceil(length / 3);
  const text = size <= short.length ? short : new Uint8Array(size);
  for (let i = 0, at = 0; i < length; i += 3) {
    const bits = (bytes[i]! << 16) | (i + 1 < length ? bytes[i + 1]! << 8 : 0) | (i + 2 < length ? bytes[i + 2]! : 0);
    text[at++] = DIGITS[bits >> 18]!;
    text[at++] = DIGITS[(bits >> 12) & 63]!;
    text[at++] = i + 1 < length ? DIGITS[(bits >> 6) & 63]! : PADDING;
    text[at++] = i + 2 < length ? DIGITS[bits & 63]! : PADDING;
  }
  return textOf(text, 0, size);
}

/** White space between the characters is allowed. */
export function parseBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw invalidValue('base64', quote(text));
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
