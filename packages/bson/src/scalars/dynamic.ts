import { Decimal } from '@polywire/core';
import { BoxedScalar, dynamicKindOf, dynamicText, invalidValue, type LeafForm } from '@polywire/core/adapter';
import { BSONRegExp, Double } from 'bson';
import { bsonTypeOf, checkedText } from '../documents.js';
import { asDecimal128, exactDecimalIn } from './numbers.js';

/** The leaves of `t.dynamic`. What only BSON has, such as an `ObjectId`, stays an instance of the package's class. */
export function dynamicForm(usual: LeafForm, isBoxed = false): LeafForm {
  const isOpaque = (value: unknown): boolean => bsonTypeOf(value) !== undefined || value instanceof RegExp;
  return {
    tokens: usual.tokens,
    write(value, call) {
      if (value instanceof RegExp) return regExpOf(value);
      if (isOpaque(value)) return value;
      if (value instanceof BoxedScalar && value.type === 'float64') return new Double(value.value as number);
      if (typeof value === 'string') return checkedText(value);
      if (value instanceof Decimal) return asDecimal128(value) ?? dynamicText(value, 'decimal', call);
      return dynamicKindOf(value) === 'uint64' ? dynamicText(value, 'uint64', call) : usual.write(value, call);
    },
    read(plain, call, stored) {
      if (isBoxed && bsonTypeOf(stored) === 'Double' && dynamicKindOf(plain) === 'int32')
        return new BoxedScalar('float64', plain as number);
      if (isOpaque(plain)) return isFiniteDecimal(plain) ? exactDecimalIn(plain, call)! : plain;
      // This refuses what no document holds. An int64 stays a bigint, so that it is written back as one.
      return dynamicKindOf(plain) === 'int64' ? plain : usual.read(plain, call);
    },
  };
}

/** The package writes `g` as `s`, and drops `s` and `u`. */
function regExpOf({ source, flags }: RegExp): BSONRegExp {
  if (/[^imsu]/.test(flags))
    throw invalidValue('a regular expression with no flags but i, m, s and u', `the flags ${flags}`);
  return new BSONRegExp(source, flags);
}

function isFiniteDecimal(value: unknown): boolean {
  return bsonTypeOf(value) === 'Decimal128' && /\d/.test(String(value));
}
