import { define, t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';
import { Circle, circle, expectDocument, Link, make, refusal, Shape } from './models.js';

test('a computed member is written, and skipped on read', () => {
  class Square {
    side = 0;
    get area() {
      return this.side ** 2;
    }
  }
  define(Square, { fields: { side: t.int32, area: { type: t.int32, computed: true } } });
  expectDocument(Square, make(Square, { side: 3 }), '{"side":3,"area":9}');
  expect(json(Square).decode('{"area":1,"side":2}').area).toBe(4);
});

test('onlyKnownTypes refuses a subtype that registered itself', () => {
  const options = { knownTypes: [Circle], onlyKnownTypes: true };
  expectDocument(Shape, circle, '{"$type":"Circle","Id":1,"Radius":2.5}', options);
  expect(refusal(Shape, '{"$type":"Group","Id":1,"Items":[]}', options).code).toBe('unknown-subtype');
});

test('fill refills the collection that a getter gives', () => {
  const items = [9];
  class Basket {
    get items() {
      return items;
    }
  }
  define(Basket, { fields: { items: { type: t.list(t.int32), fill: true } } });
  expect(json(Basket).encode(json(Basket).decode('{"items":[1,2]}'))).toBe('{"items":[1,2]}');
  expect(items).toEqual([1, 2]);
});

test('create builds a frozen object', () => {
  class Size {
    constructor(width) {
      Object.freeze(Object.assign(this, { width }));
    }
  }
  define(Size, { create: ({ width }) => new Size(width), fields: { width: t.int32 } });
  expectDocument(Size, new Size(2), '{"width":2}');
});

test('a reference is stored as its key', () => {
  const germany = { code: 'DE' };
  const Country = t.reference(t.string, { key: ({ code }) => code, resolve: (code) => ({ DE: germany })[code] });
  expect(json(t.list(Country)).encode([germany])).toBe('["DE"]');
  expect(json(t.list(Country)).decode('["DE"]')[0]).toBe(germany);
});

test('two documents, each with a part of the members, merge into one object', () => {
  const into = new Circle();
  for (const part of ['{"Id":1}', '{"Radius":2.5}']) expect(json(Circle).decode(part, { into })).toBe(into);
  expect(into).toStrictEqual(circle);
});

test('the backing field of a C# property is a name or an alias', () => {
  const document = '{"<Id>k__BackingField":1}';
  expectDocument(t.struct({ Id: t.int32 }), { Id: 1 }, document, { naming: (key) => `<${key}>k__BackingField` });
  const aliased = json(t.struct({ Id: { type: t.int32, aliases: ['<Id>k__BackingField'] } }));
  expect(aliased.encode(aliased.decode(document))).toBe('{"Id":1}');
});

test('canDecode tells the documents of a type from others', () => {
  const documents = ['{"Id":1,"Radius":2.5}', '{"Next":null}', '{"Id":"1"}', '{'];
  expect(documents.map((document) => json(Circle).canDecode(document))).toEqual([true, false, false, false]);
});

test('a queue is a list, stored from its front, where a stack is stored from its top', () => {
  const type = t.struct({ queue: t.list(t.int32), stack: t.stack(t.int32) });
  expectDocument(type, { queue: [1, 2, 3], stack: [1, 2, 3] }, '{"queue":[1,2,3],"stack":[3,2,1]}');
});

test.each([
  [1, '[\n 1\n]'],
  ['\t', '[\n\t1\n]'],
  [0, '[1]'],
  ['', '[1]'],
  [false, '[1]'],
])('indent may be %j', (indent, document) => expectDocument(t.list(t.int32), [1], document, { indent }));

test.each(['$id', '$ref'])('%s without references names the option that reads it', (name) => {
  const document = `{"Next":{"${name}":"1"}}`;
  const reason = expect.stringContaining('set references: true');
  expect(refusal(Link, document)).toMatchObject({ code: 'unknown-member', path: `$.Next.${name}`, reason });
});
