import { bson } from '@polywire/bson';
import { define, migration, t } from '@polywire/core';
import { BSONRegExp, Double, Int32, serialize, Timestamp } from 'bson';
import { describe, expect, test } from 'vitest';
import { expectDocument, expectMember, failure, hex } from './support.js';

function animals(options = {}, lion = {}) {
  class Animal {}
  class Cat extends Animal {}
  class Lion extends Cat {
    Kind = 'Lion';
  }
  define(Animal, options);
  define(Cat, { abstract: true });
  define(Lion, { fields: { Kind: t.string }, ...lion });
  return { Animal, Cat, Lion };
}

describe('_t', () => {
  test.each([
    ['is the name of the subtype', {}, {}, { _t: 'Lion', Kind: 'Lion' }],
    ['is its tag', {}, { tag: 7 }, { _t: 7, Kind: 'Lion' }],
    [
      'lists the classes from a root class',
      { bson: { rootClass: true } },
      {},
      { _t: ['Animal', 'Cat', 'Lion'], Kind: 'Lion' },
    ],
    ['takes another name', { discriminator: 'type' }, {}, { type: 'Lion', Kind: 'Lion' }],
    ['gives way to a member', { abstract: true, discriminator: 'Kind' }, {}, { Kind: 'Lion' }],
    ['gives way to deduction', { abstract: true, discriminator: false }, {}, { Kind: 'Lion' }],
    ['gives way to a wrapper', { discriminator: { style: 'wrapper' } }, {}, { Lion: { Kind: 'Lion' } }],
    ['gives way to a pair', { discriminator: { style: 'pair' } }, {}, { _v: ['Lion', { Kind: 'Lion' }] }],
  ])('%s', (_name, options, lion, document) => {
    const { Animal, Lion } = animals(options, lion);
    expectDocument(Animal, new Lion(), document);
  });

  test.each([
    [{}, {}],
    [{ required: true }, { _t: 'Animal' }],
    [{ rootClass: true }, { _t: 'Animal' }],
  ])('of the declared class under %j is %j', (options, document) => {
    const { Animal } = animals({ bson: options });
    expectDocument(Animal, new Animal(), document);
  });

  test('is not written with asDeclared', () => {
    const { Animal, Lion } = animals({ bson: { rootClass: true } });
    expect(hex(bson(Animal, { asDeclared: true }).encode(new Lion()))).toBe('0500000000');
  });

  test('is read as a name or a list, at any position', () => {
    const { Animal, Lion } = animals();
    for (const _t of ['Lion', ['Animal', 'Lion']]) {
      expect(bson(Animal).decode(serialize({ Kind: 'Lion', _t }))).toStrictEqual(new Lion());
    }
  });

  test('of an unknown subtype is refused, or kept with the exact types of its members', () => {
    const { Animal } = animals();
    const members = { a: new Double(1), b: [new Int32(1), 1n], c: new Timestamp(1n), d: new BSONRegExp('a', 'x') };
    const ordered = new Map(['2', '1', '$ref', '$id'].map((key) => [key, key]));
    const bytes = serialize({ _t: ['Animal', 'Dog'], ...members, ordered });
    expect(failure(() => bson(Animal).decode(bytes)).code).toBe('unknown-subtype');
    const codec = bson(Animal, { unknownSubtypes: 'keep' });
    expect(hex(codec.encode(codec.decode(bytes)))).toBe(hex(bytes));
  });
});

