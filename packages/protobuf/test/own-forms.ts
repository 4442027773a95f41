import { DateOnly, DateTime, DateTimeOffset, Decimal, t, TimeOnly, TimeSpan } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';

const numbered = (types) =>
  Object.fromEntries(Object.entries(types).map(([key, type], i) => [key, { type, id: i + 1 }]));
const times = ['', 'Z', '-03:30'].map((zone) => DateTime.parse(`2024-02-29T13:45:30.1234567${zone}`));
const offset = DateTimeOffset.parse('2024-02-29T13:45:30.1234567+05:45');

const Values = t.struct(
  numbered({
    empty: t.nullable(t.list(t.int32)),
    nothing: t.optional(t.nullable(t.string)),
    nested: t.list(t.nullable(t.list(t.int32))),
    maps: t.list(t.map(t.float64, t.string)),
    union: t.list(t.union(t.int32, t.string, t.list(t.boolean), t.struct(numbered({ x: t.int32 }), { id: 4 }))),
    named: t.enum(['on', 'off']),
    offset: t.dateTimeOffset,
    times: t.list(t.dateTime),
    stamps: t.list(t.dateTime, { protobuf: { compatibilityLevel: 240 } }),
    dynamic: t.dynamic,
  }),
  { version: 3 },
);

const Graph = t.struct(
  numbered({
    self: t.lazy(() => Graph),
    lists: t.list(t.list(t.int32)),
    a: t.map(t.int32, t.int32),
    b: t.map(t.int32, t.int32),
  }),
);
const [list, map] = [[1], new Map([[1, 2]])];
const graph = { self: undefined, lists: [list, list], a: map, b: map };
graph.self = graph;

/** Every wire form that is Polywire's own, by the name of its fixture. */
export const ownForms = {
  values: {
    codec: protobuf(Values),
    value: {
      empty: [],
      nothing: null,
      nested: [[], null, [1, 2]],
      maps: [new Map([[0.5, 'a']])],
      union: [0, 'a', [true], { x: 1 }],
      named: 'off',
      offset,
      times,
      stamps: times,
      dynamic: {
        json: [null, 1, 1.5, 'a', true],
        map: new Map([[1, 'a']]),
        exact: [
          -1n,
          2n ** 63n,
          Uint8Array.of(1),
          new Decimal('1.50'),
          new Date(1),
          ...times,
          offset,
          new DateOnly(1),
          new TimeOnly(1n),
          new TimeSpan(-1n),
        ],
      },
    },
  },
  references: { codec: protobuf(Graph, { references: true }), value: graph },
  'null-root': { codec: protobuf(t.nullable(Values)), value: null },
};
