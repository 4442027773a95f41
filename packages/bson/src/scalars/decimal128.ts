import type { Decimal } from '@polywire/core';
import { decimalFromParts } from '@polywire/core/adapter';
import { Decimal128 } from 'bson';

// The library converts through text, digit by digit. These take the decimals of up to 15 digits, which a number holds.

const MOST_DIGITS = 15;
/** That of a .NET decimal. */
const MOST_SCALE = 28;
const EXPONENT_BIAS = 6176;

export function shortDecimal128Of(value: Decimal): Decimal128 | undefined {
  const text = String(value);
  if (text.length > MOST_DIGITS) return undefined;
  const bytes = new Uint8Array(16);
  let magnitude = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit >= 0) magnitude = magnitude * 10 + digit;
  }
  for (let i = 0; magnitude > 0; i++, magnitude = Math.floor(magnitude / 256)) bytes[i] = magnitude;
  // The last 15 bits are the exponent and the sign.
  const exponent = EXPONENT_BIAS - value.scale;
  bytes[14] = exponent << 1;
  bytes[15] = (exponent >> 7) | (text.startsWith('-') ? 0x80 : 0);
  return new Decimal128(bytes);
}

export function shortDecimalIn({ bytes }: Decimal128): Decimal | undefined {
  const scale = EXPONENT_BIAS - (((bytes[15]! & 0x7f) << 7) | (bytes[14]! >> 1));
  let magnitude = bytes[14]! & 1;
  for (let i = 13; i >= 0; i--) magnitude = magnitude * 256 + bytes[i]!;
  // Infinity, NaN and the other layout of the bits all come out with a negative scale.
  if (scale < 0 || scale > MOST_SCALE || !Number.isSafeInteger(magnitude)) return undefined;
  return decimalFromParts(bytes[15]! >= 0x80, magnitude, scale);
}
