import { DateTime, field, model, t, type Type } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { interopCase } from '../../case.js';
import { Level } from '../../models/extremes.js';
import { make } from '../../models/make.js';

@model()
class Gapped {
  @field(t.string, { msgpack: { key: 17 } }) Last = '';
  @field(t.int32, { msgpack: { key: 1 } }) First = 0;
  @field(t.nullable(t.string), { msgpack: { key: 4 } }) Middle: string | null = null;
}

@model()
class Named {
  @field(t.int32) Id = 0;
  @field(t.float64, { name: 'größe' }) Size = 0;
  @field(t.nullable(t.string)) Note: string | null = null;
}

@model()
class NamedChild extends Named {
  @field(t.list(t.boolean)) Checks: boolean[] = [];
}

const IMessage = t.interface<object>('IMessage');

@model({ implements: [IMessage], msgpack: { unionKey: 0, array: true } })
class Ping {}

@model({ implements: [IMessage], id: 300 })
class Text {
  @field(t.string, { name: 'body' }) Body = '';
}

@model({ implements: [IMessage], id: 1, msgpack: { unionKey: -1 } })
class Batch {
  @field(t.list(t.nullable(IMessage)), { msgpack: { key: 0 } }) Items: (object | null)[] = [];
}

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const mapBy = <K>(key: Type<K>): Type<Map<K, number>> => t.map(key, t.int32);
const fullWidth = <T>(type: Type<T>): Type<T> => t.annotate(type, { msgpack: { fullWidth: true } });
const EPOCH = DateTime.parse('1970-01-01T00:00:00Z').ticks;

export default [
  interopCase({ name: 'key-gaps', codec: msgpack(Gapped), value: make(Gapped, { First: 1, Last: 'z' }) }),
  interopCase({
    name: 'string-keys',
    codec: msgpack(NamedChild),
    value: make(NamedChild, { Id: 7, Size: 2, Checks: [true] }),
  }),
  interopCase({
    name: 'union',
    codec: msgpack(IMessage),
    value: make(Batch, { Items: [new Ping(), null, make(Text, { Body: 'hi' }), new Batch()] }),
  }),
  interopCase({
    name: 'contractless',
    codec: msgpack(t.struct({ Name: t.string, Age: t.int32 })),
    value: { Name: 'Zoë', Age: 30 },
  }),
  interopCase({
    name: 'map-keys',
    codec: msgpack(
      t.tuple(mapBy(t.guid), mapBy(t.enum(Level)), mapBy(t.date), mapBy(t.boolean), mapBy(t.float64), mapBy(t.char)),
    ),
    value: [
      new Map([['00112233-4455-6677-8899-aabbccddeeff', 1]]),
      new Map([[Level.Below, 2]]),
      new Map([[new Date(1000), 3]]),
      new Map([[true, 4]]),
      new Map([[0.5, 5]]),
      new Map([['é', 6]]),
    ],
  }),
  interopCase({
    name: 'queue-and-pair',
    codec: msgpack(t.tuple(t.list(t.int32), t.tuple(t.string, t.int32), t.tuple(t.int32, t.int32, t.list(t.int32)))),
    value: [
      [1, 2],
      ['a', 1],
      [2, 3, [1, 2, 3, 4, 5, 6]],
    ],
  }),
  interopCase({
    name: 'header-sizes',
    codec: msgpack(
      t.tuple(t.list(t.list(t.int32)), t.list(t.map(t.int32, t.boolean)), t.list(t.string), t.list(t.string)),
    ),
    value: [
      [15, 16].map(range),
      [15, 16].map((count) => new Map(range(count).map((key) => [key, true]))),
      [31, 32, 255, 256].map((count) => 'a'.repeat(count)),
      [10, 11, 85, 86].map((count) => '€'.repeat(count)),
    ],
  }),
  interopCase({
    name: 'timestamp-sizes',
    codec: msgpack(t.list(t.dateTime)),
    value: [0n, 2n ** 32n - 1n, 2n ** 32n, 2n ** 34n - 1n, 2n ** 34n, -1n].flatMap((seconds) =>
      [0n, 9_999_999n].map((ticks) => new DateTime(EPOCH + seconds * 10_000_000n + ticks, 'utc')),
    ),
  }),
  interopCase({
    name: 'object-members',
    codec: msgpack(
      t.tuple(fullWidth(t.int32), fullWidth(t.uint8), fullWidth(t.int64), t.dynamic, t.dynamic, t.dynamic, t.dynamic),
    ),
    value: [1, 2, 3n, 'four', 5.5, true, null],
  }),
  interopCase({
    name: 'free-form',
    codec: msgpack(t.dynamic),
    value: { big: 1n, half: 0.5, at: new DateTime(EPOCH + 1n, 'utc'), list: ['a', null] },
  }),
];
