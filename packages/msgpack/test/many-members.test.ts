import { t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { expect, test } from 'vitest';

const limits = { items: 3 };
const names = [...'abcdefghijklmnop'];
const value = Object.fromEntries(names.map((name) => [name, 1]));

test.each(['declared', 'names'])("an object's members are not counted as items, with keys %s", (keys) => {
  const Wide = t.struct(Object.fromEntries(names.map((name, key) => [name, { type: t.int32, msgpack: { key } }])));
  const codec = msgpack(Wide, { keys, limits });
  expect(codec.decode(codec.encode(value))).toEqual(value);
});

test('a list of that length is still refused', () => {
  const bytes = msgpack(t.list(t.int32)).encode(Object.values(value));
  expect(() => msgpack(t.list(t.int32), { limits }).decode(bytes)).toThrow('The items limit of 3');
});
