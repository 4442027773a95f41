import { DateOnly, DateTimeOffset, Decimal, t, TimeOnly, TimeSpan, type Type } from '@polywire/core';
import fc from 'fast-check';
import type { Feature } from '../kit.js';

export interface RandomScalar {
  readonly name: string;
  readonly type: Type;
  readonly values: () => fc.Arbitrary<unknown>;
  readonly isKey: boolean;
  readonly needs: Feature | undefined;
}

function scalar<T>(
  name: string,
  type: Type<T>,
  arbitrary: fc.Arbitrary<T>,
  isKey = false,
  needs?: Feature,
): RandomScalar {
  return { name, type, values: () => arbitrary, isKey, needs };
}

const TICKS_PER_DAY = 864_000_000_000n;
const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const finite = { noNaN: true, noDefaultInfinity: true };
const awkward = fc.constantFrom('', ' ', '007', ' x ', 'a\r\nb', ']]>', '__proto__', '$type', '1', 'null');
const coefficient = fc.bigInt(1n - 2n ** 96n, 2n ** 96n - 1n);
const midRangeTicks = fc.bigInt(TICKS_PER_DAY, 3_652_058n * TICKS_PER_DAY);

export const randomScalars: readonly RandomScalar[] = [
  scalar('string', t.string, fc.oneof(awkward, fc.string({ unit: 'grapheme' })), true),
  scalar('boolean', t.boolean, fc.boolean(), true),
  scalar('int8', t.int8, fc.integer({ min: -128, max: 127 })),
  scalar('uint16', t.uint16, fc.nat(65_535)),
  scalar('int32', t.int32, fc.integer(), true),
  scalar('uint32', t.uint32, fc.nat(2 ** 32 - 1)),
  scalar('int64', t.int64, int64, true),
  scalar('uint64', t.uint64, fc.bigInt(0n, 2n ** 64n - 1n), false, 'uint64'),
  scalar(
    'float32',
    t.float32,
    fc.float(finite).map((n) => n + 0),
  ),
  scalar(
    'float64',
    t.float64,
    fc.double(finite).map((n) => n + 0),
  ),
  scalar('float64', t.float64, fc.constantFrom(NaN, Infinity, -Infinity, -0, 0), false, 'special-floats'),
  scalar(
    'decimal',
    t.decimal,
    fc.tuple(coefficient, fc.nat(28)).map((parts) => Decimal.fromParts(...parts)),
  ),
  scalar('bytes', t.bytes, fc.uint8Array()),
  scalar('guid', t.guid, fc.uuid(), true),
  scalar(
    'date',
    t.date,
    fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-31'), noInvalidDate: true }),
    true,
  ),
  scalar(
    'dateOnly',
    t.dateOnly,
    fc.nat(3_652_058).map((day) => new DateOnly(day)),
  ),
  scalar(
    'dateTimeOffset',
    t.dateTimeOffset,
    fc.tuple(midRangeTicks, fc.integer({ min: -840, max: 840 })).map((parts) => new DateTimeOffset(...parts)),
    false,
    'ticks',
  ),
  scalar(
    'timeOnly',
    t.timeOnly,
    fc.bigInt(0n, TICKS_PER_DAY - 1n).map((ticks) => new TimeOnly(ticks)),
    false,
    'ticks',
  ),
  scalar(
    'timeSpan',
    t.timeSpan,
    int64.map((ticks) => new TimeSpan(ticks)),
    false,
    'ticks',
  ),
  scalar('enum', t.enum({ Low: -1, None: 0, High: 7 }, { name: 'Level' }), fc.constantFrom(-1, 0, 7), true),
  scalar('enum of strings', t.enum(['red', 'green'], { name: 'Colour' }), fc.constantFrom('red', 'green'), true),
  scalar('flags', t.flags({ None: 0, A: 1, B: 2, C: 4 }, { name: 'Marks' }), fc.nat(7)),
  scalar('separated', t.separated(t.int32, ','), fc.array(fc.integer(), { maxLength: 3 })),
  scalar(
    'converted',
    t.convert(t.int32, { encode: (s: string) => Number(s), decode: String }),
    fc.integer().map(String),
    true,
  ),
];
