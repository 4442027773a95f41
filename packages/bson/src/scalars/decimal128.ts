import type { Decimal } from '@polywire/core';
import { decimalFromParts } from '@polywire/core/adapter';
import { Decimal128 } from 'bson';

// The library converts through text, digit by digit. These take the decimals of up to 15 digits, which a number holds.

const MOST_DIGITS = 15;
/** That of a .NET decimal. */
const MOST_SCALE = 28;
const EXPONENT_BIAS = 6176;

/** Whether `putShortDecimal` takes the text of a decimal. */
export function isShortDecimal(text: string): boolean {
  return text.length <= MOST_DIGITS || (text.length === MOST_DIGITS + 1 && text.includes('.'));
}

/** Writes all 16 bytes. */
export function putShortDecimal(view: DataView, at: number, text: string): void {
  let magnitude = 0;
  let scale = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x30) magnitude = magnitude * 10 + (code - 0x30);
    else if (code === 0x2e) scale = text.length - 1 - i;
  }
  view.setUint32(at, magnitude, true);
  view.setUint32(at + 4, magnitude / 2 ** 32, true);
  view.setUint32(at + 8, 0);
  // The last 15 bits are the exponent and the sign.
  view.setUint32(at + 12, ((EXPONENT_BIAS - scale) << 17) | (text.charCodeAt(0) === 0x2d ? 1 << 31 : 0), true);
}

const scratch = /* @__PURE__ */ new Uint8Array(16);
const scratchView = /* @__PURE__ */ new DataView(scratch.buffer);

export function shortDecimal128Of(value: Decimal): Decimal128 | undefined {
  const text = String(value);
  if (!isShortDecimal(text)) return undefined;
  putShortDecimal(scratchView, 0, text);
  return new Decimal128(new Uint8Array(scratch));
}

export function shortDecimalIn({ bytes }: Decimal128): Decimal | undefined {
  const scale = EXPONENT_BIAS - (((bytes[15]! & 0x7f) << 7) | (bytes[14]! >> 1));
  let excess = bytes[14]! & 1;
  for (let i = 7; i < 14; i++) excess |= bytes[i]!;
  let magnitude = 0;
  for (let i = 6; i >= 0; i--) magnitude = magnitude * 256 + bytes[i]!;
  // Infinity, NaN and the other layout of the bits all come out with a negative scale.
  if (scale < 0 || scale > MOST_SCALE || excess !== 0 || !Number.isSafeInteger(magnitude)) return undefined;
  return decimalFromParts(bytes[15]! >= 0x80, magnitude, scale);
}
