import { define, t } from '@polywire/core';
import { describe, expect, test } from 'vitest';
import { expectTree, failure, treeFormat } from './trees.js';

const withForms = (forms) => treeFormat({ forms: () => forms });

class Animal {}
class Cat extends Animal {
  lives = 9;
}
define(Animal);
define(Cat, { fields: { lives: t.int32 } });

describe('leaf', () => {
  const hex = { tokens: ['string'], write: (value) => value.toString(16), read: (plain) => parseInt(plain, 16) };
  const format = withForms({
    leaf: (_node, usual, annotations) =>
      annotations.findLast((options) => 'digits' in options)?.digits.hex ? hex : usual,
  });

  test('gets the options of the field through collections, but not for keys or inside objects', () => {
    const type = t.struct({
      list: { type: t.list(t.map(t.int32, t.int32)), digits: { hex: true } },
      inner: { type: t.struct({ n: t.int32 }), digits: { hex: true } },
      own: { type: t.annotate(t.int32, { digits: { hex: false } }), digits: { hex: true } },
    });
    const value = { list: [new Map([[255, 255]])], inner: { n: 255 }, own: 255 };
    expectTree(format(type), value, { list: [{ 255: 'ff' }], inner: { n: 255 }, own: 255 });
  });

  test('decides by its tokens whether a union needs ids', () => {
    const number = t.annotate(t.int32, { digits: { hex: true } });
    expectTree(format(t.union(number, t.boolean)), 255, 'ff');
    expectTree(format(t.union(number, t.string)), 255, [1, 'ff']);
  });

  test('also serves the leaves of t.dynamic', () => {
    expectTree(format(t.annotate(t.dynamic, { digits: { hex: true } })), { a: [255, null] }, { a: ['ff', null] });
  });
});

test.each([
  ['object', { 7: true }],
  ['pairs', [[7, true]]],
  ['entries', [{ k: 7, value: true }]],
])('map chooses the form %s, and any form is read', (form, document) => {
  const type = t.map(t.int32, t.boolean);
  const names = { key: 'k' };
  expectTree(withForms({ names, map: () => form })(type), new Map([[7, true]]), document);
  expect(withForms({ names })(type).decode(document)).toEqual(new Map([[7, true]]));
});

test('stacksFrom turns stacks alone', () => {
  const type = t.struct({ stack: t.stack(t.int32), list: t.list(t.int32) });
  const value = { stack: [1, 2], list: [1, 2] };
  expectTree(treeFormat()(type), value, { stack: [2, 1], list: [1, 2] });
  expectTree(withForms({ stacksFrom: 'bottom' })(type), value, value);
});

test('names replaces those of marks and references', () => {
  const format = withForms({ names: { type: 'T', id: 'I', ref: 'R', values: 'V' } });
  const cat = new Cat();
  const document = { I: '1', V: [{ I: '2', T: 'Cat', lives: 9 }, { R: '2' }] };
  expectTree(format(t.list(Animal), { references: true }), [cat, cat], document);
});

describe('memberName', () => {
  const format = withForms({ memberName: ({ name }) => name.toUpperCase() });

  test('renames members', () => expectTree(format(Cat), new Cat(), { LIVES: 9 }));

  test('cannot give two members one name', () => {
    expect(failure(() => format(t.struct({ a: t.int32, A: t.int32 }))).code).toBe('invalid-model');
  });

  test('lets no kept member overwrite a declared one', () => {
    const value = Object.assign(format(t.struct({}), { unknownMembers: 'keep' }).decode({ A: 1 }), { a: 2 });
    const codec = format(t.struct({ a: t.int32 }));
    expect(failure(() => codec.encode(value)).code).toBe('data-loss');
    expect(codec.encode(value, { allowLoss: ['kept'] })).toEqual({ A: 2 });
  });
});

describe('tag and mark', () => {
  const tag = ({ name }) => name.toLowerCase();
  const format = withForms({ tag, mark: ({ levels }) => levels.map(tag) });

  test('spell the mark, also for the declared type', () => {
    for (const type of [Animal, Cat]) expectTree(format(type), new Cat(), { $type: ['animal', 'cat'], lives: 9 });
  });

  test('give way to asDeclared', () => expect(format(Animal, { asDeclared: true }).encode(new Cat())).toEqual({}));

  test('leave the mark of a kept subtype as it was', () => {
    const codec = format(Animal, { unknownSubtypes: 'keep' });
    const document = { $type: ['animal', 'dog'], tricks: 2 };
    expect(codec.encode(codec.decode(document))).toEqual(document);
  });
});

