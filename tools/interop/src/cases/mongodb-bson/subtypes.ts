import { bson } from '@polywire/bson';
import { field, model, t } from '@polywire/core';
import { interopCase } from '../../case.js';
import { make } from '../../models/make.js';

const IPet = t.interface<Animal>('IPet');

@model({ bson: { rootClass: true } })
class Animal {
  @field(t.string) Name = '';
}

@model({ abstract: true })
abstract class Cat extends Animal {}

@model({ tag: 'lion', implements: [IPet] })
class Lion extends Cat {
  @field(t.boolean) Mane = false;
}

const Zoo = t.struct({ Animals: t.list(Animal), King: Lion, Pet: IPet, ByCage: t.map(t.string, t.nullable(Animal)) });

@model({ bson: { required: true } })
class Receipt {
  @field(t.int32) Total = 0;
}

@model({ abstract: true })
abstract class Parcel {}

@model()
class Box<T> extends Parcel {
  @field(t.param<T>(0)) Content!: T;
}

const boxes = [t.int32, Receipt, t.list(t.string), t.map(t.string, t.bytes)].map((content) => t.generic(Box, content));

@model({ abstract: true, discriminator: 'Kind' })
abstract class Unit {
  @field(t.string) Kind = '';
}

@model()
class Retail extends Unit {
  @field(t.int32) Tills = 0;
}

@model()
class Depot extends Unit {
  @field(t.int32) Docks = 0;
}

@model({ abstract: true, discriminator: 'type' })
abstract class Signal {}

@model()
class Click extends Signal {
  @field(t.int32) X = 0;
}

export default [
  interopCase({
    name: 'hierarchy',
    codec: bson(Zoo),
    value: {
      Animals: [make(Animal, { Name: 'Ant' }), make(Lion, { Name: 'Leo', Mane: true })],
      King: make(Lion, { Name: 'Rex' }),
      Pet: make(Lion, { Name: 'Tom' }),
      ByCage: new Map([
        ['2', make(Lion, { Name: 'Ida' })],
        ['1', null],
      ]),
    },
  }),
  interopCase<Animal>({ name: 'hierarchy-root', codec: bson(Animal), value: make(Lion, { Name: 'Leo' }) }),
  interopCase({ name: 'required-discriminator', codec: bson(Receipt), value: make(Receipt, { Total: 3 }) }),
  interopCase({
    name: 'generic-subtypes',
    codec: bson(t.struct({ Content: t.list(Parcel) }), { knownTypes: boxes }),
    value: { Content: [1, make(Receipt, { Total: 2 }), ['a'], new Map()].map((Content) => make(Box, { Content })) },
  }),
  interopCase<Signal>({ name: 'discriminator-name', codec: bson(Signal), value: make(Click, { X: 4 }) }),
  interopCase({
    name: 'member-discriminator',
    codec: bson(t.struct({ Content: t.list(Unit) })),
    value: { Content: [make(Retail, { Kind: 'Retail', Tills: 2 }), make(Depot, { Kind: 'Depot', Docks: 9 })] },
  }),
];
