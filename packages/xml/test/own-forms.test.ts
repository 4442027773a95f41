import { DateTime, define, t } from '@polywire/core';
import { xml } from '@polywire/xml';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

class Shape {}
class Circle extends Shape {}
define(Shape, { version: 2 });
define(Circle, { version: 3 });

const Forms = t.struct(
  {
    versioned: Shape,
    again: Shape,
    map: t.map(t.int32, t.nullable(t.string)),
    alike: t.list(t.union(t.date, t.dateTime)),
    unmarked: t.list(t.union(t.struct({ a: t.int32 }), t.struct({ b: t.int32 }))),
    dynamic: t.dynamic,
    '': t.optional(t.nullable(t.string)),
  },
  { name: 'Forms' },
);

const circle = new Circle();
const time = DateTime.parse('2026-03-04T05:06:07Z');
const value = {
  versioned: circle,
  again: circle,
  map: new Map([[1, null]]),
  alike: [time.toDate(), time],
  unmarked: [{ b: 1 }],
  dynamic: { list: [1, null, time], map: new Map([[2n, 'x']]) },
  '': null,
};

it.each(['xml-serializer', 'data-contract'])("still reads and writes Polywire's own forms as %s", (dialect) => {
  const codec = xml(Forms, { dialect, references: true, indent: '  ' });
  const document = readFileSync(new URL(`fixtures/v1/${dialect}.xml`, import.meta.url), 'utf8');
  const read = codec.decode(document);
  expect(read).toStrictEqual(value);
  expect(read.again).toBe(read.versioned);
  expect(codec.encode(value)).toBe(document);
});
