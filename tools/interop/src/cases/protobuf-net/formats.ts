import { DateOnly, DateTime, Decimal, t, TimeOnly, TimeSpan } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { Level } from '../../models/extremes.js';
import { sample } from './support/sample.js';

const zigzag = { format: 'zigzag' } as const;
const fixed = { format: 'fixed' } as const;
const group = { format: 'group' } as const;
const packed = { packed: true };
const wrapped = { nullWrappedValue: true };
const Leaf = sample(t.int32);
const level = t.enum(Level);
const maybe = t.nullable(t.int32);
const EMPTY_GUID = '00000000-0000-0000-0000-000000000000';
const leapDay = DateOnly.parse('2024-02-29');

const Formats = t.struct({
  ZigZag32: { type: t.int32, id: 1, protobuf: zigzag },
  ZigZag64: { type: t.list(t.int64), id: 2, protobuf: zigzag },
  Fixed16: { type: t.int16, id: 3, protobuf: fixed },
  Fixed32: { type: t.uint32, id: 4, protobuf: fixed },
  Signed64: { type: t.int64, id: 5, protobuf: fixed },
  Fixed64: { type: t.uint64, id: 6, protobuf: fixed },
  Ticks: { type: t.dateTime, id: 7, protobuf: fixed },
  Span: { type: t.timeSpan, id: 8, protobuf: fixed },
  Group: { type: Leaf, id: 9, protobuf: group },
  Groups: { type: t.list(Leaf), id: 10, protobuf: group },
  Price: { type: t.decimal, id: 11, protobuf: group },
  Entries: { type: t.map(t.int32, t.int32), id: 12, protobuf: group },
  Map: { type: t.map(t.annotate(t.int32, { protobuf: zigzag }), t.annotate(t.int64, { protobuf: fixed })), id: 13 },
});

const Packed = t.struct({
  None: { type: t.list(t.int32), id: 1, protobuf: packed },
  One: { type: t.list(t.int32), id: 2, protobuf: packed },
  Doubles: { type: t.list(t.float64), id: 3, protobuf: packed },
  ZigZag: { type: t.list(t.int64), id: 4, protobuf: { ...packed, ...zigzag } },
  Enums: { type: t.list(level), id: 5, protobuf: packed },
  Strings: { type: t.list(t.string), id: 6, protobuf: packed },
  Days: { type: t.list(t.dateOnly), id: 7, protobuf: packed },
  Set: { type: t.set(t.boolean), id: 8, protobuf: packed },
});

const Zeros = t.struct({
  Number: { type: t.int32, id: 1 },
  Flag: { type: t.boolean, id: 2 },
  Text: { type: t.string, id: 3 },
  Bytes: { type: t.bytes, id: 4 },
  Char: { type: t.char, id: 5 },
  Level: { type: level, id: 6 },
  Price: { type: t.decimal, id: 7 },
  Id: { type: t.guid, id: 8 },
  Span: { type: t.timeSpan, id: 9 },
  Time: { type: t.dateTime, id: 10 },
  Day: { type: t.dateOnly, id: 11 },
  Clock: { type: t.timeOnly, id: 12 },
  Nullable: { type: maybe, id: 13 },
  Required: { type: t.int32, id: 14, required: true },
  AtDefault: { type: t.int32, id: 15, default: 5 },
  OffDefault: { type: t.boolean, id: 16, default: true },
  Name: { type: t.string, id: 17, default: 'x' },
  RequiredDefault: { type: t.int32, id: 18, default: 5, protobuf: { writeDefaults: true } },
});

const Wrapped = t.struct({
  Null: { type: maybe, id: 1, protobuf: wrapped },
  Zero: { type: maybe, id: 2, protobuf: wrapped },
  Text: { type: t.nullable(t.string), id: 3, protobuf: wrapped },
  Items: { type: t.list(maybe), id: 4, protobuf: wrapped },
  Objects: { type: t.list(t.nullable(Leaf)), id: 5, protobuf: { nullWrappedValue: 'group' } },
  Values: { type: t.map(t.int32, t.nullable(t.string)), id: 6, protobuf: wrapped },
  Missing: { type: t.nullable(t.list(t.int32)), id: 7, protobuf: { nullWrappedCollection: true } },
  Empty: { type: t.nullable(t.list(t.int32)), id: 8, protobuf: { nullWrappedCollection: true } },
  Map: { type: t.nullable(t.map(t.int32, t.int32)), id: 9, protobuf: { nullWrappedCollection: 'group' } },
  Both: { type: t.nullable(t.list(maybe)), id: 10, protobuf: { nullWrappedCollection: true, ...wrapped } },
});

