import { LETTER_E, MINUS, POINT, ZERO } from './codes.js';
import type { JsonInput } from './input.js';
import { isDigit } from './tokens.js';

// These read the usual numbers without making a string, and leave anything else unread.

/** A number of up to 15 characters. Its digits and the power of ten are exact doubles, so their quotient rounds correctly. */
export function shortNumber(input: JsonInput, takesPoint: boolean): number | undefined {
  const negative = input.peek() === MINUS;
  const { codes } = input;
  const start = negative ? input.at + 1 : input.at;
  let at = start;
  let code = codes[at]!;
  let digits = 0;
  let power = 1;
  for (; isDigit(code); code = codes[++at]!) digits = digits * 10 + (code - ZERO);
  if (at === start || (at > start + 1 && codes[start] === ZERO)) return undefined;
  if (code === POINT) {
    for (; isDigit((code = codes[++at]!)); power *= 10) digits = digits * 10 + (code - ZERO);
    if (!takesPoint || power === 1) return undefined;
  }
  const length = at - input.at;
  if (length > 15 || length > input.limits.numberLength || (code | 0x20) === LETTER_E) return undefined;
  input.at = at;
  return (negative ? -digits : digits) / power;
}

const halves = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A whole number of up to 64 bits and a sign. */
export function plainInteger(input: JsonInput): bigint | undefined {
  const negative = input.peek() === MINUS;
  const { codes } = input;
  const start = negative ? input.at + 1 : input.at;
  let at = start;
  let code = codes[at]!;
  let high = 0;
  let low = 0;
  let power = 1;
  for (; isDigit(code) && at < start + 15; code = codes[++at]!) high = high * 10 + (code - ZERO);
  for (; isDigit(code) && at < start + 20; code = codes[++at]!, power *= 10) low = low * 10 + (code - ZERO);
  if (at === start || (at > start + 1 && codes[start] === ZERO) || at - input.at > input.limits.numberLength)
    return undefined;
  if (isDigit(code) || code === POINT || (code | 0x20) === LETTER_E) return undefined;
  // In two halves of 32 bits, where every step is exact. Arithmetic on bigints takes several times as long.
  const top = Math.floor(high / 2 ** 32);
  const lower = (high - top * 2 ** 32) * power + low;
  const upper = top * power + Math.floor(lower / 2 ** 32);
  if (upper >= 2 ** 32) return undefined;
  input.at = at;
  halves.setUint32(0, upper);
  halves.setUint32(4, lower);
  const size = halves.getBigUint64(0);
  return negative ? -size : size;
}
