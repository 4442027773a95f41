import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import { Circle, circle, Keys, keys, Label, Shape, shapes } from '../../models/drawing.js';
import { make } from '../../models/make.js';

const options = { dialect: 'data-contract', namespace: 'Drawing' } as const;

export default [
  interopCase({ name: 'subtypes', codec: json(t.list(Shape), options), value: shapes() }),
  interopCase({ name: 'always-marked', codec: json(Circle, { ...options, typeMarks: 'objects' }), value: circle() }),
  interopCase({ name: 'contract-names', codec: json(Shape, options), value: make(Label, { Name: 'l', Text: 't' }) }),
  interopCase({
    name: 'object-members',
    codec: json(t.list(t.union(t.string, t.int32, t.boolean, Circle)), options),
    value: ['a', 1, true, circle()],
  }),
  interopCase({ name: 'dictionary-keys', codec: json(Keys, options), value: keys }),
  interopCase({
    name: 'simple-dictionaries',
    codec: json(t.list(Shape), { ...options, maps: 'object' }),
    value: shapes(),
  }),
  interopCase({ name: 'stack-with-spare-room', codec: json(t.stack(t.string), options), value: ['bottom', 'top'] }),
];
