import { DateTime, DateTimeOffset, Decimal, t, TimeSpan } from '@polywire/core';
import type { Case } from '../case.js';
import { shapes, struct } from './support.js';

const { Shape, values } = shapes();
const Level = t.enum({ Low: 1, High: 2, Top: 2 }, { name: 'Level' });
const local = DateTime.parse('2026-03-04T05:06:07+02:00');
const everything = [
  ...[null, true, 1.5, 'x', -(2n ** 60n), 2n ** 63n, Uint8Array.of(1), new Decimal('1.50'), new Date(0), local],
  ...[DateTimeOffset.parse('2026-03-04T05:06:07+02:00'), new TimeSpan(10_000_000n), { a: [1] }, new Map([[1, 2]])],
];

export const valueCases: Case[] = [
  {
    name: 'presence and defaults',
    type: struct('Settings', {
      Size: { type: t.int32, default: 5, xml: { attribute: true } },
      Level: { type: Level, default: 2 },
      Title: { type: t.string, default: 'a "b"\n' },
      Must: { type: t.int32, default: 1, required: true },
      Note: t.optional(t.nullable(t.string)),
      Count: t.nullable(t.int32),
      Tags: t.optional(t.list(t.string)),
    }),
    values: [
      { Size: 5, Level: 2, Title: 'a "b"\n', Must: 1, Count: null },
      { Size: 0, Level: 1, Title: '', Must: 2, Note: null, Count: 0, Tags: [] },
    ],
    options: { omitDefaults: true, omitNulls: true },
    wrong: { json: [['"Must":1', '']], xml: [['<Must>1</Must>', '']] },
    prints: ['Size: 0 Level: Low', 'Count: 0', 'field: 5 is_null: true', 'field: 7 is_empty: true'],
  },
  {
    name: 'enums',
    type: struct('Enums', {
      Open: t.enum({ A: 0 }, { name: 'Open', open: true }),
      Flags: t.list(t.flags({ Read: 1, Write: 2, Rest: 12 }, { name: 'Access' })),
      Spaced: t.flags({ A: 1, B: 2 }, { name: 'Spaced', names: { A: 'a (1)', B: 'b c' } }),
      Word: t.enum(['on', 'off']),
      Other: t.enum({ Low: 0, low: 1, option: -2 }, { name: 'Other' }),
      Level,
    }),
    values: [{ Open: 7, Flags: [0, 3, 5, 15], Spaced: 3, Word: 'on', Other: -2, Level: 1 }],
    options: { enums: 'name' },
    wrong: {
      json: [
        ['"on"', '"up"'],
        ['Read, Write', 'Read, Fly'],
      ],
      xml: [
        ['>on<', '>up<'],
        ['Read Write', 'Read Fly'],
      ],
    },
    prints: ['Open: 7', 'Word: "on" Other: Other_option Level: Low'],
  },
  {
    name: 'unions',
    type: t.list(
      t.nullable(
        t.union([t.int32, t.float64, t.guid, t.string, t.bytes, t.list(t.int32), Shape], {
          ids: [1, 2, 3, 4, 5, 6, 7],
        }),
      ),
    ),
    values: [[1, 1.5, NaN, 'x', '0f8fad5b-d9cb-469f-a165-70867728950e', Uint8Array.of(1), [1], null, ...values]],
    wrong: { json: [['[1,', '[true,']], xml: [['>1<', '>x<']] },
  },
  {
    name: 'a union whose branches look alike',
    type: struct('Times', { At: t.list(t.union(t.date, t.dateTime)) }),
    values: [{ At: [new Date(0), local] }],
    loose: true,
  },
  {
    name: 'dynamic values',
    type: struct('Bag', { Id: t.int32, Items: t.list(t.dynamic), Last: t.dynamic }),
    values: [{ Id: 1, Items: everything, Last: null }],
    wrong: { json: [['"Id":1', '"Id":true']], 'xml/xml-serializer': [['Id>1', 'Id>x']] },
    prints: ['int64_value: -1152921504606846976', 'decimal_value: "1.50"', 'offset_minutes: 120', 'float64_value: 1.5'],
    loose: true,
  },
  { name: 'a dynamic root', type: t.dynamic, values: [everything], only: ['json', 'protobuf'], loose: true },
  { name: 'a scalar root', type: t.nullable(t.int16), values: [-3, null], wrong: { json: [['-3', '32768']] } },
  {
    name: 'awkward names',
    type: struct('string', {
      ['__proto__x']: t.int32,
      'a b': t.int32,
      a_b: t.int32,
      '1st': t.tuple(t.int32, t.nullable(t.string)),
      log: t.map(t.string, struct('LogEntry', {})),
      subtype: struct('bcl', { At: t.guid }),
    }),
    values: [
      {
        ['__proto__x']: 1,
        'a b': 2,
        a_b: 3,
        '1st': [4, null],
        log: new Map([['k', {}]]),
        subtype: { At: '0f8fad5b-d9cb-469f-a165-70867728950e' },
      },
    ],
  },
  {
    name: 'the other forms of JSON',
    type: struct('Forms', { N: t.int64, F: t.float32, At: t.dateTime, Span: t.timeSpan, Keys: t.map(Level, t.char) }),
    values: [{ N: -1n, F: 1e20, At: local, Span: new TimeSpan(-15n), Keys: new Map([[1, 'c']]) }].map((value) => ({
      ...value,
      F: Math.fround(value.F),
    })),
    options: { quotedNumbers: 'write', dates: 'microsoft', durations: 'iso', naming: 'snake_case' },
    wrong: { 'json/json-net': [['"Low"', '"Mid"']], json: [['"c"', '"cc"']] },
  },
];
