import { define, migration, override, t } from '@polywire/core';
import { Extension, msgpack } from '@polywire/msgpack';
import { describe, expect, test } from 'vitest';
import { bytes, expectRewritten, expectWire, failureOf, hex, keyed, make, refusalOf } from './support.js';

const numbered = (count, spec) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`m${i}`, spec(i)]));

describe('maps by name', () => {
  const Note = t.struct({ id: t.int32, text: t.optional(t.nullable(t.string)) });

  test('missing and null stay apart', () => {
    expectWire(msgpack(Note), { id: 1 }, "81 'id' 01");
    expectWire(msgpack(Note), { id: 1, text: null }, "82 'id' 01 'text' c0");
  });

  test('members are read in any order and under any header', () => {
    expect(msgpack(Note).decode(bytes("de 00 02 'text' 'a' d9 02 69 64 01"))).toEqual({ id: 1, text: 'a' });
  });

  test('the header is the shortest for the members that are there', () => {
    const wide = msgpack(t.list(t.struct(numbered(17, () => t.optional(t.int32)))));
    expectWire(wide, [{ m3: 1 }, {}], "92 81 'm3' 01 80");
  });

  test('names follow naming, aliases, prefixes and overrides', () => {
    const Address = t.struct({ City: t.string });
    const User = t.struct({ UserId: { type: t.int32, aliases: ['uid'] }, Home: { type: Address, flatten: 'Home' } });
    const value = { UserId: 1, Home: { City: 'a' } };
    expectWire(msgpack(User, { naming: 'snake_case' }), value, "82 'user_id' 01 'home_city' 'a'");
    expect(msgpack(User, { ignoreCase: true }).decode(bytes("82 'UID' 01 'homecity' 'a'"))).toEqual(value);
    const overrides = [override(User, { fields: { UserId: { name: 'u' } } })];
    expectWire(msgpack(User, { overrides }), value, "82 'u' 01 'HomeCity' 'a'");
  });

  test('defaults and conditional members are left out, and computed ones are written', () => {
    const Settings = t.struct({
      on: { type: t.boolean, default: true, omitDefault: true },
      hint: { type: t.optional(t.string), when: () => false },
      kind: { type: t.optional(t.string), computed: true, get: () => 'k' },
    });
    expectWire(msgpack(Settings), { on: true, hint: 'h' }, "81 'kind' 'k'", { on: true });
    expectWire(msgpack(Settings), { on: false }, "82 'on' c2 'kind' 'k'");
  });

  test('unknown members are refused with their position, or kept byte for byte', () => {
    const document = "82 'id' 01 'x' 92 cd 00 01 d4 07 01";
    expect(refusalOf(msgpack(Note), document)).toMatchObject({ code: 'unknown-member', path: '$.x', offset: 5 });
    expectRewritten(msgpack(Note, { unknownMembers: 'keep' }), document);
  });
});

