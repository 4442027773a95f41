import { DateTime, Decimal, define, t } from '@polywire/core';
import { bigInteger, boxed, BoxedScalar } from '@polywire/core/dotnet';
import { json } from '@polywire/json';
import { jsonSchemaOf } from '@polywire/json/schema';
import { describe, expect, test } from 'vitest';

const jsonNet = { dialect: 'json-net' };

describe.each([true, false])('a member that takes the rest (generateCode: %s)', (generateCode) => {
  const Problem = t.struct(
    { more: { type: t.record(t.dynamic), json: { rest: true } }, title: t.string },
    { name: 'Problem' },
  );
  const codec = json(t.list(Problem), { generateCode });

  test('gets what stands before and after the others, and writes it last', () => {
    const problems = codec.decode('[{"a":{"b":1},"title":"x","more":2},{"title":"y"}]');
    expect(problems).toEqual([
      { title: 'x', more: { a: { b: 1 }, more: 2 } },
      { title: 'y', more: {} },
    ]);
    expect(codec.encode(problems)).toBe('[{"title":"x","a":{"b":1},"more":2},{"title":"y"}]');
  });

  test('refuses a key twice, and one that would be read as a member', () => {
    expect(() => codec.decode('[{"a":1,"title":"x","a":2}]')).toThrow(/twice/);
    expect(() => codec.encode([{ title: 'x', more: { title: 1 } }])).toThrow(
      /"title" would be read as a part of Problem/,
    );
  });

  test('does not win a choice by members with what another type declares', () => {
    const Counts = t.struct({ more: { type: t.record(t.int32), json: { rest: true } } }, { name: 'Counts' });
    const either = json(t.union(Counts, Problem), { generateCode });
    expect(either.decode('{"title":"x","a":1}')).toEqual({ title: 'x', more: { a: 1 } });
    expect(either.decode('{"a":1}')).toEqual({ more: { a: 1 } });
  });

  test('may hold objects that take their own rest', () => {
    const Tree = t.struct({ children: { type: t.record(t.lazy(() => Tree)), json: { rest: true } } });
    const tree = json(Tree, { generateCode }).decode('{"a":{"b":{}},"c":{}}');
    expect(tree).toEqual({ children: { a: { children: { b: { children: {} } } }, c: { children: {} } } });
  });
});

test('the rest is a map with string keys, and the additional properties of its schema', () => {
  const holding = (type) => t.struct({ more: { type, json: { rest: true } } }, { name: 'Bag' });
  expect(() => json(holding(t.list(t.string)))).toThrow(/must be a record or a map with string keys/);
  expect(JSON.stringify(jsonSchemaOf(holding(t.record(t.boolean))))).toContain(
    '"properties":{},"additionalProperties":{"type":"boolean"}',
  );
});

describe('an object member', () => {
  class Card {
    Last4 = '12';
  }
  define(Card, { fields: { Last4: t.string } });
  const values = t.list(boxed(t.dynamic));

  test('is written as its own type is, at any depth', () => {
    const at = DateTime.parse('2025-03-04T05:06:07Z');
    expect(json(values).encode([5n, 2n ** 70n, at, { a: [new Card(), Uint8Array.of(1), NaN] }, null])).toBe(
      '[5,1180591620717411303424,"2025-03-04T05:06:07Z",{"a":[{"Last4":"12"},"AQ==","NaN"]},null]',
    );
  });

  test('names a class where the serializer would, and keeps a name first', () => {
    const named = json(values, { ...jsonNet, namespace: 'Shop', assembly: 'Shop' });
    expect(named.encode([new Card(), { 1: 2, $type: 'T' }])).toBe(
      '[{"$type":"Shop.Card, Shop","Last4":"12"},{"$type":"T","1":2}]',
    );
    expect(json(values, jsonNet).encode([new Card()])).toBe('[{"Last4":"12"}]');
  });

  test("keeps Json.NET's long and double apart, and digits that a double would lose", () => {
    const text = '[5,2.0,-0.0,0.10000000000000000001]';
    const read = json(values, jsonNet).decode(text);
    expect(read).toEqual([5n, 2, -0, new Decimal('0.10000000000000000001')]);
    expect(json(values, jsonNet).encode(read)).toBe(text);
  });

  test('is written as the type of its box', () => {
    const boxes = [new BoxedScalar('int16', 3), { a: new BoxedScalar('float32', 0.1) }, new BoxedScalar('float64', 2)];
    expect(json(values, jsonNet).encode(boxes)).toBe('[3,{"a":0.1},2.0]');
  });

  test('as a union has no $branch', () => {
    const union = boxed(t.union(t.string, t.int32, t.int64, t.dateTime));
    expect(json(t.list(union)).encode([5n, DateTime.parse('2025-03-04T05:06:07Z')])).toBe('[5,"2025-03-04T05:06:07Z"]');
  });
});

describe('keys such as "1"', () => {
  const text = '{"b":{"10":0,"9":1},"7":2,"1":3}';

  test.each([t.dynamic, boxed(t.dynamic), t.record(t.dynamic)])(
    'keep their places in dynamic content and records',
    (type) => {
      const read = json(type).decode(text);
      expect(read).toEqual(JSON.parse(text));
      expect(json(type).encode(read)).toBe(text);
    },
  );

  test('keep their places when others come and go', () => {
    const read = json(t.dynamic).decode(text);
    delete read[7];
    read[0] = 4;
    expect(json(t.dynamic).encode(read)).toBe('{"b":{"10":0,"9":1},"1":3,"0":4}');
  });
});

test('a big integer is its digits', () => {
  expect(json(bigInteger).encode(-(2n ** 100n))).toBe('-1267650600228229401496703205376');
  expect(json(bigInteger).decode('1267650600228229401496703205376')).toBe(2n ** 100n);
  expect(() => json(bigInteger).decode('1.5')).toThrow(/Expected an integer/);
});

test("Json.NET's enum names are read in any case: as values, flags and keys", () => {
  const Stage = t.enum({ InReview: 1, HTTPError: 2 });
  const type = t.tuple(Stage, t.flags({ Read: 1, ExecuteAll: 4 }), t.map(Stage, t.int32));
  const text = '["inReview","read, executeAll",{"httpError":1}]';
  expect(json(type, jsonNet).decode(text)).toEqual([1, 5, new Map([[2, 1]])]);
  expect(json(type).canDecode(text)).toBe(false);
});

test.each(['-0000', '+0000'])('a date that ends in %s is written back so', (offset) => {
  const codec = json(t.dateTime, { dates: 'microsoft' });
  const text = `"\\/Date(1577952245000${offset})\\/"`;
  expect(codec.encode(codec.decode(text))).toBe(text);
});

test('an array of a type with a clrName has its brackets before the assembly', () => {
  const queues = t.list(t.list(t.int32, { json: { clrName: 'Q`1[[A, B]], Lib' } }), { json: { array: true } });
  expect(json(queues, { ...jsonNet, typeTags: 'all' }).encode([])).toBe('{"$type":"Q`1[[A, B]][], Lib","$values":[]}');
});
