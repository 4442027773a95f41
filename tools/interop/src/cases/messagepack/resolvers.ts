import { DateTime, field, model, override, t } from '@polywire/core';
import { msgpack, type MsgpackOptions } from '@polywire/msgpack';
import { type Case, interopCase } from '../../case.js';
import { type Extreme, extremes } from '../../models/extremes.js';
import { make } from '../../models/make.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

const native: MsgpackOptions = { native: ['dateTime', 'guid', 'decimal'] };
const typeless: MsgpackOptions = { typeless: true, native: ['dateTime'] };

function withOptions(prefix: string, options: MsgpackOptions, names: (keyof typeof extremes)[]): Case[] {
  return names.map((name) => {
    const { type, value }: Extreme<unknown> = extremes[name];
    return interopCase({ name: `${prefix}-${name}`, codec: msgpack(type, options), value });
  });
}

@model({ abstract: true })
abstract class Animal {
  @field(t.string) Name = '';
}

@model({ msgpack: { typeName: 'MessagePackCases.Dog, MessagePackCases' } })
class Dog extends Animal {
  @field(t.dateTime) Born: DateTime = new DateTime(0n);
}

@model({
  msgpack: { typeName: 'MessagePackCases.Cage`1[[MessagePackCases.Animal, MessagePackCases]], MessagePackCases' },
})
class Cage extends Animal {
  @field(Animal) Inside!: Animal;
}

const Zoo = t.struct({
  Animals: t.list(t.nullable(Animal)),
  Mascot: t.union(t.annotate(t.int32, { msgpack: { fullWidth: true } }), t.string, Dog),
});

const VERSION = 'Version=1.0.0.0, Culture=neutral, PublicKeyToken=null';
const versioned = override(Dog, { msgpack: { typeName: `MessagePackCases.Dog, MessagePackCases, ${VERSION}` } });
const dog = make(Dog, { Name: 'Rex', Born: DateTime.parse('2020-01-02') });

export default [
  ...withOptions('native', native, [
    'guid',
    'decimal',
    'date-time-utc',
    'date-time-unspecified',
    'date-time-local',
    'date-time-offset',
  ]),
  interopCase({
    name: 'native-first-local-time',
    codec: msgpack(t.dateTime, native),
    value: DateTime.parse('0001-01-01T00:00:00+02:00'),
  }),
  interopCase({ name: 'native-orders', codec: msgpack(OrderBook, native), value: sampleOrders() }),
  ...withOptions('names', { enums: 'name' }, ['enum', 'flags']),
  interopCase({ name: 'typeless-root', codec: msgpack(Animal, { ...typeless, overrides: [versioned] }), value: dog }),
  interopCase({
    name: 'typeless-members',
    codec: msgpack(Zoo, typeless),
    value: { Animals: [dog, null, make(Cage, { Name: 'x'.repeat(300), Inside: new Dog() })], Mascot: 7 },
  }),
];