describe('arrays by integer key', () => {
  const Gapped = t.struct({ b: keyed(t.int32, 3), a: keyed(t.int32, 1) });

  test('gaps are nil, and keys: names ignores the keys', () => {
    expectWire(msgpack(Gapped), { b: 2, a: 1 }, '94 c0 01 c0 02');
    expectWire(msgpack(Gapped, { keys: 'names' }), { b: 2, a: 1 }, "82 'b' 02 'a' 01");
  });

  test('missing, null and default stay apart', () => {
    const codec = msgpack(
      t.struct({
        a: keyed(t.optional(t.nullable(t.int32)), 0),
        b: keyed(t.optional(t.int32), 1),
        c: keyed(t.int32, 2, { default: 7, omitDefault: true }),
      }),
    );
    expectWire(codec, { c: 7 }, '93 d4 00 00 c0 07');
    expectWire(codec, { a: null, b: 0, c: 0 }, '93 c0 00 00');
    expect(codec.decode(bytes('91 01'))).toStrictEqual({ a: 1, c: 7 });
    expect(refusalOf(codec, '93 01 01 c0')).toMatchObject({ code: 'wrong-type', path: '$.c', offset: 3 });
  });

  test('missing members at the end are left off, with the gaps before them', () => {
    const Inner = t.struct({ x: keyed(t.optional(t.int32), 20) });
    const codec = msgpack(t.struct({ a: keyed(Inner, 0), z: keyed(t.optional(Inner), 16) }));
    expectWire(codec, { a: {} }, '91 90');
    expectWire(codec, { a: {}, z: {} }, `dc 00 11 90 ${'c0'.repeat(15)} 90`);
  });

  test('an extension that equals the placeholder is not taken for a missing member', () => {
    const codec = msgpack(t.struct({ a: keyed(t.optional(t.dynamic), 0) }));
    expectWire(codec, { a: new Extension(0, Uint8Array.of(0)) }, '91 c7 01 00 00');
  });

  test('values in gaps and beyond the last key are unknown members', () => {
    expect(refusalOf(msgpack(Gapped), '94 c0 01 09 02')).toMatchObject({ code: 'unknown-member', offset: 3 });
    const document = `dc 00 10 'x' 01 c0 02 ${'c0'.repeat(11)} 09`;
    expect(msgpack(Gapped, { unknownMembers: 'ignore' }).decode(bytes(document))).toEqual({ a: 1, b: 2 });
    expectRewritten(msgpack(Gapped, { unknownMembers: 'keep' }), document);
    const optional = msgpack(t.struct({ a: keyed(t.optional(t.int32), 1) }), { unknownMembers: 'keep' });
    for (const kept of ['91 05', `dc 00 10 ${'c0'.repeat(15)} 09`]) expectRewritten(optional, kept);
  });

  test('what was kept from an array is not dropped silently from a map', () => {
    const value = msgpack(Gapped, { unknownMembers: 'keep' }).decode(bytes('94 09 01 c0 02'));
    const named = msgpack(Gapped, { keys: 'names' });
    expect(failureOf(() => named.encode(value)).code).toBe('data-loss');
    expect(hex(named.encode(value, { allowLoss: ['kept'] }))).toBe(hex(bytes("82 'b' 02 'a' 01")));
  });

  test('old versions are migrated', () => {
    class User {
      names = [];
    }
    define(User, {
      version: 2,
      versionMember: { msgpack: { key: 1 } },
      migrations: { 1: migration(t.struct({ name: keyed(t.string, 0) }), ({ name }) => ({ names: [name] })) },
      fields: { names: keyed(t.list(t.string), 0) },
    });
    expectWire(msgpack(User), make(User, { names: ['a'] }), "92 91 'a' 02");
    expect(msgpack(User).decode(bytes("91 'a'"))).toStrictEqual(make(User, { names: ['a'] }));
    expect(refusalOf(msgpack(User), '92 90 03').code).toBe('unsupported-version');
  });

  test('missing, clashing and invalid keys are all reported when the codec is made', () => {
    const { code, message } = failureOf(() =>
      msgpack(
        t.tuple(
          t.struct({ a: keyed(t.int32, 0), b: t.int32, c: keyed(t.int32, -1) }),
          t.struct({ d: keyed(t.int32, 0), e: keyed(t.int32, 0) }),
        ),
      ),
    );
    expect(code).toBe('invalid-model');
    expect(message).toMatch(/give b, c a msgpack key[^]*d and e are both stored as 0/);
  });
});

describe('references', () => {
  test('objects, lists and maps keep their identity', () => {
    const codec = msgpack(t.tuple(t.list(t.int32), t.list(t.int32), t.map(t.string, t.int32)), { references: true });
    const list = [5];
    const document = "93 82 '$id' 01 '$value' 91 05 81 '$ref' 01 82 '$id' 02 '$value' 81 '$ref' 01";
    expectWire(codec, [list, list, new Map([['$ref', 1]])], document);
    const [first, second] = codec.decode(bytes(document));
    expect(first).toBe(second);
  });

  test('a cycle through an array of keys', () => {
    const Ring = t.struct(
      {
        next: keyed(
          t.lazy(() => Ring),
          0,
        ),
      },
      { references: true },
    );
    const ring = {};
    ring.next = ring;
    expectWire(msgpack(Ring), ring, "82 '$id' 01 '$value' 91 81 '$ref' 01");
  });

  test('a document without ids is read too', () => {
    expect(msgpack(t.list(t.int32), { references: true }).decode(bytes('91 01'))).toEqual([1]);
  });
});
