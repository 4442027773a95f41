import { limitExceeded, type Limits } from '../errors/limits.js';
import { type LossPolicy, requireLoss } from '../errors/loss.js';
import { describe, invalidValue, quote, wrongType } from '../errors/wording.js';
import { isDate } from '../runtime/objects.js';
import { formatBase64, parseBase64 } from './base64.js';
import { formatDate, isStorable, parseDate, wholeTicks } from './date.js';
import { DateOnly } from './date-only.js';
import { DateTime, DateTimeOffset } from './date-time.js';
import { Decimal } from './decimal.js';
import { formatFloat32, formatFloat64, parseFloat32, parseFloat64, shortestFloat32, shortNumber } from './float.js';
import { isCanonicalGuid } from './guid.js';
import { formatIso, type IsoForm, parseIso } from './iso-times.js';
import { TimeOnly } from './time-only.js';
import { TimeSpan } from './time-span.js';

/** The JavaScript type of each scalar. */
export interface ScalarValues {
  string: string;
  char: string;
  boolean: boolean;
  int8: number;
  uint8: number;
  int16: number;
  uint16: number;
  int32: number;
  uint32: number;
  int64: bigint;
  uint64: bigint;
  float32: number;
  float64: number;
  decimal: Decimal;
  bytes: Uint8Array;
  guid: string;
  date: Date;
  dateTime: DateTime;
  dateTimeOffset: DateTimeOffset;
  dateOnly: DateOnly;
  timeOnly: TimeOnly;
  timeSpan: TimeSpan;
}

export type ScalarName = keyof ScalarValues;
export type FineScalarName = 'dateTimeNanos' | 'isoDate' | 'isoTime' | 'timeSpanNanos';

/** What the text of a value may depend on in a call. */
export interface TextPolicy extends LossPolicy {
  readonly limits: Limits;
}

/** How a value is spelled where the wire holds only text. */
export interface TextForm<T = unknown> {
  parse(text: string, policy: TextPolicy): T;
  format(value: T): string;
}

/** The rules of one scalar type, shared by all formats. */
export interface Scalar<T = unknown> extends TextForm<T> {
  /** The type as a message names it: `an int32`. */
  readonly expected: string;
  /** Its values may be finer than a tick. A form that holds only ticks passes them through `wholeTicks`. */
  readonly nanoseconds?: boolean;
  /** The parts that the text of a `DateTime` has. Every format keeps its zone, or that it has none. */
  readonly iso?: IsoForm;
  is(value: unknown): boolean;
  /** Returns the value in its canonical form, or throws if it is not of this type or out of its range. */
  check(value: unknown, policy: LossPolicy): T;
}

const INTEGER = /^[+-]?\d+$/;
const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);

function refuse(expected: string, value: unknown, rightKind = false): never {
  throw (rightKind ? invalidValue : wrongType)(expected, describe(value));
}

/** Not as a string: in JSON the text may be that of a number. */
function refuseText(expected: string, text: string): never {
  throw invalidValue(expected, quote(text));
}

function numberText(text: string, { limits }: TextPolicy): string {
  if (text.length > limits.numberLength) throw limitExceeded(limits, 'numberLength');
  return text;
}

function integerText(text: string, expected: string): string {
  return INTEGER.test(text) ? text : refuseText(expected, text);
}

function smallInteger(expected: string, min: number, max: number): Scalar<number> {
  const range = `${expected}, a whole number from ${min} to ${max}`;
  const is = (value: unknown): value is number =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
  const check = (value: unknown): number => (is(value) ? value + 0 : refuse(range, value, typeof value === 'number'));
  return {
    expected,
    is,
    check,
    parse: (text, policy) => check(shortNumber(numberText(text, policy), false) ?? Number(integerText(text, range))),
    format: (value) => `${value}`,
  };
}

function largeInteger(expected: string, min: bigint, max: bigint): Scalar<bigint> {
  const range = `${expected}, a bigint from ${min} to ${max}`;
  const is = (value: unknown): value is bigint => typeof value === 'bigint' && value >= min && value <= max;
  const check = (value: unknown): bigint => (is(value) ? value : refuse(range, value, typeof value === 'bigint'));
  return {
    expected,
    is,
    check,
    parse: (text, policy) => check(BigInt(shortNumber(numberText(text, policy), false) ?? integerText(text, range))),
    format: (value) => `${value}`,
  };
}

function valueClass<T extends object>(name: string, parse: Scalar<T>['parse']): Scalar<T> {
  // The brand, not `instanceof`: it is as true across copies of core, and faster than a custom `hasInstance`.
  const symbol = Symbol.for(`polywire.${name}`);
  const expected = `a ${name}`;
  const is = (value: unknown): value is T => (value as Record<symbol, unknown> | null | undefined)?.[symbol] === true;
  return {
    expected,
    is,
    check: (value) =>
      is(value) ? value : refuse(typeof value === 'string' ? `${expected} made from its text` : expected, value),
    parse,
    format: (value) => value.toString(),
  };
}

/** A time that a finer one is cut to, where that loss is allowed. */
function inTicks<T extends DateTime | TimeSpan>(scalar: Scalar<T>): Scalar<T> {
  const { check } = scalar;
  return { ...scalar, check: (value, policy) => wholeTicks(check(value, policy), policy) };
}

function parseDecimal(text: string, policy: TextPolicy): Decimal {
  const decimal = new Decimal(numberText(text, policy));
  // An exponent has been written out by now.
  numberText(decimal.toString(), policy);
  return decimal;
}

