import { define, field, migration, model, override, t } from '@polywire/core';
import { expect, test } from 'vitest';
import { failureOf, plainJson } from './plain-json.js';

test('all faults of a model come in one error', () => {
  class Unmodelled {}
  @model()
  class Faulty {
    @field(t.string, { name: 'b' }) a = '';
    @field(t.string) b = '';
    @field(Unmodelled) c;
    @field(t.list(t.optional(t.int32))) d;
    @field(t.string) get e() {
      return '';
    }
  }
  const error = failureOf(() => plainJson(Faulty));
  expect(error.code).toBe('invalid-model');
  expect(error.message.split('\n')).toEqual([
    'The model cannot be stored as plain-json:',
    '- Faulty.c: Unmodelled has no model. Add @model() to the class, or call define',
    '- Faulty.d: only a member can be optional. Use t.nullable',
    '- Faulty.e: it cannot be assigned. Use computed, fill or set on the field, or create on the class',
    '- Faulty: a and b are both stored as b',
  ]);
});

const Endless = t.list(t.lazy(() => Endless));
const Inside = t.struct({ self: { type: t.lazy(() => Inside), flatten: true } });
const unrecognised = t.convert(t.string, { encode: String, decode: Number });

test.each([
  ['an undefined type', t.struct({ a: undefined }), 'undefined is not a type'],
  ['a list that is its own item', Endless, 'only through a class or a struct'],
  ['an object as a key', t.map(t.struct({}), t.int32), 'must be stored as a scalar or an enum'],
  ['a parameter without an argument', t.struct({ a: t.param() }), 'type argument 0 is missing'],
  [
    'a default that would be shared',
    t.struct({ a: { type: t.map(t.string, t.int32), default: new Map() } }),
    'Use a function',
  ],
  ['a type flattened into itself', Inside, 'into itself'],
  ['a flattened list', t.struct({ a: { type: t.list(t.int32), flatten: true } }), 'only a concrete class or a struct'],
  [
    'an absent object that leaves no trace',
    t.struct({ a: { type: t.optional(t.struct({ b: t.optional(t.int32) })), flatten: true } }),
    'always written',
  ],
  [
    'a gap in the migrations',
    t.struct({}, { version: 3, migrations: { 1: migration(t.struct({}), () => ({})) } }),
    'no chain of migrations',
  ],
  ['a converter that a union cannot recognise', t.union(unrecognised, t.boolean), 'needs "is"'],
  ['a default of another type', t.struct({ a: { type: t.int64, default: 0 } }), 'its default is the number 0'],
  [
    'a frozen Map as a default',
    t.struct({ a: { type: t.map(t.string, t.int32), default: Object.freeze(new Map()) } }),
    'Use a function',
  ],
  [
    'a member that is required and optional',
    t.struct({ a: { type: t.optional(t.int32), required: true } }),
    'both required',
  ],
  [
    'a condition whose member could not be read back',
    t.struct({ a: { type: t.int32, when: () => true } }),
    'decoding would fail',
  ],
  [
    'a filled list that may be null',
    t.struct({ a: { type: t.nullable(t.list(t.int32)), fill: true } }),
    'not optional or nullable',
  ],
  ['a collection class without its items', define(class Page extends Array {}), 'its items would be lost'],
  ['one id for two strings', t.enum(['a', 'b'], { ids: { a: 1, b: 1 } }), 'a unique id'],
  ['a comma in the name of a flag', t.flags({ A: 1 }, { names: { A: 'a,b' } }), 'cannot contain a comma'],
  [
    'a discriminator that only some types have',
    t.union([t.struct({ k: t.string }), t.struct({})], { discriminator: 'k' }),
    'Option2 needs it too',
  ],
  ['a constructor of the language', t.list(Date), 'Use t.date'],
  ['an enum beyond its type', t.enum({ Big: 256 }, { type: t.uint8 }), 'not a uint8'],
])('refuses %s', (_, type, message) => {
  expect(failureOf(() => plainJson(type))).toMatchObject({
    code: 'invalid-model',
    message: expect.stringContaining(message),
  });
});

test('refuses an override of a member that does not exist', () => {
  const type = t.struct({ a: t.int32 });
  expect(() => plainJson(type, { overrides: [override(type, { fields: { b: false } })] })).toThrow(
    'Object.b: an override names it',
  );
});

test('refuses to keep unknown members together with references', () => {
  expect(() => plainJson(t.struct({}), { references: true, unknownMembers: 'keep' })).toThrow(
    'cannot be combined with references',
  );
});

test('refuses a generic class whose arguments grow without end', () => {
  @model()
  class Nest {
    @field(t.optional(t.lazy(() => t.generic(Nest, t.list(t.param()))))) inner;
  }
  expect(failureOf(() => plainJson(t.generic(Nest, t.int32))).code).toBe('invalid-model');
});

test('refuses a base class with fields and no model, whose members would be lost', () => {
  model();
  class Base {
    @field(t.int32) id = 0;
  }
  @model()
  class Derived extends Base {}
  expect(() => plainJson(Derived)).toThrow('Base has a @field, so it needs @model()');
});

test('refuses a second model for one class', () => {
  const type = define(class Twice {});
  expect(() => define(type)).toThrow('Twice already has a model');
});

test.each([
  { naming: 'camel' },
  { unknownMembers: 'skip' },
  { limits: { deep: 1 } },
  { limits: { depth: NaN } },
  { dialect: 'x' },
])('refuses the options %j', (options) =>
  expect(failureOf(() => plainJson(t.int32, options)).code).toBe('invalid-option'),
);
