import { describe, invalidValue } from '../errors/wording.js';
import { Decimal } from './decimal.js';

/** A decimal as .NET holds it: a sign, 96 bits of digits, and up to 28 places. */
export interface DecimalParts {
  readonly negative: boolean;
  readonly magnitude: bigint;
  readonly scale: number;
}

const MAX_SCALE = 28;

/** Splits a decimal into .NET's parts. Throws if it does not fit. */
export function decimalToParts(value: Decimal): DecimalParts {
  const { coefficient, scale } = value;
  const magnitude = coefficient < 0n ? -coefficient : coefficient;
  if (scale > MAX_SCALE || magnitude >> 96n !== 0n) {
    throw invalidValue('a decimal that .NET can hold, with 96 bits of digits and at most 28 places', String(value));
  }
  // From the text, because the coefficient of -0.00 has no sign.
  return { negative: String(value).startsWith('-'), magnitude, scale };
}

/** Builds a decimal from .NET's parts. A `magnitude` below 2^53 may be a number, which is faster. */
export function decimalFromParts(negative: boolean, magnitude: bigint | number, scale: number): Decimal {
  if (scale > MAX_SCALE) throw invalidValue(`a decimal with at most ${MAX_SCALE} places`, describe(scale));
  if (Number.isSafeInteger(magnitude)) return new Decimal(spelled(negative, magnitude as number, scale));
  const digits = `${magnitude}`.padStart(scale + 1, '0');
  const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return new Decimal(negative ? `-${text}` : text);
}

/** A list of character codes for each length of text. */
const UNITS: number[][] = [];

/** The engine is slow to spell a number beyond 32 bits, and text joined from parts would be a tree of them. */
function spelled(negative: boolean, magnitude: number, scale: number): string {
  let digits = 1;
  for (let power = 10; power <= magnitude || digits <= scale; power *= 10) digits++;
  const start = negative ? 1 : 0;
  const length = start + digits + (scale > 0 ? 1 : 0);
  const units = (UNITS[length] ??= Array.from({ length }, () => 0));
  const high = Math.floor(magnitude / 1e8);
  let rest = (magnitude - high * 1e8) | 0;
  units[0] = 0x2d;
  for (let i = 1, at = length; i <= digits; i++) {
    const next = (rest / 10) | 0;
    units[--at] = 0x30 + rest - next * 10;
    if (i === scale) units[--at] = 0x2e;
    rest = i === 8 ? high | 0 : next;
  }
  return String.fromCharCode(...units);
}
