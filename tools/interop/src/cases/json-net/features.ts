import { DateTime, DateTimeOffset, t } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import {
  Album,
  album,
  Box,
  Circle,
  circle,
  graph,
  Group,
  Keys,
  keys,
  Shape,
  shapes,
  Style,
  style,
} from '../../models/drawing.js';
import { make } from '../../models/make.js';

const options = { dialect: 'json-net', namespace: 'Drawing', assembly: 'JsonCases' } as const;
const all = { ...options, typeMarks: 'all' } as const;

const anything = t.list(
  t.union(
    [
      t.string,
      t.int64,
      t.float64,
      t.boolean,
      Circle,
      t.generic(Box<Circle>, Circle),
      t.generic(Box<number>, t.int32),
      t.list(t.int32),
      t.list(t.string, { json: { array: true } }),
      t.map(t.string, Shape),
      t.bytes,
    ],
    { discriminator: '$type' },
  ),
);
const objects = [
  ...['a', 1n, 2, true, circle(), make(Box<Circle>, { Content: circle() }), make(Box<number>, { Content: 3 })],
  ...[[4], ['b'], new Map([['k', circle()]]), Uint8Array.of(5)],
];

const Times = t.struct({ Utc: t.date, Local: t.dateTime, Offset: t.dateTimeOffset });

export default [
  ...(['auto', 'objects', 'all'] as const).flatMap((typeMarks) => [
    interopCase({
      name: `subtypes-${typeMarks}`,
      codec: json(t.list(Shape), { ...options, typeMarks }),
      value: shapes(),
    }),
    interopCase({ name: `collections-${typeMarks}`, codec: json(Album, { ...options, typeMarks }), value: album }),
  ]),
  interopCase({ name: 'object-members', codec: json(anything, options), value: objects }),
  interopCase({ name: 'full-assembly-names', codec: json(anything, all), value: objects }),
  interopCase({ name: 'mscorlib', codec: json(anything, { ...options, systemAssembly: 'mscorlib' }), value: objects }),
  interopCase({
    name: 'references-objects',
    codec: json(Group, { ...options, references: true }),
    value: graph(false),
  }),
  interopCase({ name: 'references-all', codec: json(Group, { ...options, references: true }), value: graph() }),
  interopCase({ name: 'references-and-names', codec: json(Group, { ...all, references: true }), value: graph() }),
  interopCase({ name: 'string-enums', codec: json(Style, { ...options, enums: 'name' }), value: style }),
  interopCase({ name: 'bare-non-finite', codec: json(t.list(t.float64), options), value: [-Infinity, Infinity, NaN] }),
  interopCase({ name: 'dictionary-keys', codec: json(Keys, options), value: keys }),
  interopCase({
    name: 'microsoft-dates',
    codec: json(Times, { ...options, dates: 'microsoft' }),
    value: {
      Utc: new Date('1969-07-20T20:17:40.005Z'),
      Local: DateTime.parse('2024-02-29T13:45:30+02:00'),
      Offset: DateTimeOffset.parse('2024-02-29T13:45:30-03:30'),
    },
  }),
];