test('object makes every object of the tree', () => {
  const format = withForms({ object: (entries) => new Map(entries) });
  const only = (key, value) => new Map([[key, value]]);
  expectTree(format(t.struct({ a: t.record(t.dynamic) })), { a: { b: { c: 1 } } }, only('a', only('b', only('c', 1))));
});

test('unbox opens the values that are read, and not those that are kept', () => {
  const format = withForms({ unbox: (value) => (value instanceof Number ? value.valueOf() : value) });
  const codec = format(t.struct({ a: t.union(t.int32, t.string), b: t.dynamic }), { unknownMembers: 'keep' });
  const boxed = new Number(1);
  const value = codec.decode({ a: boxed, b: [boxed], c: boxed });
  expect(codec.encode(value)).toStrictEqual({ a: 1, b: [1], c: boxed });
});

describe('names.root', () => {
  const format = withForms({ names: { root: 'v' } });

  test.each([
    [1, { v: 1 }],
    [[1], { v: [1] }],
    [{ a: 1 }, { a: 1 }],
    [{ v: 1 }, { v: { v: 1 } }],
    [{ v: { a: 1 } }, { v: { a: 1 } }],
    [
      { v: 1, w: 2 },
      { v: 1, w: 2 },
    ],
  ])('stores %j as %j', (value, document) => expectTree(format(t.dynamic), value, document));

  test('wraps null', () => expectTree(format(t.nullable(Cat)), null, { v: null }));

  test('leaves alone a root that is always an object', () => {
    expectTree(format(t.struct({ v: t.int32 })), { v: 1 }, { v: 1 });
  });

  test('refuses a bare root', () => expect(failure(() => format(t.int32).decode(1)).code).toBe('wrong-type'));
});

test('locate is given the way to the value at fault', () => {
  const paths = [];
  const format = treeFormat({ locate: (_data, path) => ({ line: paths.push(path) }) });
  const codec = format(t.map(t.string, t.struct({ a: t.list(t.int32), b: t.int32 })));
  expect(failure(() => codec.decode([['k', { a: [1, 'x'] }]]))).toMatchObject({ path: '$.k.a[1]', line: 1 });
  expect(failure(() => codec.decode({ k: { a: [1] } }))).toMatchObject({ path: '$.k.b', line: 2 });
  expect(paths).toEqual([[0, 1, 'a', 1], ['k']]);
});

test('forms gets the options of the dialect, under those of the codec', () => {
  const format = treeFormat({
    dialects: { long: { mark: 'type' }, short: { mark: 't' } },
    forms: ({ mark }) => ({ names: { type: mark } }),
  });
  expectTree(format(Animal), new Cat(), { type: 'Cat', lives: 9 });
  expectTree(format(Animal, { dialect: 'short' }), new Cat(), { t: 'Cat', lives: 9 });
  expectTree(format(Animal, { dialect: 'short', mark: 'is' }), new Cat(), { is: 'Cat', lives: 9 });
});

test('a printer is handed the parts in order, and dynamic content whole', () => {
  function printer() {
    const parts = [];
    return {
      openObject: () => parts.push('{'),
      openArray: () => parts.push('['),
      close: () => parts.push('end'),
      name: (name) => parts.push(`${name}:`),
      value: (tree) => parts.push(tree),
      finish: () => parts,
    };
  }
  const codec = treeFormat({ printer })(t.struct({ pets: t.list(Animal), free: t.dynamic }));
  const pets = ['pets:', '[', '{', '$type:', 'Cat', 'lives:', 9, 'end', 'end'];
  expect(codec.encode({ pets: [new Cat()], free: { a: [1] } })).toEqual(['{', ...pets, 'free:', { a: [1] }, 'end']);
});

test('a preserved member does not replace the tag', () => {
  const format = treeFormat();
  const cat = format(Cat, { unknownMembers: 'keep' }).decode({ lives: 1, kind: 'Dog' });
  const tagged = withForms({ names: { type: 'kind' } })(Animal);
  expect(failure(() => tagged.encode(cat)).code).toBe('data-loss');
  expect(tagged.encode(cat, { allowLoss: ['kept'] })).toEqual({ kind: 'Cat', lives: 1 });
});
