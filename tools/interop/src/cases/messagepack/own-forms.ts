import { field, model, t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { interopCase } from '../../case.js';
import { make } from '../../models/make.js';

@model()
class Point {
  @field(t.int32, { msgpack: { key: 0 } }) X = 0;
}

@model({ id: 3 })
class Point2 extends Point {
  @field(t.int32, { msgpack: { key: 1 } }) Y = 0;
}

const Round = t.interface<object>('Round');
const Marked = t.interface<object>('Marked', { discriminator: 'kind' });

@model({ implements: [Round] })
class Disc {
  @field(t.int32) r = 2;
}

@model({ implements: [Marked] })
class Ring {
  @field(t.int32) r = 2;
}

const Sparse = t.struct({
  Note: { type: t.optional(t.nullable(t.string)), msgpack: { key: 0 } },
  Label: { type: t.optional(t.string), msgpack: { key: 1 } },
  Count: { type: t.int32, msgpack: { key: 2 } },
  Extra: { type: t.optional(t.int32), msgpack: { key: 3 } },
});

const shared = make(Point, { X: 5 });

export default [
  interopCase({
    name: 'own-references',
    codec: msgpack(t.tuple(Point, Point), { references: true }),
    value: [shared, shared],
  }),
  interopCase({ name: 'own-subtype-by-name', codec: msgpack(Round), value: new Disc() }),
  interopCase({ name: 'own-subtype-of-array', codec: msgpack(Point), value: make(Point2, { X: 1, Y: 2 }) }),
  interopCase({ name: 'own-mark-entry', codec: msgpack(Marked), value: new Ring() }),
  interopCase({
    name: 'own-union-pair',
    codec: msgpack(t.union(t.decimal, t.guid)),
    value: '00112233-4455-6677-8899-aabbccddeeff',
  }),
  interopCase({
    name: 'own-missing-members',
    codec: msgpack(Sparse),
    value: { Count: 3 },
    readsBackAs: { Note: null, Count: 3 },
    bytesDiffer: '.NET has no missing members, and writes nil in a gap',
  }),
];
