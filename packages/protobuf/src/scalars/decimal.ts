import { Decimal } from '@polywire/core';
import { decimalFromParts, decimalToParts, scalars } from '@polywire/core/adapter';
import { DIGITS } from '../mapping/numbers.js';
import { longOf } from '../syntax/output.js';
import { DELIMITED, tagOf, VARINT } from '../syntax/types.js';
import { type Form, MESSAGE } from './form.js';
import { part, primitives } from './primitives.js';

const [LOW, HIGH, SIGN_SCALE] = [tagOf(1, VARINT), tagOf(2, VARINT), tagOf(3, VARINT)];
/** Up to this many digits, a number holds the coefficient, and is much faster than a bigint. */
const SAFE_DIGITS = 15;

const ZERO = new Decimal(0);
// 0.00 and -0 are not the zero that is left out, because they would come back as 0.
const zero = { zero: () => ZERO, isZero: (value: Decimal) => value.toString() === '0' };

/** A 96-bit coefficient in two fields, and the scale with the sign in a third. */
export const bclDecimal: Form<Decimal> = {
  wireType: MESSAGE,
  ...zero,

  read(input) {
    let low: number | bigint = 0;
    let high = 0;
    let signScale = 0;
    let text: string | undefined;
    for (let number; (number = input.nextField()) !== 0;) {
      if (number === 1) {
        const bits = input.expect(VARINT).varint();
        low = input.high === 0 ? bits >>> 0 : input.uint64(bits);
      } else if (number === 2) high = part(input, primitives.uint32);
      else if (number === 3) signScale = part(input, primitives.uint32);
      else if (number === DIGITS) text = part(input, primitives.string);
      else input.foreign('a decimal');
    }
    if (text !== undefined) return scalars.decimal.parse(text, input);
    const magnitude = high === 0 ? low : (BigInt(high) << 64n) | BigInt(low);
    return decimalFromParts((signScale & 1) === 1, magnitude, signScale >>> 1);
  },

  write({ writer }, value) {
    const text = value.toString();
    const sign = text.charCodeAt(0) === 45 ? 1 : 0;
    let scale = 0;
    if (text.length <= SAFE_DIGITS) {
      let coefficient = 0;
      for (let i = sign; i < text.length; i++) {
        const digit = text.charCodeAt(i) - 48;
        if (digit < 0) scale = text.length - i - 1;
        else coefficient = coefficient * 10 + digit;
      }
      if (coefficient >= 2 ** 32) writer.uint32(LOW).uint64(coefficient);
      else if (coefficient !== 0) writer.uint32(LOW).uint32(coefficient);
    } else {
      const parts = decimalToParts(value);
      const { magnitude } = parts;
      scale = parts.scale;
      if (BigInt.asUintN(64, magnitude) !== 0n) writer.uint32(LOW).uint64(longOf(magnitude));
      if (magnitude >> 64n !== 0n) writer.uint32(HIGH).uint32(Number(magnitude >> 64n));
    }
    if (scale + sign !== 0) writer.uint32(SIGN_SCALE).uint32(scale * 2 + sign);
  },
};

export const anyDecimal: Form<Decimal> = {
  ...bclDecimal,
  write(output, value) {
    const text = value.toString();
    const [whole, fraction = ''] = text.replace('-', '').split('.');
    if (fraction.length <= 28 && BigInt(whole + fraction) < 2n ** 96n) bclDecimal.write(output, value);
    else output.writer.uint32(tagOf(DIGITS, DELIMITED)).string(text);
  },
};

export const decimalString: Form<Decimal> = {
  wireType: DELIMITED,
  ...zero,
  read: (input) => scalars.decimal.parse(input.string() || '0', input),
  write: ({ writer }, value) => writer.string(value.toString()),
};
