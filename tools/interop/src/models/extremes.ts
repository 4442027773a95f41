import {
  type Codec,
  DateOnly,
  DateTime,
  DateTimeOffset,
  Decimal,
  t,
  TimeOnly,
  TimeSpan,
  type Type,
  type TypeLike,
} from '@polywire/core';
import { interopCase } from '../case.js';

// The values of dotnet/Shop/Extremes, stated again.

export enum Level {
  Lowest = -2147483648,
  Below = -1,
  None = 0,
  Above = 1,
  Highest = 2147483647,
}

export const Access = { None: 0, Read: 1, Write: 2, ReadWrite: 3, Delete: 4, Audit: 1 << 30 } as const;

export interface Extreme<T> {
  readonly type: TypeLike<T>;
  readonly value: T;
}

function one<T>(type: TypeLike<T>, value: T): Extreme<T> {
  return { type, value };
}

function list<T>(item: Type<T>, value: T[]): Extreme<T[]> {
  return one(t.list(item), value);
}

function dateTimes(first: string, last: string, zone: string): Extreme<DateTime[]> {
  const times = [
    first,
    '1969-12-31T23:59:59.9999999',
    '1970-01-01T00:00:00',
    '2024-02-29T13:45:30.5',
    '2024-02-29T13:45:30.1234567',
    last,
  ];
  return list(
    t.dateTime,
    times.map((time) => DateTime.parse(time + zone)),
  );
}

const MIN_INT64 = -(2n ** 63n);
const MAX_INT64 = 2n ** 63n - 1n;

