import { t, TimeSpan } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { extremes } from '../../models/extremes.js';

const proto3 = { dialect: 'proto3' } as const;
const zigzag = { protobuf: { format: 'zigzag' } } as const;
const fixed = { protobuf: { format: 'fixed' } } as const;
const wrapped = { protobuf: { nullWrappedValue: true } };
const choice = { protobuf: { oneof: 'choice' } };

const Colour = t.enum({ None: 0, Red: 1 } as Record<string, number>, { open: true });
const Leaf = t.struct({ value: { type: t.int32, id: 1 } });

const Singles = t.struct({
  number: { type: t.int32, id: 1 },
  zigzag: { type: t.int64, id: 2, ...zigzag },
  unsigned: { type: t.uint32, id: 3, ...fixed },
  signed: { type: t.int64, id: 4, ...fixed },
  real: { type: t.float64, id: 5 },
  flag: { type: t.boolean, id: 6 },
  text: { type: t.string, id: 7 },
  blob: { type: t.bytes, id: 8 },
  colour: { type: Colour, id: 9 },
  leaf: { type: t.optional(Leaf), id: 10 },
  present: { type: t.optional(t.int32), id: 11 },
  absent: { type: t.optional(t.string), id: 12 },
  count: { type: t.optional(t.int32), id: 13, ...choice },
  other: { type: t.optional(Leaf), id: 14, ...choice },
  last: { type: t.int32, id: 536_870_911 },
});

const Collections = t.struct({
  none: { type: t.list(t.int32), id: 1 },
  one: { type: t.list(t.int32), id: 2, ...zigzag },
  several: { type: t.list(t.uint64), id: 3, ...fixed },
  colours: { type: t.list(Colour), id: 4 },
  unpacked: { type: t.list(t.int32), id: 5, protobuf: { packed: false } },
  leaves: { type: t.list(Leaf), id: 6 },
  texts: { type: t.record(t.string), id: 7 },
  coloured: { type: t.map(t.annotate(t.int32, zigzag), Colour), id: 8 },
  objects: { type: t.map(t.boolean, Leaf), id: 9 },
  blobs: { type: t.map(t.annotate(t.uint64, fixed), t.bytes), id: 10 },
});

const WellKnown = t.struct({
  times: { type: t.list(t.dateTime), id: 1 },
  spans: { type: t.list(t.timeSpan), id: 2 },
  zeroSpan: { type: t.timeSpan, id: 3 },
  null: { type: t.nullable(t.int32), id: 4, ...wrapped },
  zero: { type: t.nullable(t.int32), id: 5, ...wrapped },
  text: { type: t.nullable(t.string), id: 6, ...wrapped },
  numbers: { type: t.list(t.int64), id: 7, ...wrapped },
  values: { type: t.record(t.nullable(t.int32)), id: 8, ...wrapped },
  json: { type: t.dynamic, id: 9 },
});

export default [
  interopCase({
    name: 'zeros',
    codec: protobuf(Singles, proto3),
    value: {
      number: 0,
      zigzag: 0n,
      unsigned: 0,
      signed: 0n,
      real: 0,
      flag: false,
      text: '',
      blob: new Uint8Array(),
      colour: 0,
      present: 0,
      count: 0,
      last: 0,
    },
  }),
  interopCase({
    name: 'singles',
    codec: protobuf(Singles, proto3),
    value: {
      number: -1,
      zigzag: -(2n ** 63n),
      unsigned: 2 ** 32 - 1,
      signed: -2n,
      real: 0.5,
      flag: true,
      text: 'é😀',
      blob: Uint8Array.of(0, 255),
      colour: 7,
      leaf: { value: 0 },
      absent: '',
      other: { value: 1 },
      last: 1,
    },
  }),
  interopCase({
    name: 'collections',
    codec: protobuf(Collections, proto3),
    value: {
      none: [],
      one: [-1],
      several: [0n, 2n ** 64n - 1n],
      colours: [0, -3],
      unpacked: [0, 1],
      leaves: [{ value: 0 }, { value: 1 }],
      texts: { '': '', a: 'b' },
      coloured: new Map().set(0, 0).set(-1, 1),
      objects: new Map([[false, { value: 0 }]]),
      blobs: new Map().set(0n, new Uint8Array()).set(1n, Uint8Array.of(1)),
    },
  }),
  interopCase({
    name: 'well-known',
    codec: protobuf(WellKnown, proto3),
    value: {
      times: extremes['date-time-utc'].value,
      spans: [new TimeSpan(-15_000_001n), new TimeSpan(1n)],
      zeroSpan: new TimeSpan(0n),
      null: null,
      zero: 0,
      text: '',
      numbers: [0n, -1n],
      values: { a: 0, b: 1 },
      json: { a: [0, 1.5, '', false, null], b: {} },
    },
  }),
];