describe('_id', () => {
  const int = t.int32;
  test.each([
    ['is Id', { a: int, Id: int }, { a: 1, _id: 1 }],
    ['is id', { id: int }, { _id: 1 }],
    ['is Id rather than id', { id: int, Id: int }, { id: 1, _id: 1 }],
    ['is the member that asks for it', { Id: int, Code: { type: int, bson: { name: '_id' } } }, { Id: 1, _id: 1 }],
    ['is not a member that has a name', { Id: { type: int, name: 'Id' } }, { Id: 1 }],
  ])('%s', (_name, fields, document) => {
    expectDocument(t.struct(fields), Object.fromEntries(Object.keys(fields).map((key) => [key, 1])), document);
  });

  test('survives a naming policy', () => {
    expectDocument(
      t.struct({ Id: int, MediaId: int }),
      { Id: 1, MediaId: 2 },
      { _id: 1, media_id: 2 },
      { naming: 'snake_case' },
    );
  });
});

describe('dictionaries', () => {
  const map = (...keys) => new Map(keys.map((key) => [key, true]));

  test.each([
    [t.string, undefined, map('a'), { a: true }],
    [t.int64, undefined, map(1n), [{ k: 1n, v: true }]],
    [t.annotate(t.enum({ On: 1 }), { bson: { representation: 'string' } }), undefined, map(1), { On: true }],
    [t.int32, 'document', map(1), { 1: true }],
    [t.string, 'arrayOfArrays', map('a\0'), [['a\0', true]]],
    [t.string, 'arrayOfDocuments', map('a'), [{ k: 'a', v: true }]],
  ])('have the form that suits their keys, or the one asked for (%#)', (key, dictionary, value, stored) => {
    expectMember(t.map(key, t.boolean), value, stored, { dictionary });
    expectDocument(t.struct({ v: t.map(key, t.boolean) }), { v: value }, { v: stored }, { dictionary });
  });

  test('keep any names, in order', () => {
    const value = map('size', '10', '1', '__proto__', '_bsontype', 'toBSON', '$ref', '$id', '');
    const codec = bson(t.map(t.string, t.boolean));
    expect(hex(codec.encode(value))).toBe(hex(serialize(value)));
    expect([...codec.decode(serialize(value))]).toEqual([...value]);
  });
});

test.each([
  ['lists in lists', t.list(t.nullable(t.list(t.int32))), [[], null, [1]], [[], null, [1]]],
  ['a stack', t.stack(t.int32), [1, 2], [1, 2]],
  ['a set', t.set(t.int32), new Set([2, 1]), [2, 1]],
  ['a tuple', t.tuple(t.boolean, t.list(t.string)), [true, ['a']], [true, ['a']]],
  ['a separated list', t.separated(t.int32, ','), [1, 2], '1,2'],
  [
    'a union of distinct BSON types',
    t.list(t.union(t.int32, t.string, t.date)),
    [1, 'a', new Date(0)],
    [1, 'a', new Date(0)],
  ],
  ['a union of numbers', t.union(t.int32, t.int64), 1n, [2, 1n]],
])('%s: exact document', (_name, type, value, stored) => expectMember(type, value, stored));

test('members are left out, computed and flattened as the model says', () => {
  const type = t.struct({
    missing: t.optional(t.int32),
    usual: { type: t.int32, default: 1, omitDefault: true },
    at: { type: t.struct({ x: t.int32 }), flatten: 'at_' },
  });
  expectDocument(type, { usual: 1, at: { x: 2 } }, { at_x: 2 });
});

test('a document without _version is migrated from version 1', () => {
  const migrations = { 1: migration(t.struct({ old: t.int32 }), ({ old }) => ({ now: old })) };
  const type = t.struct({ now: t.int32 }, { version: 2, migrations });
  expectDocument(type, { now: 1 }, { _version: 2, now: 1 });
  expect(bson(type).decode(serialize({ old: 1 }))).toEqual({ now: 1 });
});

test.each([
  [t.int32, 1, { _v: 1 }],
  [t.list(t.string), ['a'], { _v: ['a'] }],
  [t.nullable(t.struct({})), null, { _v: null }],
  [t.record(t.int32), { _v: 1 }, { _v: { _v: 1 } }],
])('a root that is no document is wrapped (%#)', (type, value, document) => expectDocument(type, value, document));
