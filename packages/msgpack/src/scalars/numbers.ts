import { invalidValue, scalars } from '@polywire/core/adapter';
import { INT8, UINT8 } from '../syntax/codes.js';
import type { MsgpackInput } from '../syntax/input.js';
import type { Form } from './form.js';

type Small = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32';

export function smallInteger(name: Small, fullWidth = false): Form<number> {
  const { expected, check } = scalars[name];
  const signed = name.startsWith('int');
  const bits = Number(name.replace(/\D+/, ''));
  const min = signed ? -(2 ** (bits - 1)) : 0;
  const max = min + 2 ** bits - 1;
  const width = Math.log2(bits / 8);
  return {
    family: 'integer',
    read(input) {
      const value = input.integer(expected);
      return typeof value === 'number' && value >= min && value <= max ? value : check(Number(value), input);
    },
    write: fullWidth
      ? (output, value) => output.fixed(signed ? INT8 : UINT8, width, value)
      : (output, value) => output.integer(value),
  };
}

export function largeInteger(name: 'int64' | 'uint64', fullWidth = false): Form<bigint> {
  const { expected, check } = scalars[name];
  const signed = name === 'int64';
  return {
    family: 'integer',
    read(input) {
      const value = input.integer(expected);
      return typeof value === 'number' && value >= 0 ? BigInt(value) : check(BigInt(value), input);
    },
    write: fullWidth
      ? (output, value) => output.fixed64((signed ? INT8 : UINT8) + 3, value)
      : (output, value) => output.bigInteger(value),
  };
}

export const float64: Form<number> = {
  family: 'float',
  read: (input) => readNumber(input, 'a float64'),
  write: (output, value) => output.float64(value),
};

export const float32: Form<number> = {
  family: 'float',
  read: (input) => scalars.float32.check(readNumber(input, 'a float32'), input),
  write: (output, value) => output.float32(value),
};

/** Writers in JavaScript store a whole float as an integer. */
function readNumber(input: MsgpackInput, expected: string): number {
  if (input.peek() === 'float') return input.float(expected);
  const integer = input.integer(expected);
  if (typeof integer === 'bigint' && BigInt(Number(integer)) !== integer) {
    throw invalidValue(expected, `the integer ${integer}, which it would round`);
  }
  return Number(integer);
}