export const extremes = {
  bool: list(t.boolean, [false, true]),
  int8: list(t.int8, [-128, -33, -32, -1, 0, 127]),
  uint8: list(t.uint8, [0, 127, 128, 255]),
  int16: list(t.int16, [-32768, -129, -128, 0, 255, 256, 32767]),
  uint16: list(t.uint16, [0, 255, 256, 65535]),
  int32: list(t.int32, [-2147483648, -32769, -1, 0, 65535, 65536, 2147483647]),
  uint32: list(t.uint32, [0, 2147483648, 4294967295]),
  int64: list(t.int64, [
    MIN_INT64,
    -9007199254740993n,
    -2147483649n,
    -1n,
    0n,
    4294967295n,
    4294967296n,
    9007199254740993n,
    MAX_INT64,
  ]),
  uint64: list(t.uint64, [0n, 9007199254740993n, 2n ** 63n, 2n ** 64n - 1n]),
  float32: list(
    t.float32,
    [-3.4028235e38, -0, 0, 1e-45, 1e-5, 0.0001, 0.1, 1, 1e6, 1e7, 1e8, 1e9, 3.4028235e38].map(Math.fround),
  ),
  float64: list(t.float64, [
    -Number.MAX_VALUE,
    -0,
    0,
    5e-324,
    1e-5,
    0.0001,
    0.30000000000000004,
    1,
    1e14,
    1e15,
    1e16,
    1e17,
    1e21,
    Number.MAX_VALUE,
  ]),
  'float32-non-finite': list(t.float32, [-Infinity, Infinity, NaN]),
  'float64-non-finite': list(t.float64, [-Infinity, Infinity, NaN]),
  decimal: list(
    t.decimal,
    [
      '-79228162514264337593543950335',
      '-12.50',
      '0',
      '0.00',
      '0.0000000000000000000000000001',
      '1',
      '7.9228162514264337593543950335',
      '79228162514264337593543950335',
    ].map((text) => new Decimal(text)),
  ),
  char: list(t.char, ['\0', ' ', '"', 'A', 'é', '€', '\uFFFF']),
  string: list(t.string, [
    '',
    ' ',
    ' x ',
    '007',
    '0E12',
    'a\r\nb\tc',
    ']]>',
    '<&>"\'+/\\',
    'é€😀',
    '\u0085\u2028',
    '\0\u001F',
  ]),
  guid: list(t.guid, [
    '00000000-0000-0000-0000-000000000000',
    '00112233-4455-6677-8899-aabbccddeeff',
    'ffffffff-ffff-ffff-ffff-ffffffffffff',
  ]),
  bytes: list(t.bytes, [
    Uint8Array.of(),
    Uint8Array.of(0),
    Uint8Array.of(0xfb, 0xff),
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
  ]),
  enum: list(t.enum(Level, { name: 'Level' }), [Level.Lowest, Level.Below, Level.None, Level.Above, Level.Highest]),
  flags: list(t.flags(Access, { name: 'Access' }), [0, 1, 3, 5, 7 | Access.Audit]),
  'date-time-utc': dateTimes('0001-01-01T00:00:00', '9999-12-31T23:59:59.9999999', 'Z'),
  'date-time-unspecified': dateTimes('0001-01-01T00:00:00', '9999-12-31T23:59:59.9999999', ''),
  'date-time-local': dateTimes('0001-01-02T00:00:00', '9999-12-30T23:59:59.9999999', '+02:00'),
  'date-time-offset': list(
    t.dateTimeOffset,
    [
      '0001-01-01T00:00:00Z',
      '1970-01-01T00:00:00Z',
      '2024-02-29T13:45:30.1234567-14:00',
      '2024-02-29T13:45:30.1234567+05:45',
      '2024-02-29T13:45:30.1234567+14:00',
      '9999-12-31T23:59:59.9999999Z',
    ].map(DateTimeOffset.parse),
  ),
  'time-span': list(
    t.timeSpan,
    [MIN_INT64, -936_035_000_000n, -1n, 0n, 1n, 54_000_000_000n, 345_600_000_000_000n, MAX_INT64].map(
      (ticks) => new TimeSpan(ticks),
    ),
  ),
  'date-only': list(t.dateOnly, ['0001-01-01', '1970-01-01', '2024-02-29', '9999-12-31'].map(DateOnly.parse)),
  'time-only': list(t.timeOnly, ['00:00', '00:00:00.0000001', '13:45:30.5', '23:59:59.9999999'].map(TimeOnly.parse)),
  nullable: list(t.nullable(t.int32), [null, 0, -2147483648, null]),
  list: list(t.nullable(t.list(t.int32)), [[], null, [0], [1, 2, 3]]),
  set: one(t.set(t.int32), new Set([3, -2147483648, 0, 2147483647, 1])),
  stack: one(t.stack(t.int32), [1, 2, 3]),
  'dictionary-string': one(
    t.map(t.string, t.int32),
    new Map([
      ['size', 1],
      ['__proto__', 2],
      ['10', 3],
      ['1', 0],
      ['', 5],
      ['é', 6],
    ]),
  ),
  'dictionary-int64': one(
    t.map(t.int64, t.string),
    new Map([
      [MAX_INT64, 'max'],
      [0n, ''],
      [MIN_INT64, 'min'],
    ]),
  ),
};

/** How one peer's case differs from the shared one. */
export interface Adjustment<T> extends Partial<Extreme<T>> {
  readonly readsBackAs?: T;
  readonly readOnly?: string;
  readonly bytesDiffer?: string;
}

/** `false` leaves out a type that the peer does not support. */
export type Adjustments = {
  readonly [Name in keyof typeof extremes]?: false | Adjustment<(typeof extremes)[Name]['value']>;
};

/** A case `extreme-NAME` for each type, whose root is `Sample { Value }`. */
export function extremeCases(
  codecOf: (sample: Type<{ Value: unknown }>) => Codec<{ Value: unknown }>,
  adjustments: Adjustments = {},
): ReturnType<typeof interopCase>[] {
  return Object.entries(extremes).flatMap(([name, extreme]) => {
    const adjustment: false | Adjustment<unknown> = adjustments[name as keyof Adjustments] ?? {};
    if (adjustment === false) return [];
    const { type, value, readsBackAs, ...reasons } = { ...(extreme as Extreme<unknown>), ...adjustment };
    const sample = t.struct({ Value: { type, id: 1, msgpack: { key: 0 } } }, { name: 'Sample' });
    const expected = readsBackAs === undefined ? {} : { readsBackAs: { Value: readsBackAs } };
    return [
      interopCase({
        name: `extreme-${name}`,
        codec: codecOf(sample),
        value: { Value: value },
        ...expected,
        ...reasons,
      }),
    ];
  });
}