function isFloat32(value: unknown): value is number {
  return typeof value === 'number' && (Object.is(Math.fround(value), value) || shortestFloat32(value) === value);
}

function checkFloat32(value: unknown, policy: LossPolicy): number {
  if (typeof value !== 'number') return refuse('a float32', value);
  const single = Math.fround(value);
  if (Number.isFinite(value) && !Number.isFinite(single)) refuse('a number within the range of a float32', value, true);
  if (!isFloat32(value)) requireLoss(policy, 'float32-precision', `A float32 cannot hold ${value}. Use Math.fround`);
  return single;
}

function checkGuid(value: unknown): string {
  if (typeof value !== 'string') return refuse('a GUID string', value);
  if (isCanonicalGuid(value)) return value;
  const lower = value.toLowerCase();
  return isCanonicalGuid(lower) ? lower : refuse('a GUID such as 0f8fad5b-d9cb-469f-a165-70867728950e', value, true);
}

function checkChar(value: unknown): string {
  if (typeof value === 'string' && value.length === 1) return value;
  return refuse('a string of one UTF-16 unit', value, typeof value === 'string');
}

function checkDate(value: unknown): Date {
  if (!(value instanceof Date)) return isDate(value) ? checkDate(new Date(value.getTime())) : refuse('a Date', value);
  if (!isStorable(value)) throw invalidValue('a Date in the years 1 to 9999', value.toJSON() ?? 'an invalid Date');
  return value;
}

/** Also true for the arrays of another realm, such as a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    ArrayBuffer.isView(value) &&
    (value instanceof Uint8Array || (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array')
  );
}

const int32 = smallInteger('an int32', -2_147_483_648, 2_147_483_647);
const checkInt32 = int32.check as (value: unknown) => number;

const unchanged = (text: string): string => text;

export const scalars: { readonly [Name in ScalarName]: Scalar<ScalarValues[Name]> } = {
  string: {
    expected: 'a string',
    is: (value) => typeof value === 'string',
    check: (value) => (typeof value === 'string' ? value : refuse('a string', value)),
    parse: unchanged,
    format: unchanged,
  },
  char: {
    expected: 'a char',
    is: (value) => typeof value === 'string' && value.length === 1,
    check: checkChar,
    parse: checkChar,
    format: unchanged,
  },
  boolean: {
    expected: 'a boolean',
    is: (value) => typeof value === 'boolean',
    check: (value) => (typeof value === 'boolean' ? value : refuse('a boolean', value)),
    parse: (text) => BOOLEANS.get(text.toLowerCase()) ?? refuseText('true or false', text),
    format: String,
  },
  int8: smallInteger('an int8', -128, 127),
  uint8: smallInteger('a uint8', 0, 255),
  int16: smallInteger('an int16', -32_768, 32_767),
  uint16: smallInteger('a uint16', 0, 65_535),
  int32: {
    ...int32,
    check: (value) => (typeof value === 'number' && (value | 0) === value ? value | 0 : checkInt32(value)),
  },
  uint32: smallInteger('a uint32', 0, 4_294_967_295),
  int64: largeInteger('an int64', -(2n ** 63n), 2n ** 63n - 1n),
  uint64: largeInteger('a uint64', 0n, 2n ** 64n - 1n),
  float32: {
    expected: 'a float32',
    is: isFloat32,
    check: checkFloat32,
    parse: (text, policy) => parseFloat32(numberText(text, policy)),
    format: formatFloat32,
  },
  float64: {
    expected: 'a float64',
    is: (value) => typeof value === 'number',
    check: (value) => (typeof value === 'number' ? value : refuse('a number', value)),
    parse: (text, policy) => parseFloat64(numberText(text, policy)),
    format: formatFloat64,
  },
  decimal: valueClass('Decimal', parseDecimal),
  bytes: {
    expected: 'bytes',
    is: isBytes,
    check: (value) => (isBytes(value) ? value : refuse('a Uint8Array', value)),
    parse: parseBase64,
    format: formatBase64,
  },
  guid: {
    expected: 'a GUID',
    is: (value) => typeof value === 'string' && isCanonicalGuid(value.toLowerCase()),
    check: checkGuid,
    parse: checkGuid,
    format: unchanged,
  },
  date: {
    expected: 'a date',
    is: isDate,
    check: checkDate,
    parse: (text, policy) => checkDate(parseDate(text, policy)),
    format: formatDate,
  },
  dateTime: inTicks(valueClass('DateTime', (text) => DateTime.parse(text))),
  dateTimeOffset: valueClass('DateTimeOffset', DateTimeOffset.parse),
  dateOnly: valueClass('DateOnly', DateOnly.parse),
  timeOnly: valueClass('TimeOnly', TimeOnly.parse),
  timeSpan: inTicks(valueClass('TimeSpan', (text) => TimeSpan.parse(text))),
};

function isoTime(iso: IsoForm): Scalar<DateTime> {
  const scalar = valueClass('DateTime', (text) => parseIso(text, iso));
  return { ...scalar, format: (time) => formatIso(time, iso), nanoseconds: true, iso };
}

/** The times to the nanosecond, by their names in `t`. A format knows each by the name of its class's scalar. */
export const fineScalars: Readonly<Record<FineScalarName, Scalar>> = {
  dateTimeNanos: isoTime('dateTime'),
  isoDate: isoTime('date'),
  isoTime: isoTime('time'),
  timeSpanNanos: {
    ...valueClass('TimeSpan', (text) => TimeSpan.parse(text, { nanoseconds: true })),
    nanoseconds: true,
  },
};
