import { Decimal, define, t, TimeSpan } from '@polywire/core';
import { plainFormat } from '@polywire/core/adapter';
import { describe, expect, test } from 'vitest';
import { expectTree, failure, treeFormat } from './trees.js';

const tree = treeFormat();
const rich = treeFormat({ holds: ['bytes', 'dates', 'int64', 'maps', 'special-floats'] });

function shapes(discriminator?) {
  class Shape {}
  class Circle extends Shape {
    r = 1;
  }
  define(Shape, { discriminator });
  define(Circle, { fields: { r: t.int32 } });
  return { Shape, Circle };
}

describe('scalars', () => {
  const date = new Date('2026-03-04T05:06:07.5Z');
  test.each([
    ['bytes', t.bytes, Uint8Array.of(251, 255), '+/8='],
    ['a date', t.date, date, '2026-03-04T05:06:07.5Z'],
    ['an int64', t.int64, 9007199254740993n, '9007199254740993'],
    ['NaN', t.float64, NaN, 'NaN'],
    ['minus zero', t.float64, -0, '-0'],
  ])('%s is text unless the format holds it', (_name, type, value, text) => {
    expectTree(tree(type), value, text);
    expectTree(rich(type), value, value);
  });

  test('exact values and enums are always text', () => {
    const type = t.tuple(t.decimal, t.timeSpan, t.enum({ Off: 0, On: 1 }));
    expectTree(rich(type), [new Decimal('-12.50'), new TimeSpan(1n), 1], ['-12.50', '00:00:00.0000001', 'On']);
  });

  test('an integer that the parser may have rounded is refused', () => {
    expect(failure(() => tree(t.int64).decode(2 ** 53)).code).toBe('wrong-type');
  });
});

describe('maps', () => {
  const type = t.map(t.int32, t.string);
  const map = (...keys) => new Map(keys.map((key) => [key, 'x']));

  test('are objects where that keeps the order, and else pairs', () => {
    expectTree(tree(type), map(1, 2), { 1: 'x', 2: 'x' });
    expectTree(tree(type), map(2, 1), [...map('2', '1')]);
  });

  test('are native where the format holds them', () => expectTree(rich(type), map(2, 1), map(2, 1)));

  test('take __proto__ as a key like any other', () => {
    expectTree(tree(t.map(t.string, t.string)), map('__proto__'), JSON.parse('{"__proto__":"x"}'));
  });

  test.each([[[[1]]], [[{ key: 1 }]], [[{ key: 1, other: 'x' }]], [[null]]])('refuse the entries %j', (entries) => {
    expect(failure(() => tree(type).decode(entries)).code).toBe('wrong-type');
  });
});

describe('unions', () => {
  test('are bare where the kind of value tells the branch', () => {
    expectTree(tree(t.list(t.union(t.int32, t.string, t.list(t.int32)))), [1, 'a', [2]], [1, 'a', [2]]);
  });

  test('carry the id of the branch otherwise', () => {
    expectTree(tree(t.union(t.string, t.int64)), 5n, [2, '5']);
    expectTree(rich(t.union(t.string, t.int64)), 5n, 5n);
  });
});

describe('type marks', () => {
  test.each([
    [undefined, { $type: 'Circle', r: 1 }],
    ['kind', { kind: 'Circle', r: 1 }],
    [{ style: 'wrapper' }, { Circle: { r: 1 } }],
    [{ style: 'pair' }, ['Circle', { r: 1 }]],
  ])('follow the discriminator %j', (discriminator, document) => {
    const { Shape, Circle } = shapes(discriminator);
    expectTree(tree(Shape), new Circle(), document);
  });

  test('are left out for the declared type', () => {
    const { Circle } = shapes();
    expectTree(tree(Circle), new Circle(), { r: 1 });
  });

  test.each([[null], [true], [{}], [[]]])('cannot be %j', ($type) => {
    expect(failure(() => tree(shapes().Shape).decode({ $type })).code).toBe('wrong-type');
  });

  test.each(['$type', '$id', '$ref'])('leave no room for a member called %s', (name) => {
    const error = failure(() => tree(t.struct({ [name]: t.int32 }), { references: true }));
    expect(error.message).toContain(`the member ${name} has the same name as the discriminator`);
  });
});

test('shared values have an $id, and a $ref where they come again', () => {
  const { Shape, Circle } = shapes();
  const circle = new Circle();
  const document = { $id: '1', $values: [{ $id: '2', $type: 'Circle', r: 1 }, { $ref: '2' }] };
  expectTree(tree(t.list(Shape), { references: true }), [circle, circle], document);
});

describe('unknown members', () => {
  const type = t.struct({ a: t.int32 });

  test('are kept as a copy', () => {
    const codec = tree(type, { unknownMembers: 'keep' });
    const document = { a: 1, more: [{ b: 2 }] };
    const value = codec.decode(document);
    document.more.pop();
    codec.encode(value).more.pop();
    expect(codec.encode(value)).toEqual({ a: 1, more: [{ b: 2 }] });
  });

  test.each(['keep', 'ignore'])('obey the limits under %s', (unknownMembers) => {
    const codec = tree(type, { unknownMembers, limits: { depth: 3, items: 2 } });
    expect(codec.decode({ a: 1, more: [[1, 2]] })).toEqual({ a: 1 });
    for (const more of [[[[]]], [1, 2, 3]]) {
      expect(failure(() => codec.decode({ a: 1, more }))).toMatchObject({ code: 'limit-exceeded', path: '$.more' });
    }
  });

  test('do not include those that are undefined', () => {
    expect(tree(type).decode({ a: 1, more: undefined })).toStrictEqual({ a: 1 });
  });
});

describe('the parser and printer', () => {
  const json = plainFormat({
    name: 'plain-json',
    mediaType: 'application/json',
    data: 'text',
    parse: (text) => JSON.parse(text),
    print: () => JSON.stringify(1n),
  });

  test('get text, also for bytes', () => expect(json(t.string).decode(new TextEncoder().encode('"é"'))).toBe('é'));

  test('fail with a PolywireError', () => {
    expect(failure(() => json(t.string).decode('{'))).toMatchObject({
      code: 'malformed',
      cause: expect.any(SyntaxError),
    });
    expect(failure(() => json(t.string).encode('')).code).toBe('invalid-value');
  });
});