const Maps = t.struct({
  Enums: { type: t.map(level, level), id: 1 },
  Guids: { type: t.map(t.guid, t.decimal), id: 2 },
  Days: { type: t.map(t.dateOnly, t.float64), id: 3 },
  Objects: { type: t.map(t.boolean, Leaf), id: 4 },
  Numbers: { type: t.map(t.int32, t.list(t.int32)), id: 5 },
  Strings: { type: t.map(t.int32, t.list(t.string)), id: 6 },
  Nested: { type: t.record(t.map(t.int32, t.int32)), id: 7 },
});

export default [
  interopCase({
    name: 'formats',
    codec: protobuf(Formats),
    value: {
      ZigZag32: -(2 ** 31),
      ZigZag64: [-(2n ** 63n), -1n, 0n, 2n ** 63n - 1n],
      Fixed16: -2,
      Fixed32: 2 ** 32 - 1,
      Signed64: -(2n ** 63n),
      Fixed64: 2n ** 64n - 1n,
      Ticks: DateTime.parse('1969-07-20T20:17:40.0000001'),
      Span: new TimeSpan(-5n),
      Group: { Value: 1 },
      Groups: [{ Value: 0 }, { Value: 2 }],
      Price: new Decimal('-12.50'),
      Entries: new Map([[1, 2]]),
      Map: new Map().set(-1, -2n).set(0, 0n),
    },
  }),
  interopCase({
    name: 'packed',
    codec: protobuf(Packed),
    value: {
      None: [],
      One: [1],
      Doubles: [0, 1.5],
      ZigZag: [-1n, 2n ** 63n - 1n],
      Enums: [Level.Below, Level.None],
      Strings: ['a', ''],
      Days: [new DateOnly(0), leapDay],
      Set: new Set([true, false]),
    },
  }),
  interopCase({
    name: 'zeros',
    codec: protobuf(Zeros),
    value: {
      Number: 0,
      Flag: false,
      Text: '',
      Bytes: new Uint8Array(),
      Char: '\0',
      Level: Level.None,
      Price: new Decimal(0),
      Id: EMPTY_GUID,
      Span: new TimeSpan(0n),
      Time: new DateTime(0n),
      Day: new DateOnly(0),
      Clock: new TimeOnly(0n),
      Nullable: 0,
      Required: 0,
      AtDefault: 5,
      OffDefault: false,
      Name: 'x',
      RequiredDefault: 5,
    },
  }),
  interopCase({
    name: 'null-wrappers',
    codec: protobuf(Wrapped),
    value: {
      Null: null,
      Zero: 0,
      Text: '',
      Items: [null, 0, 1],
      Objects: [null, { Value: 0 }],
      Values: new Map().set(1, '').set(2, 'b').set(3, null),
      Missing: null,
      Empty: [],
      Map: new Map([[1, 2]]),
      Both: [null, 0],
    },
  }),
  interopCase({
    name: 'maps',
    codec: protobuf(Maps),
    value: {
      Enums: new Map().set(Level.None, Level.None).set(Level.Below, Level.Above),
      Guids: new Map().set(EMPTY_GUID, new Decimal(0)).set('ffffffff-ffff-ffff-ffff-ffffffffffff', new Decimal('1.50')),
      Days: new Map().set(new DateOnly(0), 0).set(leapDay, 0.5),
      Objects: new Map().set(false, { Value: 0 }).set(true, { Value: 1 }),
      Numbers: new Map().set(0, []).set(1, [1]).set(2, [1, 2]),
      Strings: new Map().set(0, []).set(1, ['a', '']),
      Nested: { '': new Map(), a: new Map().set(0, 0).set(1, 2) },
    },
  }),
  interopCase({
    name: 'tuples',
    codec: protobuf(sample(t.list(t.tuple(t.int32, t.nullable(t.string), t.list(t.int32), maybe)))),
    value: {
      Value: [
        [0, '', [1, 2], 0],
        [-1, null, [3], null],
      ],
    },
  }),
];
