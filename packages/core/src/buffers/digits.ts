// These write ASCII where there is room for it, and return its end.

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

export function putSign(bytes: Uint8Array, at: number, isNegative: boolean): number {
  bytes[at] = MINUS;
  return isNegative ? at + 1 : at;
}

/** A whole number below a billion, with leading zeros up to `least` digits. */
export function putDigits(bytes: Uint8Array, start: number, value: number, least: number): number {
  let rest = value | 0;
  const end = start + Math.max(least, digitCount(rest));
  for (let at = end - 1; at >= start; at--) {
    const next = (rest / 10) | 0;
    bytes[at] = ZERO + rest - next * 10;
    rest = next;
  }
  return end;
}

/** A point and a fraction that is not zero, without its trailing zeros. */
export function putMillionths(bytes: Uint8Array, at: number, millionths: number): number {
  bytes[at++] = POINT;
  for (let rest = millionths | 0; rest !== 0;) {
    const digit = (rest / 100_000) | 0;
    bytes[at++] = ZERO + digit;
    rest = ((rest - digit * 100_000) * 10) | 0;
  }
  return at;
}

function digitCount(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e7 ? 7 : value < 1e8 ? 8 : 9;
}
