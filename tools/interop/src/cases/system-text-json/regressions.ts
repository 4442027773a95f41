import { field, model, t } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import { make } from '../../models/make.js';

@model()
class Slot<T> {
  @field(t.param<T>(0)) Content!: T;
}

@model({ baseArguments: [t.int32] })
class Labelled<T> extends Slot<number> {
  @field(t.param<T>(0)) Label!: T;
}

export default [
  interopCase({
    name: 'upper-case-sharp-s',
    codec: json(t.struct({ GrößeInZoll: t.int32 }), { naming: 'SNAKE_CASE' }),
    value: { GrößeInZoll: 9 },
  }),
  interopCase({
    name: 'generic-subtype-of-closed-base',
    codec: json(t.generic(Slot<number>, t.int32), { knownTypes: [t.generic(Labelled<string>, t.string)] }),
    value: make(Labelled<string>, { Content: 1, Label: 'a' }),
  }),
];
