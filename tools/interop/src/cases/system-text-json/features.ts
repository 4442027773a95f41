import { type Naming, t, type Type } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import {
  Album,
  album,
  Brush,
  graph,
  Group,
  ITool,
  Keys,
  keys,
  Pen,
  Shape,
  shapes,
  Style,
  style,
} from '../../models/drawing.js';
import { make } from '../../models/make.js';

const namings: Record<string, Naming> = {
  camel: 'camelCase',
  'snake-lower': 'snake_case',
  'snake-upper': 'SNAKE_CASE',
  'kebab-lower': 'kebab-case',
  'kebab-upper': 'KEBAB-CASE',
};

const pen = (options = {}): Type<{ Width: number }> => t.struct({ Width: t.int32 }, { name: 'Pen', ...options });
const ownForms = t.tuple(
  pen({ discriminator: { style: 'wrapper' } }),
  pen({ discriminator: { style: 'pair' } }),
  t.union(t.int32, t.int64),
  pen({ version: 2 }),
);

export default [
  interopCase({ name: 'subtypes', codec: json(t.list(Shape)), value: shapes() }),
  interopCase({
    name: 'integer-discriminators',
    codec: json(t.list(ITool)),
    value: [make(Pen, { Width: 2 }), make(Brush, { Wet: true })],
  }),
  interopCase({ name: 'indented', codec: json(t.list(Shape), { indent: 2 }), value: shapes() }),
  interopCase({ name: 'references', codec: json(Group, { references: true }), value: graph() }),
  interopCase({ name: 'references-and-arrays', codec: json(Album, { references: true }), value: album }),
  interopCase({ name: 'string-enums', codec: json(Style, { enums: 'name' }), value: style }),
  interopCase({ name: 'omitted-nulls', codec: json(Style, { omitNulls: true }), value: style }),
  interopCase({ name: 'quoted-numbers', codec: json(Style, { quotedNumbers: 'write' }), value: style }),
  interopCase({ name: 'dictionary-keys', codec: json(Keys), value: keys }),
  interopCase({ name: 'own-forms', codec: json(ownForms), value: [{ Width: 2 }, { Width: 2 }, 5n, { Width: 2 }] }),
  ...Object.entries(namings).map(([name, naming]) =>
    interopCase({ name: `naming-${name}`, codec: json(Style, { naming }), value: style }),
  ),
];
