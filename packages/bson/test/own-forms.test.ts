import { readFileSync } from 'node:fs';
import { bson } from '@polywire/bson';
import { DateTime, Decimal, define, t } from '@polywire/core';
import { expect, test } from 'vitest';
import { hex } from './support.js';

class Base {}
class Item extends Base {
  n = 1;
}
define(Base, { version: 2 });
define(Item, { version: 3, fields: { n: t.int32 } });

const type = t.tuple(
  t.list(Base),
  t.map(t.int32, t.int32),
  t.union(t.int32, t.int64),
  t.uint32,
  t.uint64,
  t.decimal,
  t.dateTime,
);
const codec = bson(type, { references: true });
const item = new Item();
const value = [
  [item, item],
  new Map([[1, 2]]),
  5n,
  2 ** 32 - 1,
  2n ** 64n - 1n,
  new Decimal('1'.repeat(35)),
  DateTime.parse('2024-02-29T13:45:30.1234567+02:00'),
];
const stored = readFileSync(new URL('fixtures/v1/own-forms.bson', import.meta.url));

test("Polywire's own forms are still read whole", () => {
  const read = codec.decode(stored);
  expect(read).toStrictEqual(value);
  expect(read[0][0]).toBe(read[0][1]);
});

test("Polywire's own forms are still written the same", () => expect(hex(codec.encode(value))).toBe(hex(stored)));
