import { define, override, PolywireError, t } from '@polywire/core';
import { describe, expect, test } from 'vitest';
import { failureOf, plainJson } from './plain-json.js';

const holding = (type, options = {}) => t.struct({ v: { type, ...options } });

describe('the alternative that a value is written as', () => {
  const named = (name, fields) => t.struct(fields, { name });
  const marked = (...types) => t.union(types, { discriminator: 'k' });

  test.each([
    [
      'a struct by what its members hold',
      marked(named('A', { p: t.struct({ x: t.optional(t.int32) }) }), named('B', { p: t.struct({ y: t.int32 }) })),
      { p: { y: 1 } },
      '{"k":"B","p":{"y":1}}',
    ],
    [
      'a record that a struct would cut',
      t.union(t.struct({ a: t.optional(t.int32) }), t.record(t.string)),
      { z: 'q' },
      '[2,{"z":"q"}]',
    ],
    [
      'a list by its items',
      t.union(t.list(t.struct({ a: t.int32 })), t.list(t.struct({ b: t.int32 }))),
      [{ b: 1 }],
      '[2,[{"b":1}]]',
    ],
    ['a set by its items', t.union(t.set(t.int32), t.set(t.string)), new Set(['a']), '[2,["a"]]'],
    ['-0 as a float', t.union(t.int32, t.float64), -0, '[2,"-0"]'],
    [
      'text that a GUID would change',
      t.union(t.guid, t.string),
      'FFFFFFFF-0000-0000-0000-000000000000',
      '[2,"FFFFFFFF-0000-0000-0000-000000000000"]',
    ],
  ])('%s', (_, type, value, document) => {
    expect(plainJson(type).encode(value)).toBe(document);
    expect(plainJson(type).decode(document)).toEqual(value);
  });

  test('a bad member is reported, not dropped for the sake of a smaller struct', () => {
    const codec = plainJson(t.union(t.struct({ a: t.int32 }), t.struct({ a: t.int32, b: t.string })));
    expect(failureOf(() => codec.encode({ a: 1, b: 5 }))).toMatchObject({ code: 'wrong-type', path: '$.b' });
  });

  test('a deep tree of alike structs is not examined once for each alternative', () => {
    const Tree = t.lazy(() =>
      t.union(['+', '-', '*'].map((op) => t.struct({ left: t.optional(Tree), op: t.literal(op) }))),
    );
    const tree = Array.from({ length: 60 }).reduce((left) => ({ left, op: '*' }), undefined);
    expect(plainJson(Tree).encode(tree)).toBe(JSON.stringify(tree));
  });

  test('an unknown alternative is kept', () => {
    const codec = plainJson(marked(named('A', {}), named('B', {})), { unknownSubtypes: 'keep' });
    expect(codec.encode(codec.decode('{"k":"C","x":1}'))).toBe('{"k":"C","x":1}');
  });

  test('an unknown literal is kept', () => {
    const codec = plainJson(t.union(...['A', 'B'].map((k) => t.struct({ k: t.literal(k) }))), {
      unknownSubtypes: 'keep',
    });
    expect(codec.encode(codec.decode('{"k":"C","x":1}'))).toBe('{"k":"C","x":1}');
  });

  test.each([new Map(), new Date(), Promise.resolve()])('a struct refuses %s', (value) => {
    expect(failureOf(() => plainJson(t.struct({ a: t.optional(t.int32) })).encode(value)).code).toBe('wrong-type');
  });
});

describe('what is left out', () => {
  test('a condition is a truth value', () => {
    expect(
      plainJson(holding(t.optional(t.string), { when: (_, context) => context.admin })).encode({ v: 'secret' }),
    ).toBe('{}');
  });

  test('a default that varies is always written', () => {
    let next = 0;
    expect(plainJson(holding(t.int32, { default: () => next++ }), { omitDefaults: true }).encode({ v: 0 })).toBe(
      '{"v":0}',
    );
  });

  test('a named function can be a default', () => {
    const table = { twice: (x) => 2 * x };
    expect(plainJson(holding(t.named(table), { default: table.twice })).decode('{}').v).toBe(table.twice);
  });

  test('the member that tells the subtype is written even at its default', () => {
    const Base = define(
      class Base {
        k = 0;
      },
      { abstract: true, discriminator: 'k', fields: { k: { type: t.int32, default: 0 } } },
    );
    const Zero = define(class Zero extends Base {}, { tag: 0 });
    expect(plainJson(Base, { omitDefaults: true }).encode(new Zero())).toBe('{"k":0}');
  });

  test('a flattened object that is absent gets its default', () => {
    const type = holding(t.struct({ a: t.int32 }), { flatten: true, default: () => ({ a: 7 }) });
    expect(plainJson(type).decode('{}')).toEqual({ v: { a: 7 } });
  });
});

