import { DateTimeOffset, model, t } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';

@model()
class Parcel {}

@model({ json: { namespace: '' } })
class Bare extends Parcel {}

const Journal = t.struct(
  { At: t.dateTimeOffset, Counts: t.map(t.string, t.int32), Undo: t.stack(t.int32) },
  { name: 'Journal' },
);

const options = { dialect: 'data-contract', namespace: 'JsonCases.Regressions' } as const;

export default [
  interopCase({ name: 'empty-contract-namespace', codec: json(Parcel, options), value: new Bare() }),
  interopCase({
    name: 'marked-framework-types',
    codec: json(Journal, { ...options, typeMarks: 'objects' }),
    value: { At: DateTimeOffset.parse('2024-02-29T13:45:30+01:00'), Counts: new Map([['a', 1]]), Undo: [1, 2] },
  }),
];
