import { DateTimeOffset, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';

const OwnForms = t.struct({
  Empty: { type: t.nullable(t.list(t.int32)), id: 1 },
  Null: { type: t.optional(t.nullable(t.string)), id: 2 },
  WithoutNulls: { type: t.list(t.nullable(t.int32)), id: 3 },
  Nested: { type: t.list(t.list(t.int32)), id: 4 },
  Instant: { type: t.dateTimeOffset, id: 5 },
  Union: { type: t.union([t.int32, t.string], { ids: [1, 3] }), id: 6 },
  Named: { type: t.enum(['on', 'off']), id: 7 },
  Dynamic: { type: t.dynamic, id: 8 },
  Identified: { type: t.struct({ Value: { type: t.int32, id: 1 } }, { version: 1, references: true }), id: 9 },
});

const common = { Nested: [[1, 2], [3]], Union: 0, Named: 'on' as const, Dynamic: 'x', Identified: { Value: 7 } };

export default [
  interopCase({
    name: 'own-forms',
    codec: protobuf(OwnForms),
    value: {
      ...common,
      Empty: [],
      Null: null,
      WithoutNulls: [1, null, 2],
      Instant: DateTimeOffset.parse('2024-02-29T13:45+05:45'),
    },
    readsBackAs: { ...common, Empty: null, WithoutNulls: [1, 2], Instant: DateTimeOffset.parse('2024-02-29T08:00Z') },
    bytesDiffer: 'Polywire adds marks, a version and an offset, which protobuf-net skips',
  }),
];