describe('overrides', () => {
  const Base = define(
    class Base {
      a = 1;
      b = 2;
    },
    { fields: { a: t.int32, b: t.int32 } },
  );
  const Sub = define(
    class Sub extends Base {
      c = 3;
    },
    { fields: { b: t.int32, c: t.int32 } },
  );

  test('no subclass brings back what an override of its base hides', () => {
    const hiding = (options) => plainJson(Base, { overrides: [override(Base, options)] }).encode(new Sub());
    expect(hiding({ fields: { b: false } })).toBe('{"$type":"Sub","a":1,"c":3}');
    expect(hiding({ only: ['a'] })).toBe('{"$type":"Sub","a":1}');
  });

  test('a generic type can be overridden', () => {
    const box = t.generic(
      define(
        class Box {
          v = 1;
        },
        { fields: { v: t.param() } },
      ),
      t.int32,
    );
    expect(plainJson(box, { overrides: [override(box, { fields: { v: false } })] }).encode(new box.type())).toBe('{}');
  });

  test('one that could change nothing is a fault', () => {
    expect(() => plainJson(Base, { overrides: [override(t.list(Base), { fields: { b: false } })] })).toThrow(
      'without "as"',
    );
  });
});

describe('reading into an object', () => {
  const type = t.struct(
    { n: t.int32, inner: { type: t.struct({ x: t.int32, y: t.int32 }), flatten: true } },
    { check: ({ n }) => n < 9 },
  );

  test('a flattened object keeps the members that the document lacks', () => {
    const into = { n: 1, inner: { x: 2, y: 3 } };
    expect(plainJson(type).decode('{"x":5}', { into })).toEqual({ n: 1, inner: { x: 5, y: 3 } });
  });

  test('a check that fails undoes every change', () => {
    const into = { n: 1, inner: { x: 2, y: 3 } };
    expect(failureOf(() => plainJson(type).decode('{"n":9,"x":5}', { into })).code).toBe('check-failed');
    expect(into).toEqual({ n: 1, inner: { x: 2, y: 3 } });
  });

  test('what was kept before stays kept', () => {
    const codec = plainJson(t.struct({}), { unknownMembers: 'keep' });
    expect(codec.encode(codec.decode('{"c":3,"b":4}', { into: codec.decode('{"a":1,"b":2}') }))).toBe(
      '{"a":1,"c":3,"b":4}',
    );
  });
});

describe('factories, converters and checks', () => {
  test('a factory that copies the members leaves a missing one its initializer', () => {
    const Point = define(
      class Point {
        x = 1;
        y = 2;
      },
      { fields: { x: t.int32, y: t.int32 }, create: (members) => Object.assign(new Point(), members) },
    );
    expect({ ...plainJson(Point).decode('{"x":5}') }).toEqual({ x: 5, y: 2 });
  });

  test('an object may hold on to the members that its factory was given', () => {
    class View {
      constructor(members) {
        this.members = members;
      }
      get a() {
        return this.members.a;
      }
    }
    expect(
      plainJson(define(View, { fields: { a: t.int32 }, create: (members) => new View(members) })).decode('{"a":4}').a,
    ).toBe(4);
  });

  test('a subclass of a class that is stored as a scalar is refused', () => {
    const Money = define(class Money {}, { as: t.convert(t.string, { encode: () => 'm', decode: () => new Money() }) });
    expect(failureOf(() => plainJson(Money).encode(new (class Euro extends Money {})())).code).toBe('unknown-subtype');
  });

  test('a converter that finds nothing is an error', () => {
    const type = t.list(t.convert(t.string, { encode: String, decode: () => undefined }));
    expect(failureOf(() => plainJson(type).decode('["x"]'))).toMatchObject({ code: 'invalid-value', path: '$[0]' });
  });

  test.each([null, 0, ''])('a check that returns %j refuses', (verdict) => {
    expect(() => plainJson(holding(t.int32, { check: () => verdict })).decode('{"v":1}')).toThrow(
      'The value fails its check',
    );
  });

  test('one error thrown twice has its own path each time', () => {
    const error = new PolywireError('invalid-value', 'No');
    const codec = plainJson(
      holding(t.int32, {
        check: () => {
          throw error;
        },
      }),
    );
    expect([1, 2].map(() => failureOf(() => codec.decode('{"v":1}')).path)).toEqual(['$.v', '$.v']);
  });

  test('two spellings of one GUID in a set are refused', () => {
    const guid = 'ffffffff-0000-0000-0000-000000000000';
    expect(failureOf(() => plainJson(t.set(t.guid)).encode(new Set([guid, guid.toUpperCase()]))).code).toBe(
      'invalid-value',
    );
  });

  test('under ignoreCase, the exact name of an enum value wins', () => {
    expect(plainJson(t.list(t.enum(['a', 'A'])), { ignoreCase: true }).decode('["a","A"]')).toEqual(['a', 'A']);
  });
});
