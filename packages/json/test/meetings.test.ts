// Where two features meet.
import { define, migration, t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

const refusal = (code) => expect.objectContaining({ code });
const boxed = (type) => t.convert(type, { encode: (box) => box.held, decode: (held) => ({ held }) });

test('an unnamed enum value whose digits are a name is refused', () => {
  const codec = json(t.enum({ One: 1, 7: 2 }, { open: true }), { enums: 'name' });
  expect([codec.encode(2), codec.encode(8)]).toEqual(['"7"', '"8"']);
  expect(() => codec.encode(7)).toThrow(refusal('data-loss'));
});

test('two converted objects with one stored value are refused under references', () => {
  const codec = json(t.list(boxed(t.struct({}))), { references: true });
  const box = { held: {} };
  expect(codec.encode([box, box])).toBe('{"$id":"1","$values":[{"$id":"2"},{"$ref":"2"}]}');
  expect(() => codec.encode([box, { ...box }])).toThrow(refusal('data-loss'));
});

test('looking ahead does not count members as items', () => {
  const Wide = t.struct({ a: t.int32, b: t.int32, c: t.int32 });
  const codec = json(t.union(t.struct({ wide: Wide }), Wide), { limits: { items: 2 } });
  expect(codec.decode('{"wide":{"a":1,"b":2,"c":3}}')).toEqual({ wide: { a: 1, b: 2, c: 3 } });
});

test('a type is deduced from the members of an old version too', () => {
  const [A, B] = ['a', 'b'].map((key) => {
    const migrations = { 1: migration(t.struct({ [`old${key}`]: t.int32 }), (old) => ({ [key]: old[`old${key}`] })) };
    return t.struct({ [key]: t.int32 }, { version: 2, migrations });
  });
  expect(json(t.list(t.union(A, B))).decode('[{"oldb":1},{"olda":2},{"$version":2,"b":3}]')).toEqual([
    { b: 1 },
    { a: 2 },
    { b: 3 },
  ]);
});

test('a migration may pass on an object that is still being read', () => {
  const next = t.lazy(() => Link);
  const Link = t.struct({ next }, { version: 2, migrations: { 1: migration(t.struct({ next }), (old) => old) } });
  const link = json(Link, { references: true }).decode('{"$id":"1","next":{"$ref":"1"}}');
  expect(link.next).toBe(link);
});

test('a kept subtype chooses its branch of a union', () => {
  const Base = define(class Base {}, { abstract: true });
  const codec = json(t.union(t.list(t.string), t.list(Base)), { unknownSubtypes: 'keep' });
  const text = '{"$branch":2,"$value":[{"$type":"Other"}]}';
  expect(codec.encode(codec.decode(text))).toBe(text);
});

test('a converter that cannot recognise its values does not win a branch by taking anything', () => {
  expect(json(t.union(t.list(boxed(t.int32)), t.list(t.string))).encode(['a'])).toBe('{"$branch":2,"$value":["a"]}');
  const unsure = json(t.union(t.list(boxed(t.int32)), t.list(boxed(t.string))));
  expect(() => unsure.encode([{ held: 'a' }])).toThrow(refusal('data-loss'));
});

test('a generic class is compiled apart for arguments that differ deep inside', () => {
  const Box = define(class Box {}, { fields: { value: t.param() } });
  const quoted = t.annotate(t.int32, { json: { quotedNumbers: 'write' } });
  const codec = json(t.tuple(t.generic(Box, t.list(t.int32)), t.generic(Box, t.list(quoted))));
  const box = Object.assign(new Box(), { value: [1] });
  expect(codec.encode([box, box])).toBe('[{"value":[1]},{"value":["1"]}]');
});

test.each([
  () => json(t.int32, { omitNull: true }),
  () => json(t.struct({ a: { type: t.int32, json: { ordr: 1 } } })),
  () => json(t.struct({}, { json: { asembly: 'A' } })),
  () => json(t.list(t.int32, { json: { array: 'yes' } })),
])('a wrong option is refused wherever it stands (%#)', (make) => {
  expect(make).toThrow(/is not an option|Expected a boolean/);
});

test('a value at its default is written if it has an id or keeps members', () => {
  const Inner = t.struct({ n: t.int32 });
  const Outer = t.struct({ m: { type: Inner, default: () => ({ n: 0 }), omitDefault: true } });
  const m = { n: 0 };
  expect(json(Outer).encode({ m })).toBe('{}');
  expect(json(t.tuple(Outer, Outer), { references: true }).encode([{ m }, { m }])).toContain('{"$ref":"2"}');
  const relay = json(Outer, { unknownMembers: 'keep' });
  expect(relay.encode(relay.decode('{"m":{"n":0,"x":1}}'))).toBe('{"m":{"n":0,"x":1}}');
});

test('a computed discriminator does not hide that two structs look alike', () => {
  const [A, B] = ['a', 'b'].map((tag) =>
    t.struct({ k: { type: t.string, computed: true, get: () => tag }, x: t.int32 }, { tag }),
  );
  const codec = json(t.union([A, B], { discriminator: 'k' }));
  expect(codec.encode(codec.decode('{"k":"b","x":1}'))).toBe('{"k":"b","x":1}');
  expect(() => codec.encode({ x: 1 })).toThrow(refusal('data-loss'));
});

test('an instance prefers a branch with its class to t.dynamic', () => {
  const Tag = define(class Tag {}, {});
  expect(json(t.union(t.list(t.dynamic), t.tuple(Tag))).encode([new Tag()])).toBe('{"$branch":2,"$value":[{}]}');
});

test('a kept subtype is not written with the computed tag of its base', () => {
  const Base = define(class Base {}, {
    abstract: true,
    discriminator: 'kind',
    fields: { kind: { type: t.string, computed: true, get: () => 'base' } },
  });
  define(class Known extends Base {}, {});
  const codec = json(Base, { unknownSubtypes: 'keep' });
  const star = codec.decode('{"kind":"Star"}');
  expect(() => codec.encode(star)).toThrow(refusal('invalid-value'));
});

test('-0 takes the branch that keeps its sign', () => {
  expect(json(t.union(t.enum({ None: 0 }), t.float64)).encode(-0)).toContain('-0');
});

test("a converter's null and the program's are different type arguments", () => {
  const Option = boxed(t.nullable(t.int32));
  const Box = define(class Box {}, { fields: { value: t.param() } });
  const codec = json(t.tuple(t.generic(Box, Option), t.generic(Box, t.nullable(Option))));
  const values = codec.decode('[{"value":null},{"value":null}]').map(({ value }) => value);
  expect(values).toEqual([{ held: null }, null]);
});

test('flags whose names would be read as others are refused', () => {
  const codec = json(t.flags({ 'a b': 1, '': 2, c: 4 }), { enums: 'name' });
  expect(codec.encode(5)).toBe('"a b, c"');
  expect(() => codec.encode(3)).toThrow(refusal('data-loss'));
});

test('a look-alike is not left out at its default', () => {
  const [A, B] = ['A', 'B'].map((name) => t.struct({ x: t.int32 }, { name }));
  const type = t.list(t.union([A, B], { discriminator: 'type' }));
  const codec = json(t.struct({ m: { type, default: () => [{ x: 1 }], omitDefault: true } }));
  const text = '{"m":[{"type":"B","x":1}]}';
  expect(codec.encode(codec.decode(text))).toBe(text);
  expect(() => codec.encode({ m: [{ x: 1 }] })).toThrow(refusal('data-loss'));
});

test('an alternative behind t.lazy keeps its replacement', () => {
  class Code {
    constructor(text) {
      this.text = text;
    }
  }
  const is = (value) => value instanceof Code;
  define(Code, { as: t.convert(t.string, { is, encode: (code) => code.text, decode: (text) => new Code(text) }) });
  const lazy = t.lazy(() => Code);
  const codec = json(t.union(t.int32, lazy));
  expect(codec.encode(new Code('a'))).toBe('"a"');
  expect(codec.decode('"a"')).toStrictEqual(new Code('a'));
});

test('a wrapper cannot look like a reference', () => {
  const Base = define(class Base {}, { abstract: true, discriminator: { style: 'wrapper' } });
  define(class Known extends Base {}, { tag: '$ref' });
  expect(json(Base).decode('{"$ref":{}}')).toBeInstanceOf(Base);
  expect(() => json(Base, { references: true })).toThrow(refusal('invalid-model'));
});
