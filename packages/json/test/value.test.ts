import { Decimal, define, t, tryDecode } from '@polywire/core';
import { json, jsonValue } from '@polywire/json';
import { describe, expect, test } from 'vitest';

const refusal = (code) => expect.objectContaining({ code });

describe('wide numbers', () => {
  test.each([
    [t.int64, 5n, 5],
    [t.int64, 2n ** 53n, '9007199254740992'],
    [t.decimal, new Decimal('12.5'), 12.5],
    [t.decimal, new Decimal('12.50'), '12.50'],
    [t.decimal, new Decimal('0.30000000000000004'), '0.30000000000000004'],
    [t.union(t.int64, t.string), 2n ** 53n, { $branch: 1, $value: '9007199254740992' }],
  ])('are numbers only where parsing keeps them (%#)', (type, value, parsed) => {
    expect(jsonValue(type).encode(value)).toEqual(parsed);
    expect(jsonValue(type).decode(parsed)).toEqual(value);
  });

  test.each([
    [t.int64, '9007199254740993'],
    [t.decimal, '1234567890.123456789'],
    [t.tuple(t.uint64), '[18446744073709551615]'],
  ])('that may have been rounded are refused, with advice (%#)', (type, text) => {
    expect(() => jsonValue(type).decode(JSON.parse(text))).toThrow(/may have rounded.*in quotes/);
  });

  test('in dynamic content are a named loss', () => {
    expect(() => jsonValue(t.dynamic).encode([2n ** 60n])).toThrow(refusal('data-loss'));
  });
});

test('the input is neither changed nor shared', () => {
  const parsed = Object.freeze({ list: Object.freeze([1]), any: Object.freeze({ a: Object.freeze([2]) }) });
  const value = jsonValue(t.struct({ list: t.list(t.int32), any: t.dynamic })).decode(parsed);
  expect(value).toEqual(parsed);
  expect([value, value.list, value.any, value.any.a].some(Object.isFrozen)).toBe(false);
});

test.each([NaN, new Map(), new Date(0), 1n, undefined])('%o is no JSON value', (item) => {
  expect(() => jsonValue(t.list(t.dynamic)).decode([item])).toThrow(refusal('wrong-type'));
});

describe.each([true, false])('properties (generateCode: %s)', (generateCode) => {
  const User = t.struct({ name: t.string, age: t.int32, isAdmin: { type: t.boolean, default: false } });
  const read = (value, options) => jsonValue(User, { generateCode, ...options }).decode(value);
  const user = { name: 'Ada', age: 36, isAdmin: false };

  test('are read in any order, and on after one that is unknown, undefined or in another case', () => {
    expect(read({ age: 36, name: 'Ada' })).toEqual(user);
    expect(read({ name: 'Ada', isAdmin: undefined, age: 36 })).toEqual(user);
    expect(read({ name: 'Ada', city: 'London', age: 36 }, { unknownMembers: 'ignore' })).toEqual(user);
    expect(read({ name: 'Ada', AGE: 36 }, { ignoreCase: true })).toEqual(user);
    expect(() => read({ name: 'Ada', NAME: 'Bob', age: 36 }, { ignoreCase: true })).toThrow(
      refusal('duplicate-member'),
    );
    expect(() => read({ name: 'Ada', age: 36, city: 'London' })).toThrow(refusal('unknown-member'));
  });

  test('are never taken from a prototype', () => {
    const polluted = Object.assign(Object.create(null), { isAdmin: true });
    expect(read(Object.assign(Object.create(polluted), { name: 'Ada', age: 36 }))).toEqual(user);
  });
});

describe.each([
  ['json', json, JSON.stringify],
  ['jsonValue', jsonValue, (value) => value],
])('all faults at once, in %s', (_name, format, documentOf) => {
  class Shape {}
  class Circle extends Shape {}
  define(Shape, { abstract: true });
  define(Circle, { fields: { x: t.int32, radius: t.float64 } });
  const Drawing = t.struct({
    title: t.string,
    author: t.string,
    shapes: t.list(Shape),
    layers: t.record(t.int32),
    year: t.int32,
  });
  const pathsIn = (type, value, options) =>
    tryDecode(format(type, options), documentOf(value)).issues.map(({ path }) => path.join('.'));

  test.each([true, false])('come in order, each with its path (generateCode: %s)', (generateCode) => {
    const shapes = [
      { $type: 'Circle', x: 'a', radius: [] },
      { $type: 'Star' },
      { x: 1, $type: 'Circle', radius: 1 },
      { x: 1.5, $type: 'Circle' },
    ];
    expect(
      pathsIn(Drawing, { title: 1, shapes, extra: { a: [] }, layers: { a: 'x', b: 1, c: null } }, { generateCode }),
    ).toEqual([
      'title',
      'shapes.0.x',
      'shapes.0.radius',
      'shapes.1',
      'shapes.3.x',
      'shapes.3.radius',
      'extra',
      'layers.a',
      'layers.c',
      'author',
      'year',
    ]);
  });

  test('name each missing member once', () => {
    expect(pathsIn(Drawing, {})).toEqual(['title', 'author', 'shapes', 'layers', 'year']);
  });

  test('stop at 100', () => {
    expect(pathsIn(t.list(t.list(t.int32)), Array(50).fill(['a', 'b', 'c']))).toHaveLength(100);
  });

  test('run no callback twice', () => {
    const seen = [];
    const Checked = t.struct({ n: { type: t.int32, check: (n) => (seen.push(n), n > 0) } });
    expect(pathsIn(t.list(Checked), [{ n: 1 }, { n: -2 }, { n: 3 }, { n: -4 }])).toEqual(['1.n', '3.n']);
    expect(seen).toEqual([1, -2, 3, -4]);
  });

  test('a good document gives its value', () => {
    expect(tryDecode(format(t.list(t.int32)), documentOf([1]))).toEqual({ value: [1] });
  });
});

test('in text, each fault has its own position, and malformed text ends the list', () => {
  const { issues } = tryDecode(json(t.list(t.int32)), '["a",\n"b",\n}');
  expect(issues.map(({ message, code }) => `${code} ${/line \d/.exec(message)}`)).toEqual([
    'wrong-type line 1',
    'wrong-type line 2',
    'malformed line 3',
  ]);
});
