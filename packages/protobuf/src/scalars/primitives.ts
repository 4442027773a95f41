import { invalidValue, type ScalarName, scalars } from '@polywire/core/adapter';
import type { ProtobufInput } from '../syntax/input.js';
import { longOf } from '../syntax/output.js';
import { DELIMITED, FIXED32, FIXED64, VARINT } from '../syntax/types.js';
import { type Form, zeroOf } from './form.js';

function outOfRange(expected: string, found: bigint): never {
  throw invalidValue(expected, `${found}, which is out of its range`);
}

function int32(input: ProtobufInput, low: number): number {
  return input.high === low >> 31 ? low : outOfRange('an int32', input.int64(low));
}

function small(wireType: number, read: Form<number>['read'], write: Form<number>['write']): Form<number> {
  return { wireType, read, write, ...zeroOf(0) };
}

function large(wireType: number, read: Form<bigint>['read'], write: Form<bigint>['write']): Form<bigint> {
  return { wireType, read, write, ...zeroOf(0n) };
}

// .NET's NaN has its sign bit set, and the bits of a JavaScript NaN depend on where it came from.
const FLOAT_NAN = 0xffc00000;
const DOUBLE_NAN_HIGH = 0xfff80000;

const floatWith = (nan: number): Form<number> => ({
  wireType: FIXED32,
  read: (input) => input.readerOf(4).float(),
  write: ({ writer }, value) => (Number.isNaN(value) ? writer.fixed32(nan) : writer.float(value)),
  ...zeroOf(0),
});

const readDouble: Form<number>['read'] = (input) => input.double();

const doubleWith = (nanHigh: number): Form<number> => ({
  wireType: FIXED64,
  read: readDouble,
  write: (output, value) => (Number.isNaN(value) ? output.writer.fixed32(0).fixed32(nanHigh) : output.double(value)),
  ...zeroOf(0),
});

const bool: Form<boolean> = {
  wireType: VARINT,
  read(input) {
    const low = input.varint();
    return input.high === 0 && low >>> 1 === 0 ? low === 1 : outOfRange('a boolean', input.int64(low));
  },
  write: ({ writer }, value) => writer.bool(value),
  ...zeroOf(false),
};

const string: Form<string> = {
  wireType: DELIMITED,
  read: (input) => input.string(),
  write: (output, value) => output.string(value),
  ...zeroOf(''),
};

const bytes: Form<Uint8Array> = {
  wireType: DELIMITED,
  read: (input) => input.bytes(),
  write: ({ writer }, value) => writer.bytes(value),
  zero: () => new Uint8Array(),
  isZero: (value) => value.length === 0,
};

/** The scalar types of protobuf itself. */
export const primitives = {
  int32: small(
    VARINT,
    (input) => int32(input, input.varint()),
    ({ writer }, value) => writer.int32(value),
  ),
  uint32: small(
    VARINT,
    (input) => {
      const low = input.varint();
      return input.high === 0 ? low >>> 0 : outOfRange('a uint32', input.int64(low));
    },
    ({ writer }, value) => writer.uint32(value),
  ),
  sint32: small(
    VARINT,
    (input) => int32(input, input.zigzag(input.varint())),
    ({ writer }, value) => writer.sint32(value),
  ),
  fixed32: small(
    FIXED32,
    (input) => input.readerOf(4).fixed32(),
    ({ writer }, value) => writer.fixed32(value),
  ),
  sfixed32: small(
    FIXED32,
    (input) => input.readerOf(4).sfixed32(),
    ({ writer }, value) => writer.sfixed32(value),
  ),
  int64: large(
    VARINT,
    (input) => input.int64(input.varint()),
    ({ writer }, value) => writer.int64(longOf(value)),
  ),
  uint64: large(
    VARINT,
    (input) => input.uint64(input.varint()),
    ({ writer }, value) => writer.uint64(longOf(value)),
  ),
  sint64: large(
    VARINT,
    (input) => input.int64(input.zigzag(input.varint())),
    ({ writer }, value) => writer.sint64(longOf(value)),
  ),
  fixed64: large(
    FIXED64,
    (input) => input.uint64(input.fixed64()),
    ({ writer }, value) => writer.fixed64(longOf(value)),
  ),
  sfixed64: large(
    FIXED64,
    (input) => input.int64(input.fixed64()),
    ({ writer }, value) => writer.sfixed64(longOf(value)),
  ),
  float: floatWith(FLOAT_NAN),
  double: doubleWith(DOUBLE_NAN_HIGH),
  bool,
  string,
  bytes,
};

// Google's NaN has no sign.
const QUIET_FLOAT_NAN = 0x7fc00000;
const QUIET_DOUBLE_NAN_HIGH = 0x7ff80000;

/** As the specification has them: a varint that is wider than its type is cut, as a cast in C++ does. */
export const conformantPrimitives: typeof primitives = {
  ...primitives,
  int32: { ...primitives.int32, read: (input) => input.varint() },
  uint32: { ...primitives.uint32, read: (input) => input.varint() >>> 0 },
  sint32: { ...primitives.sint32, read: (input) => unzigzag(input.varint()) },
  bool: { ...bool, read: (input) => (input.varint() | input.high) !== 0 },
  float: floatWith(QUIET_FLOAT_NAN),
  double: doubleWith(QUIET_DOUBLE_NAN_HIGH),
};

function unzigzag(bits: number): number {
  return (bits >>> 1) ^ -(bits & 1);
}

/** A 32-bit form for a type with fewer bits. */
export function narrowed(form: Form, name: ScalarName): Form {
  const { read } = form;
  const { check } = scalars[name];
  return { ...form, read: (input) => check(read(input), input) };
}

/** Reads the current field, which is part of a message such as a timestamp. */
export function part<T>(input: ProtobufInput, { wireType, read }: Form<T>): T {
  return read(input.expect(wireType));
}
