import { define, migration, override, t } from '@polywire/core';
import { defineFormat } from '@polywire/core/adapter';
import { afterEach, expect, test, vi } from 'vitest';
import { failureOf, plainJson } from './plain-json.js';

afterEach(() => vi.unstubAllGlobals());

test('a codec compiles once, and again only when one of its own types gains a subtype', () => {
  const bind = vi.fn(() => ({ input: () => ({}), read: () => undefined }));
  const Base = define(class Base {});
  const codec = defineFormat({ name: 'counting', data: 'text', bind })(Base);
  define(class Unrelated {});
  codec.decode('');
  expect(bind).toHaveBeenCalledTimes(1);
  define(class Derived extends Base {});
  codec.decode('');
  codec.decode('');
  expect(bind).toHaveBeenCalledTimes(2);
});

test.each([
  ['by default in Node', {}, undefined, true],
  ['not when it is turned off', { generateCode: false }, undefined, false],
  ['not by default in a browser', {}, {}, false],
  ['in a browser when asked', { generateCode: true }, {}, true],
])('code is generated %s', (_, options, document, generated) => {
  const evaluate = vi.fn(Function);
  vi.stubGlobal('Function', evaluate);
  vi.stubGlobal('document', document);
  expect(plainJson(t.struct({ a: t.int32 }), options).decode('{"a":1}')).toEqual({ a: 1 });
  expect(evaluate.mock.calls.length > 0).toBe(generated);
});

test('a subtype gets code of its own only once it is in heavy use', () => {
  const Base = define(class Base {});
  const Busy = define(class Busy extends Base {}, { fields: { a: t.int32 } });
  define(class Idle extends Base {}, { fields: { idle: t.int32 } });
  const evaluate = vi.fn(Function);
  vi.stubGlobal('Function', evaluate);
  const sourcesWith = (key) => evaluate.mock.calls.filter(([, source]) => source.includes(`["${key}"]`)).length;
  const codec = plainJson(t.list(Base));
  const values = Array.from({ length: 1000 }, (_, a) => Object.assign(new Busy(), { a }));

  codec.decode(codec.encode(values.slice(0, 10)));
  expect(sourcesWith('a')).toBe(0);
  const document = codec.encode(values);
  expect(JSON.parse(document)).toEqual(values.map(({ a }) => ({ $type: 'Busy', a })));
  expect(codec.decode(document)).toStrictEqual(values);
  expect([sourcesWith('a'), sourcesWith('idle')]).toEqual([2, 0]);
});

test('a property name stays text in generated code', () => {
  const key = '"]; throw 1; // \n\u2028${x}\\';
  const codec = plainJson(t.struct({ [key]: t.int32 }));
  expect(codec.decode(codec.encode({ [key]: 1 }))).toEqual({ [key]: 1 });
});

test('a codec is a Standard Schema of its documents', () => {
  const { validate } = plainJson(t.list(t.int32))['~standard'];
  expect(validate('[1]')).toEqual({ value: [1] });
  expect(validate('[true]')).toEqual({
    issues: [{ code: 'wrong-type', path: [0], message: 'Expected an int32, found the boolean true (at $[0])' }],
  });
});

test('a long path is cut in the message, and whole in the error', () => {
  const Link = t.struct({ next: t.optional(t.lazy(() => Link)) });
  const error = failureOf(() => plainJson(Link).decode(`${'{"next":'.repeat(400)}1${'}'.repeat(400)}`));
  expect(error.path).toBe(`$${'.next'.repeat(400)}`);
  expect(error.message.length).toBeLessThan(400);
});

test('a document beyond the size limit is refused unread', () => {
  expect(failureOf(() => plainJson(t.string, { limits: { size: 3 } }).decode('"abc"')).code).toBe('limit-exceeded');
});

test('a missing member keeps its initializer unless the codec says otherwise', () => {
  const Point = define(
    class Point {
      x = 3;
    },
    { fields: { x: t.int32 } },
  );
  expect(plainJson(Point).decode('{}').x).toBe(3);
  expect(failureOf(() => plainJson(Point, { missingMembers: 'error' }).decode('{}'))).toMatchObject({
    code: 'missing-member',
    path: '$.x',
  });
});

test('a failed read leaves the object that it was to fill untouched', () => {
  const into = { a: 1, b: 2 };
  expect(() => plainJson(t.struct({ a: t.int32, b: t.int32 })).decode('{"a":5,"b":"x"}', { into })).toThrow('$.b');
  expect(into).toEqual({ a: 1, b: 2 });
});

