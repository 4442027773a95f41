import { createRequire } from 'node:module';
import { bsonDocument } from '@polywire/bson';
import { Decimal, t } from '@polywire/core';
import { deserialize, Double, ObjectId, serialize, UUID } from 'bson';
import { expect, test } from 'vitest';
import { failure, hex } from './support.js';

const id = '65e08a7a0102030405060708';
const guid = '00112233-4455-6677-8899-aabbccddeeff';

test('documents are plain objects, with a box only where the type needs one', () => {
  const type = t.struct({
    Id: { type: t.string, bson: { representation: 'objectId' } },
    a: t.list(t.float64),
    n: t.int64,
  });
  const document = bsonDocument(type).encode({ Id: id, a: [1, 1.5], n: 2n });
  expect(document).toStrictEqual({ _id: new ObjectId(id), a: [new Double(1), 1.5], n: 2n });
});

test('values from another copy of bson are read', () => {
  const other = createRequire(import.meta.url)('bson');
  expect(other.ObjectId).not.toBe(ObjectId);
  const objectId = t.annotate(t.string, { bson: { representation: 'objectId' } });
  const codec = bsonDocument(t.tuple(objectId, t.guid, t.decimal, t.int64, t.float64, t.int32, t.bytes));
  const _v = [
    new other.ObjectId(id),
    new other.UUID(guid),
    new other.Decimal128('1.0'),
    other.Long.MAX_VALUE,
    new other.Double(1),
    new other.Int32(2),
    new other.Binary([3]),
  ];
  expect(codec.decode({ _v })).toStrictEqual([id, guid, new Decimal('1.0'), 2n ** 63n - 1n, 1, 2, Uint8Array.of(3)]);
});

test.each([[['2', '1']], [['_bsontype']]])(
  'a document with the names %j is a Map, which the driver stores as it is',
  (names) => {
    const map = new Map(names.map((name) => [name, 'Long']));
    const { v } = bsonDocument(t.struct({ v: t.map(t.string, t.string) })).encode({ v: map });
    expect(v).toBeInstanceOf(Map);
    expect(hex(serialize(v))).toBe(hex(serialize(map)));
  },
);

test('__proto__ and _bsontype are plain data', () => {
  const codec = bsonDocument(t.record(t.string));
  const document = JSON.parse('{"__proto__":"a"}');
  expect(Object.entries(codec.encode(codec.decode(document)))).toEqual([['__proto__', 'a']]);
  expect(codec.decode({ _bsontype: 'Long' })).toEqual({ _bsontype: 'Long' });
});

test('what the driver takes for a DBRef is read as the document that it was', () => {
  const link = { $ref: 'users', $id: 7 };
  const codec = bsonDocument(t.struct({ link: t.struct({ $ref: t.string, $id: t.int32 }) }));
  expect(codec.decode(deserialize(serialize({ link })))).toStrictEqual({ link });
});

test('promoted buffers are bytes, and no longer GUIDs', () => {
  const document = deserialize(serialize({ _v: new UUID(guid) }), { promoteBuffers: true });
  expect(hex(bsonDocument(t.bytes).decode(document))).toBe(guid.replaceAll('-', ''));
  expect(failure(() => bsonDocument(t.guid).decode(document)).code).toBe('wrong-type');
});

test('a document shares nothing with its value', () => {
  const codec = bsonDocument(t.struct({ bytes: t.bytes, date: t.date, any: t.dynamic }));
  const make = () => ({ bytes: Uint8Array.of(1), date: new Date(0), any: [Uint8Array.of(1)] });
  for (const convert of [codec.encode, codec.decode]) {
    const given = make();
    const result = convert(given);
    given.bytes[0] = given.any[0][0] = given.date.setTime(2);
    expect(result).toEqual(make());
  }
});

test('a cyclic document, and one with what BSON cannot hold, are refused', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  expect(failure(() => bsonDocument(t.dynamic).decode(cyclic)).code).toBe('limit-exceeded');
  expect(failure(() => bsonDocument(t.dynamic).decode({ run() {} }))).toMatchObject({
    code: 'wrong-type',
    path: '$.run',
  });
});
