import { bson, type Representation } from '@polywire/bson';
import { DateOnly, DateTime, DateTimeOffset, Decimal, t, TimeOnly, TimeSpan, type Type } from '@polywire/core';
import { BSONRegExp, ObjectId, Timestamp, UUID } from 'bson';
import { interopCase } from '../../case.js';
import { Access, Level } from '../../models/extremes.js';

const as = <T>(type: Type<T>, representation: Representation): Type<T> =>
  t.annotate(type, { bson: { representation } });

const Account = t.struct({
  Name: { type: t.string, bson: { name: 'name' } },
  Id: { type: t.string, bson: { representation: 'objectId' } },
  Friends: { type: t.list(t.string), bson: { representation: 'objectId' } },
  Badge: t.struct({ Code: { type: t.string, bson: { name: '_id' } }, Id: t.int32 }),
  Nickname: t.optional(t.string),
});

const Dictionaries = t.struct({
  Document: t.map(t.string, t.int32),
  Arrays: { type: t.map(t.int64, t.string), bson: { dictionary: 'arrayOfArrays' } },
  Documents: t.map(t.enum(Level), t.boolean),
  ByDate: t.map(t.date, t.int32),
  Texts: { type: t.record(t.int32), bson: { representation: 'string' } },
  Listed: { type: t.list(t.record(t.int32)), bson: { dictionary: 'arrayOfArrays' } },
});

const Representations = t.struct({
  EnumText: as(t.flags(Access), 'string'),
  EnumLong: as(t.enum(Level), 'int64'),
  WideEnums: t.list(t.enum({ Small: 1n, Top: 2n ** 64n - 1n }, { type: t.uint64 })),
  UnsignedEnum: t.enum({ Top: 2 ** 32 - 1 }, { type: t.uint32 }),
  IntText: as(t.int32, 'string'),
  UIntLong: as(t.uint32, 'int64'),
  LongInt: as(t.int64, 'int32'),
  DoubleText: as(t.float64, 'string'),
  DecimalText: as(t.decimal, 'string'),
  CharText: as(t.char, 'string'),
  GuidText: as(t.guid, 'string'),
  GuidLegacy: as(t.guid, 'csharpLegacy'),
  TimeText: as(t.list(t.dateTime), 'string'),
  TimeTicks: as(t.dateTime, 'int64'),
  TimeDocument: as(t.dateTime, 'document'),
  OffsetArray: as(t.dateTimeOffset, 'array'),
  OffsetText: as(t.list(t.dateTimeOffset), 'string'),
  SpanTicks: as(t.timeSpan, 'int64'),
  DayText: as(t.dateOnly, 'string'),
  DayTicks: as(t.dateOnly, 'int64'),
  DayDocument: as(t.dateOnly, 'document'),
  ClockText: as(t.list(t.timeOnly), 'string'),
  Tuple: t.tuple(t.int32, t.string),
});

const guid = '00112233-4455-6677-8899-aabbccddeeff';
const time = DateTime.parse('2024-02-29T13:45:30.1234567Z');
const offset = DateTimeOffset.parse('2024-02-29T13:45:30.1234567+05:45');
const day = DateOnly.parse('2024-02-29');

export default [
  interopCase({
    name: 'ids',
    codec: bson(Account),
    value: {
      Name: 'a',
      Id: '65e08a7a0102030405060708',
      Friends: ['65e08a7affffffffffffffff'],
      Badge: { Code: 'gold', Id: 2 },
    },
  }),
  interopCase({
    name: 'dictionaries',
    codec: bson(Dictionaries),
    value: {
      Document: new Map(['b', '1', '$a.b', '_bsontype'].map((key, i) => [key, i + 1])),
      Arrays: new Map([
        [2n ** 63n - 1n, 'max'],
        [0n, ''],
      ]),
      Documents: new Map([[Level.Above, true]]),
      ByDate: new Map([[new Date(0), 1]]),
      Texts: { a: 5 },
      Listed: [{ a: 6 }],
    },
  }),
  interopCase({
    name: 'dictionary-root',
    codec: bson(t.map(t.string, t.int32)),
    value: new Map(['b', '1'].map((key, i) => [key, i + 1])),
  }),
  interopCase({
    name: 'representations',
    codec: bson(Representations),
    value: {
      EnumText: Access.Read | Access.Delete,
      EnumLong: Level.Below,
      WideEnums: [1n, 2n ** 64n - 1n],
      UnsignedEnum: 2 ** 32 - 1,
      IntText: -7,
      UIntLong: 2 ** 32 - 1,
      LongInt: 7n,
      DoubleText: 1e21,
      DecimalText: new Decimal('-12.50'),
      CharText: 'é',
      GuidText: guid,
      GuidLegacy: guid,
      TimeText: [time, DateTime.parse('1970-01-01Z')],
      TimeTicks: time,
      TimeDocument: time,
      OffsetArray: offset,
      OffsetText: [offset, DateTimeOffset.parse('1970-01-01Z')],
      SpanTicks: TimeSpan.parse('1.02:03:04'),
      DayText: day,
      DayTicks: day,
      DayDocument: day,
      ClockText: ['13:45:30.5', '00:00'].map(TimeOnly.parse),
      Tuple: [1, 'a'],
    },
  }),
  interopCase({
    name: 'untyped',
    codec: bson(t.dynamic),
    value: {
      _id: new ObjectId('65e08a7a0102030405060708'),
      numbers: [1, 2n, 2.5, new Decimal('-12.50')],
      nested: { at: new Date(0), none: null, bytes: Uint8Array.of(1) },
      uuid: new UUID(guid),
      stamp: new Timestamp({ t: 1, i: 2 }),
      pattern: new BSONRegExp('^a', 'ix'),
    },
  }),
];
