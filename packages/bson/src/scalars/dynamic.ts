import { Decimal } from '@polywire/core';
import { dynamicKindOf, dynamicText, type LeafForm } from '@polywire/core/adapter';
import { bsonTypeOf, checkedText } from '../documents.js';
import { asDecimal128, decimalIn } from './numbers.js';

/** The leaves of `t.dynamic`. What only BSON has, such as an `ObjectId`, stays an instance of the package's class. */
export function dynamicForm(usual: LeafForm): LeafForm {
  const isOpaque = (value: unknown): boolean => bsonTypeOf(value) !== undefined || value instanceof RegExp;
  return {
    tokens: usual.tokens,
    write(value, call) {
      if (isOpaque(value)) return value;
      if (typeof value === 'string') return checkedText(value);
      if (value instanceof Decimal) return asDecimal128(value) ?? dynamicText(value, 'decimal', call);
      return dynamicKindOf(value) === 'uint64' ? dynamicText(value, 'uint64', call) : usual.write(value, call);
    },
    read(plain, call) {
      if (isOpaque(plain)) return isFiniteDecimal(plain) ? decimalIn(plain, call) : plain;
      // This refuses what no document holds. An int64 stays a bigint, so that it is written back as one.
      return dynamicKindOf(plain) === 'int64' ? plain : usual.read(plain, call);
    },
  };
}

function isFiniteDecimal(value: unknown): boolean {
  return bsonTypeOf(value) === 'Decimal128' && /\d/.test(String(value));
}
