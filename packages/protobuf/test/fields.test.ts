import { DateTime, Decimal, field, migration, model, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import fc from 'fast-check';
import protobufjs from 'protobufjs';
import { describe, expect, test } from 'vitest';
import { bytes, expectStored, failure, hex, make, SENTINEL, one } from './support.js';

const read = (type, document, options = {}) => protobuf(one(type), options).decode(bytes(document)).v;
const stores = (type, v, document, options = {}) => expectStored(protobuf(one(type, options)), { v }, document);
const Pair = t.struct({ a: { type: t.int32, id: 1 }, b: { type: t.list(t.int32), id: 2 } });

describe('zeros and defaults', () => {
  test('a zero that was left out does not come back as the initializer', () => {
    @model()
    class Settings {
      @field(t.boolean, { id: 1 }) on = true;
      @field(t.int64, { id: 2 }) size = 5n;
      @field(t.list(t.int32), { id: 3 }) items = [1];
      @field(t.nullable(t.string), { id: 4 }) note: string | null = 'x';
    }
    expectStored(protobuf(Settings), make(Settings, { on: false, size: 0n, items: [], note: null }), '');
  });

  test('a declared default is left out, and a zero is then written', () => {
    stores(t.boolean, true, '', { default: true });
    stores(t.boolean, false, '0800', { default: true });
  });

  test('proto3 writes a declared default that other readers do not know', () => {
    expectStored(protobuf(one(t.int32, { default: 5 }), { dialect: 'proto3' }), { v: 5 }, '0805');
    expectStored(protobuf(one(t.int32, { default: 0 }), { dialect: 'proto3' }), { v: 0 }, '');
  });

  test('a required member is written at zero, and missed when absent', () => {
    stores(t.int32, 0, '0800', { required: true });
    expect(failure(() => protobuf(one(t.int32, { required: true })).decode(bytes(''))).code).toBe('missing-member');
  });

  test('-0 and 0.00 are written', () => {
    stores(t.float64, -0, '09 0000000000000080');
    stores(t.float32, -0, '0d 00000080');
    stores(t.decimal, new Decimal('0.00'), '0a02 1804');
  });
});

describe('null, missing and empty', () => {
  const list = t.list(t.int32);

  test('absence is null for a nullable list, so an empty one is marked', () => {
    stores(t.nullable(list), null, '');
    stores(t.nullable(list), [], `${SENTINEL}04 0801 1801`);
    stores(t.nullable(t.map(t.int32, t.int32)), new Map(), `${SENTINEL}04 0801 1801`);
  });

  test('absence is missing for an optional member, so null is marked', () => {
    expectStored(protobuf(one(t.optional(t.nullable(list)))), {}, '');
    stores(t.optional(t.nullable(list)), null, `${SENTINEL}04 0801 1001`);
    stores(t.optional(t.nullable(t.int32)), 0, '0800');
  });

  test('a null item is a sentinel among the items', () => {
    stores(t.list(t.nullable(t.int32)), [1, null, 0], `0801 ${SENTINEL}04 0801 2001 0800`);
    stores(t.list(t.nullable(t.int32)), [1, null, 0], `0a0101 ${SENTINEL}04 0801 2001 0a0100`, {
      protobuf: { packed: true },
    });
    expect(failure(() => read(t.list(t.nullable(t.int32)), `0801 0800 ${SENTINEL}04 0801 2001`)).code).toBe(
      'malformed',
    );
  });

  test('a list in a list is a message around it', () => stores(t.list(list), [[], [1, 2]], '0a00 0a04 0801 0802'));

  test('a zero in a map of nullables is written', () => {
    stores(t.map(t.int32, t.nullable(t.int32)), new Map().set(1, null).set(2, 0), '0a02 0801 0a04 0802 1000');
  });

  test('a null root is marked only where nothing is a valid value', () => {
    expectStored(protobuf(t.nullable(Pair)), null, `${SENTINEL}02 1001`);
    expectStored(protobuf(t.nullable(Pair)), { a: 0, b: [] }, '');
    expectStored(protobuf(t.nullable(t.string)), null, '');
    expectStored(protobuf(t.nullable(list)), [], `${SENTINEL}04 0801 1801`);
  });
});

describe('a field that occurs again', () => {
  test('replaces a scalar', () => {
    expect(read(t.int32, '0801 0802')).toBe(2);
    expect(String(read(t.decimal, '0a04 0805 1804 0a02 0803'))).toBe('3');
  });

  test('merges a message, at any depth', () => {
    expect(read(Pair, '0a04 0801 1005 0a00 0a02 1006')).toEqual({ a: 1, b: [5, 6] });
    expect(read(one(Pair), '0a04 0a02 0801 0a06 0b10050c 0a00')).toEqual({ v: { a: 1, b: [5] } });
    expect(read(t.tuple(t.int32, t.int32), '0a02 1002 0a02 0801')).toEqual([1, 2]);
  });

  test('builds the merged object once', () => {
    const seen = [];
    const Hooked = t.struct({ a: { type: t.int32, id: 1, required: true } }, { afterRead: ({ a }) => seen.push(a) });
    read(Hooked, '0a00 0a02 0801');
    expect(seen).toEqual([1]);
  });

  test('adds to a list, packed or not', () =>
    expect(read(t.list(t.int32), '0801 0a02 0203 0804')).toEqual([1, 2, 3, 4]));

  test('replaces the value of a key, which may follow its value', () => {
    expect(read(t.map(t.int32, t.int32), '0a04 0801 1002 0a04 1003 0801')).toEqual(new Map([[1, 3]]));
  });

  test('leaves a missing map value an empty message', () => {
    expect(read(t.map(t.int32, Pair), '0a02 0801')).toEqual(new Map([[1, { a: 0, b: [] }]]));
  });
});

describe('a oneof', () => {
  const choice = { protobuf: { oneof: 'choice' } };
  const codec = protobuf(
    t.struct({ n: { type: t.optional(t.int32), id: 1, ...choice }, p: { type: t.nullable(Pair), id: 2, ...choice } }),
  );

  test('writes its one member', () => expectStored(codec, { n: 0, p: null }, '0800'));

  test('keeps only the last member, from where it was last chosen', () => {
    expect(codec.decode(bytes('1202 0801 0807'))).toStrictEqual({ n: 7, p: null });
    expect(codec.decode(bytes('1202 0801 0807 1202 1002 1202 1003'))).toStrictEqual({ p: { a: 0, b: [2, 3] } });
  });

  test('refuses two members', () => {
    expect(failure(() => codec.encode({ n: 1, p: { a: 0, b: [] } }))).toMatchObject({
      code: 'invalid-value',
      path: '$.p',
    });
  });
});

describe('the model', () => {
  test('a stack is written top first', () => stores(t.stack(t.int32), [1, 2], '0802 0801'));
  test('a separated list is a string', () => stores(t.separated(t.int32, ','), [1, 2], '0a03 312c32'));
  test('a string enum without ids is its name', () => stores(t.enum(['on', 'off']), 'on', '0a02 6f6e'));
  test('a string enum with ids is its number', () =>
    stores(t.enum(['on', 'off'], { ids: { on: 0, off: 1 } }), 'off', '0801'));

  test('a union with scalars is a oneof', () => {
    stores(t.union(t.int32, t.list(t.string)), 0, '0a02 0800');
    stores(t.union(t.int32, t.list(t.string)), [], '0a02 1200');
    expect(read(t.union(t.int32, t.string), '0a04 1200 0801')).toBe(1);
  });

  test("a flattened object's ids count from the member's", () => {
    stores(Pair, { a: 1, b: [2] }, '5801 6002', { id: 10, flatten: true });
  });

  test('a computed member is written and skipped', () => {
    const codec = protobuf(one(t.int32, { computed: true, get: () => 7 }));
    expect(hex(codec.encode({}))).toBe('0807');
    expect(codec.decode(bytes('0807'))).toEqual({});
  });

  test('a version has a number of its own, and old data is migrated', () => {
    const migrations = { 1: migration(one(t.string), ({ v }) => ({ v: v.length })) };
    const codec = protobuf(t.struct({ v: { type: t.int32, id: 1 } }, { version: 2, migrations }));
    expectStored(codec, { v: 1 }, '0801 a0ffffff0f02');
    expect(codec.decode(bytes('0a02 6162'))).toEqual({ v: 2 });
  });

  test('a shared object is written once', () => {
    const codec = protobuf(t.list(t.struct({ v: { type: t.int32, id: 1 } }, { references: true })));
    const shared = { v: 7 };
    expectStored(codec, [shared, shared], `0a0a ${SENTINEL}02 2801 0807 0a08 ${SENTINEL}02 3001`);
    expect(failure(() => protobuf(t.list(one(t.int32))).decode(codec.encode([shared, shared]))).path).toBe('$[1]');
  });
});

describe('the kind of a date', () => {
  const utc = DateTime.parse('1970-01-02T00:00Z');
  const local = DateTime.parse('1970-01-01T01:00+01:00');

  test('is kept, with the offset of a local time', () => {
    stores(t.dateTime, utc, '0a04 0802 1801');
    stores(t.dateTime, local, '0a0c 0802 1001 1802 b0ffffff0f78');
    stores(t.dateTime, local, '0a06 b0ffffff0f78', { protobuf: { compatibilityLevel: 240 } });
  });

  test('is dropped only on request', () => {
    expect(hex(protobuf(t.dateTime, { includeDateTimeKind: false }).encode(utc))).toBe('0a020802');
    expect(failure(() => protobuf(one(t.dateTime, { protobuf: { format: 'fixed' } })).encode({ v: utc })).code).toBe(
      'invalid-value',
    );
  });
});

test('messages of every size, within each other, have their exact lengths', () => {
  const Node = t.struct({ text: { type: t.string, id: 1 }, children: { type: t.list(t.lazy(() => Node)), id: 20 } });
  const library = protobufjs.parse('syntax = "proto3"; message N { string text = 1; repeated N children = 20; }');
  const message = library.root.lookupType('N');
  const size = fc.constantFrom(0, 100, 4050, 16_340).chain((base) => fc.integer({ min: base + 1, max: base + 50 }));
  const tree = (depth) =>
    fc.record({
      text: size.map((length) => 'x'.repeat(length)),
      children: depth === 0 ? fc.constant([]) : fc.array(tree(depth - 1), { maxLength: 3 }),
    });
  const codec = protobuf(Node);
  const property = fc.property(tree(4), (value) =>
    Buffer.from(message.encode(value).finish()).equals(codec.encode(value)),
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a map with tuples as keys is what protobuf-net writes, and has each key once', () => {
  const codec = protobuf(one(t.map(t.tuple(t.int32, t.int32), t.string)));
  const cells = (...keys) => ({ v: new Map(keys.map((key, i) => [key, 'ab'[i]])) });
  expectStored(codec, cells([1, 2], [0, 0]), '0a090a0408011002120161 0a090a0408001000120162');
  expect(() => codec.encode(cells([1, 2], [1, 2]))).toThrow('two equal keys (at $.v[1])');
  expect(() => codec.decode(bytes('0a020a00 0a040a020800'))).toThrow('two equal keys');
});

test('with anyLength, a decimal that does not fit is its text', () => {
  const codec = protobuf(one(t.decimal, { protobuf: { anyLength: true } }));
  const long = `-0.${'1'.repeat(29)}`;
  expectStored(codec, { v: new Decimal('12.50') }, '0a0508e2091804');
  expectStored(codec, { v: new Decimal(long) }, `0a26 caffffff0f 20 ${Buffer.from(long).toString('hex')}`);
  expect(() => protobuf(one(t.decimal)).encode({ v: new Decimal(long) })).toThrow('28');
});
