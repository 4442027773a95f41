import { Decimal } from '@polywire/core';
import { type Call, type EnumNode, limitExceeded, type Scalar, scalars } from '@polywire/core/adapter';
import { Decimal128, Double } from 'bson';
import { DirectDecimal } from '../bytes/direct.js';
import { bsonTypeOf, checkedText, unbox } from '../documents.js';
import { isShortDecimal, shortDecimal128Of, shortDecimalIn } from './decimal128.js';
import type { Storage } from './storage.js';

type Integer = number | bigint;

/** The driver stores the limits of `float` and `decimal` as those of the wider BSON type. */
const FLOAT32_MAX = Math.fround(3.4028235e38);
const DECIMAL_MAX = '79228162514264337593543950335';
const DECIMAL128_MAX = '9.999999999999999999999999999999999E+6144';

/** A whole number of any BSON number type but Decimal128. Unlike one in text, a large double here is exact. */
export function integerIn(boxed: unknown): bigint | undefined {
  const plain = unbox(boxed);
  return typeof plain === 'bigint' || Number.isInteger(plain) ? BigInt(plain as Integer) : undefined;
}

/** An integer that its representation cannot hold takes the next wider type. */
function asInt32(value: Integer): unknown {
  if (typeof value === 'number' && (value | 0) === value) return value;
  return scalars.int32.is(Number(value)) ? Number(value) : asInt64(value);
}

function asInt64(value: Integer): unknown {
  return scalars.int64.is(BigInt(value)) ? BigInt(value) : new Decimal128(String(value));
}

export function integers(name: `${'u' | ''}int${8 | 16 | 32 | 64}`): Storage<Integer> {
  const scalar: Scalar<Integer> = scalars[name];
  const binary = name.endsWith('64') ? { int64: asInt64, int32: asInt32 } : { int32: asInt32, int64: asInt64 };
  return {
    // The driver's strings for 8 bits are hex, which would be misread.
    write: name.endsWith('8') ? binary : { ...binary, string: scalar.format },
    tokens: (representation) => (name === 'uint64' && representation !== 'string' ? ['number', 'other'] : undefined),
    read(plain, call, representation) {
      if (scalar.is(plain) && !Object.is(plain, -0)) return plain as Integer;
      const number =
        representation === 'string' && typeof plain === 'string' ? plain : (integerIn(plain) ?? decimalIn(plain, call));
      return number === undefined ? undefined : scalar.parse(String(number), call);
    },
  };
}

export function floats(name: 'float32' | 'float64'): Storage<number> {
  return {
    // The package would store a bare whole number as an int32.
    write: { double: (value) => (Number.isInteger(value) ? new Double(value) : value), string: scalars[name].format },
    read(plain) {
      if (name === 'float64' || typeof plain !== 'number') return undefined;
      return Math.abs(plain) === Number.MAX_VALUE ? Math.sign(plain) * FLOAT32_MAX : undefined;
    },
  };
}

export const decimals: Storage<Decimal> = {
  write: { decimal128: storedDecimal, string: String },
  direct: {
    decimal128(value) {
      const text = value.toString();
      return isShortDecimal(text) ? new DirectDecimal(text) : storedDecimal(value);
    },
  },
  read: decimalIn,
};

/** Nothing unless the number comes back with all its digits. */
export function asDecimal128(value: Decimal): Decimal128 | undefined {
  const short = shortDecimal128Of(value);
  if (short !== undefined) return short;
  try {
    const stored = new Decimal128(String(value));
    return String(new Decimal(String(stored))) === String(value) ? stored : undefined;
  } catch {
    return undefined;
  }
}

function storedDecimal(value: Decimal): unknown {
  const stored = asDecimal128(value);
  return stored === undefined || isLimit(stored) ? String(value) : stored;
}

function isLimit(plain: unknown): boolean {
  // Its exponent is the largest, and shows in the last byte.
  return (
    bsonTypeOf(plain) === 'Decimal128' &&
    ((plain as Decimal128).bytes[15]! & 0x7f) === 0x5f &&
    String(plain).endsWith(DECIMAL128_MAX)
  );
}

/** For a C# `decimal`. */
export function decimalIn(plain: unknown, call: Call): Decimal | undefined {
  return isLimit(plain) ? new Decimal(String(plain).replace(DECIMAL128_MAX, DECIMAL_MAX)) : exactDecimalIn(plain, call);
}

export function exactDecimalIn(plain: unknown, { limits }: Call): Decimal | undefined {
  if (bsonTypeOf(plain) !== 'Decimal128') return undefined;
  const value = shortDecimalIn(plain as Decimal128) ?? new Decimal(String(plain));
  // An exponent can stand for thousands of zeros.
  if (value.toString().length > limits.numberLength) throw limitExceeded(limits, 'numberLength');
  return value;
}

export function enums(node: EnumNode): Storage {
  const string = (value: unknown): string => checkedText(node.toName(value));
  const { integer } = node;
  if (integer === undefined) return { write: { string }, read: () => undefined };

  // The driver casts an unsigned enum to the signed type of its width.
  const bits = integer.name.endsWith('64') ? 64 : 32;
  const signed = (value: unknown): bigint => BigInt.asIntN(bits, BigInt(node.toInteger(value)));
  const int32 = (value: unknown): unknown => asInt32(signed(value));
  const int64 = bits === 64 ? signed : (value: unknown): unknown => BigInt(node.toInteger(value));
  return {
    write: bits === 64 ? { int64, int32, string } : { int32, int64, string },
    read(plain, call) {
      const number = integerIn(plain);
      if (number === undefined) return undefined;
      const wrapped = integer.name === `uint${bits}` && BigInt.asIntN(bits, number) === number;
      return node.fromInteger(
        integer.scalar.parse(String(wrapped ? BigInt.asUintN(bits, number) : number), call) as Integer,
      );
    },
  };
}
