import { type LossPolicy, requireLoss } from '../errors/loss.js';
import { describe, wrongType } from '../errors/wording.js';
import { EXACT_VALUE } from '../runtime/brand.js';
import { isDate, isMap, isPlainObject } from '../runtime/objects.js';
import { Decimal } from './decimal.js';
import { isBytes, type Scalar, type ScalarName, scalars, type TextPolicy } from './scalars.js';

/** What a value in `t.dynamic` is. A `record` is a plain object, and a `map` a `Map`. */
export type DynamicKind = ScalarName | 'null' | 'list' | 'record' | 'map';

/** Classifies a value for `t.dynamic`, and refuses one that would lose its class there. */
export function dynamicKindOf(value: unknown): DynamicKind {
  switch (typeof value) {
    case 'string':
      return 'string';
    case 'boolean':
      return 'boolean';
    case 'number':
      return Object.is(value | 0, value) ? 'int32' : 'float64';
    case 'bigint':
      return scalars.int64.is(value) ? 'int64' : (scalars.uint64.check(value, { allowLoss: [] }), 'uint64');
    case 'object':
      if (value === null) return 'null';
      if (Array.isArray(value)) return 'list';
      if (isPlainObject(value)) return 'record';
      if (isMap(value)) return 'map';
      if (isBytes(value)) return 'bytes';
      if (isDate(value)) return (scalars.date.check(value, { allowLoss: [] }), 'date');
      if (EXACT_VALUE in value) return value[EXACT_VALUE] as ScalarName;
  }
  throw wrongType(
    'a scalar, an array, a plain object or a Map in t.dynamic (declare classes with t.union)',
    describe(value),
  );
}

/**
 * The value of a decimal number that has no declared type: a `number` where that is exact, else a `bigint` or a
 * `Decimal`. Trailing zeros count as digits, so `1.50` stays a `Decimal`; a number with an exponent is a float.
 */
export function dynamicNumber(text: string, policy: TextPolicy): number | bigint | Decimal {
  if (/e/i.test(text)) return scalars.float64.parse(text, policy);
  const number = Number(text);
  const whole = !text.includes('.');
  if (whole ? text.length < 20 && Number.isSafeInteger(number) : String(number) === text) return number;
  const decimal = scalars.decimal.parse(text, policy);
  // JavaScript prints the smallest numbers with an exponent, which the comparison above does not match.
  if (!whole) return Math.abs(number) < 1e-6 && String(new Decimal(number)) === text ? number : decimal;
  const integer = decimal.coefficient;
  return scalars.int64.is(integer) || scalars.uint64.is(integer) ? integer : decimal;
}

/**
 * Converts a `t.dynamic` scalar to text for a format that cannot represent it. This needs `allowLoss`, because it will
 * decode to a string.
 */
export function dynamicText(value: unknown, kind: ScalarName, policy: LossPolicy): string {
  const scalar: Scalar = scalars[kind];
  requireLoss(
    policy,
    'dynamic-type',
    `In t.dynamic, this format would store ${scalar.expected} as a string. Declare its type`,
  );
  return scalar.format(value);
}