test.each([
  ['camelCase', ['urlValue', 'id', 'xmlReader2Go']],
  ['snake_case', ['url_value', 'id', 'xml_reader2_go']],
  ['KEBAB-CASE', ['URL-VALUE', 'ID', 'XML-READER2-GO']],
])('naming %s', (naming, names) => {
  const codec = plainJson(t.struct({ URLValue: t.int32, ID: t.int32, XMLReader2Go: t.int32 }), { naming });
  expect(Object.keys(JSON.parse(codec.encode({ URLValue: 1, ID: 2, XMLReader2Go: 3 })))).toEqual(names);
});

test('a naming policy changes case letter by letter', () => {
  expect(plainJson(t.struct({ Größe: t.int32 }), { naming: 'SNAKE_CASE' }).encode({ Größe: 1 })).toBe('{"GRÖßE":1}');
});

test('a generic subtype takes only the arguments that it passes on to its base', () => {
  const Pair = define(class Pair {}, { fields: { a: t.param(0), b: t.param(1) } });
  define(class Swapped extends Pair {}, { baseArguments: [t.param(1), t.param(0)], fields: { first: t.param(0) } });
  const Tagged = define(class Tagged extends Pair {}, {
    baseArguments: [t.int32, t.string],
    fields: { tag: t.param(0) },
  });
  const codec = plainJson(t.generic(Pair, t.int32, t.string), { knownTypes: [t.generic(Tagged, t.boolean)] });
  expect(codec.decode('{"$type":"Swapped","a":1,"b":"x","first":"y"}').first).toBe('y');
  expect(codec.decode('{"$type":"Tagged","a":1,"b":"x","tag":true}').tag).toBe(true);
});

test('a scalar can be overridden by a converter that is stored as the same scalar', () => {
  const shouted = t.convert(t.string, { encode: (text) => text.toUpperCase(), decode: (text) => text.toLowerCase() });
  expect(plainJson(t.list(t.string), { overrides: [override(t.string, { as: shouted })] }).encode(['a'])).toBe('["A"]');
});

test('two keys that a converter makes one are refused', () => {
  const rounded = t.convert(t.int32, { encode: Math.round, decode: (n) => n });
  expect(
    failureOf(() =>
      plainJson(t.map(rounded, t.int32)).encode(
        new Map([
          [1, 1],
          [1.2, 2],
        ]),
      ),
    ).code,
  ).toBe('duplicate-member');
});

test.each([
  ['a member that the class lacks', { b: 1 }, 'invalid-model'],
  ['a value of the wrong type', { a: 'x' }, 'wrong-type'],
  ['too little', {}, 'missing-member'],
])('a migration that gives %s is refused', (_, result, code) => {
  const type = t.struct({ a: t.int32 }, { version: 2, migrations: { 1: migration(t.struct({}), () => result) } });
  expect(failureOf(() => plainJson(type).decode('{}')).code).toBe(code);
});

test('flags are named largest first and listed in ascending order; an open enum keeps other numbers', () => {
  const Access = { Read: 1, Write: 2, ReadWrite: 3, Delete: 4 };
  expect(plainJson(t.list(t.flags(Access))).encode([7, 5, 0])).toBe('["ReadWrite, Delete","Read, Delete","0"]');
  expect(failureOf(() => plainJson(t.flags(Access)).encode(8)).code).toBe('invalid-value');
  expect(plainJson(t.enum(Access, { open: true })).decode('"8"')).toBe(8);
  expect(plainJson(t.flags({ Low: 1n, High: 1n << 62n })).decode('"High Low"')).toBe((1n << 62n) + 1n);
});

test.each([1, 32, 33, 100, 480])('a cycle of %i objects is refused as a cycle', (length) => {
  const Link = t.struct({ next: t.optional(t.lazy(() => Link)) });
  const links = Array.from({ length }, () => ({}));
  links.forEach((link, i) => Object.assign(link, { next: links[(i + 1) % length] }));
  expect(failureOf(() => plainJson(Link).encode(links[0])).code).toBe('cycle');
});

test('a cycle far down is refused as a cycle, even just within the limit of depth', () => {
  const Link = t.struct({ next: t.optional(t.lazy(() => Link)) });
  const links = Array.from({ length: 20 }, () => ({}));
  links.forEach((link, i) => Object.assign(link, { next: links[i + 1] ?? link }));
  for (const depth of [20, 25, 500])
    expect(failureOf(() => plainJson(Link, { limits: { depth } }).encode(links[0])).code).toBe('cycle');
});
