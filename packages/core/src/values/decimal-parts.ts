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
  const digits = `${magnitude}`.padStart(scale + 1, '0');
  const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return new Decimal(negative ? `-${text}` : text);
}
