import { readFileSync } from 'node:fs';
import { convert, DateTime, Decimal, t, tryDecode } from '@polywire/core';
import { json, jsonValue } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { fromOpenApi, toModel } from '@polywire/schema';
import { xml } from '@polywire/xml';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { backEnds, bothSpellings, compilerFaults, failure, files, fixture, textOf } from './support.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, ...required) => ({ type: 'object', properties, required });
const [string, integer] = [{ type: 'string' }, { type: 'integer', format: 'int32' }];
const read = (document) => fromOpenApi('a.json', files({ 'a.json': JSON.stringify(document) }));
const api = (schemas) => read({ openapi: '3.1.0', components: { schemas } });
const described = (name) => fromOpenApi(fixture(`openapi/${name}`), readFileSync, { parse });
const relayed = (type, text) => json(type).encode(json(type).decode(text));

// tools/stacks writes these fixtures from its ASP.NET server.
describe.each([
  ['asp-net.json', 'PageOfOrder', 'PaymentCard', 'DeliveryExpress'],
  ['asp-net-3.0.yaml', 'PageOfOrder', 'PaymentCard', 'DeliveryExpress'],
  ['nswag.json', 'PageOfOrder', 'Card', 'Express'],
  ['swashbuckle.json', 'OrderPage', 'Card', 'Express'],
])('%s', (file, page, card, express) => {
  const sent = textOf('openapi/orders.json');
  // Swashbuckle describes unsigned integers as signed ones, and flags as a plain enum.
  const text = file.startsWith('swash')
    ? sent.replace(/4294967295|18446744073709551615/g, '7').replace('Read, ', '')
    : sent;

  test.each(backEnds)("reads the server's JSON exactly, and writes the same values, by %s", (_, make) => {
    const types = make(described(file));
    const { items } = json(types[page]).decode(text);
    expect(items[0]).toMatchObject({
      id: 9007199254740993n,
      total: new Decimal('79228162514264337593543950.330'),
      placed: DateTime.parse('2026-03-04T05:06:07.1234567+05:45'),
      status: 'on-hold',
      extras: 3,
    });
    expect(items[0].payment).toBeInstanceOf(types[card]);
    expect(items[0].payment).toBeInstanceOf(types.Payment);
    expect(items[0].delivery).toBeInstanceOf(types[express]);
    expect(items[2].delivery.constructor).toBe(types.Delivery);

    const written = relayed(types[page], text);
    expect(written).toContain('"payment":{"$type":"card","amount":12.50,"last4":"4242"}');
    expect(json(t.dynamic).decode(written)).toEqual(json(t.dynamic).decode(text.replace('00.2500000', '00.25')));
  });

  test('tags a new instance, keeps a new member, and shows the extensions of a problem', () => {
    const types = toModel(described(file));
    expect(json(types.Payment).encode(new types[card]())).toBe('{"$type":"card"}');
    expect(json(types.Delivery).encode(new types[express]())).toBe('{"kind":2}');
    const newer = '{"id":1,"payment":{"$type":"card"},"points":1.50}';
    expect(relayed(types.Order, newer)).toBe(newer);
    const problem = jsonValue(types.ProblemDetails).decode({ status: 404, traceId: 'a' });
    expect(problem.additionalProperties).toEqual({ traceId: 'a' });
  });

  test.each([xml, msgpack, protobuf])('stores subtypes in format %#', (format) => {
    const { Order } = toModel(described(file));
    const order = '{"id":1,"payment":{"$type":"card","last4":"1"},"delivery":{"kind":2,"hours":4}}';
    expect(convert(convert(order, json(Order), format(Order)), format(Order), json(Order))).toBe(order);
  });
});

test('the generated modules compile', () => {
  const drafts = ['asp-net.json', 'nswag.json', 'swashbuckle.json'].map(described);
  expect(compilerFaults(drafts.flatMap(bothSpellings))).toBe('');
});

describe('values', () => {
  test.each([
    [{ type: 'integer' }, '9007199254740993', 9007199254740993n],
    [{ type: 'integer', minimum: 0, maximum: 9 }, '7', 7],
    [{ type: 'string', format: 'int64' }, '"9007199254740993"', 9007199254740993n],
    [{ type: 'number', format: 'float' }, '0.123456789012', 0.123456789012],
    [{ type: 'number', format: 'decimal' }, '1.50', new Decimal('1.50')],
    [{ type: 'string', format: 'duration' }, '"P1M"', 'P1M'],
    [{ type: 'string', contentEncoding: 'base64' }, '"AP8="', Uint8Array.of(0, 255)],
    [{ type: 'string', nullable: true }, 'null', null],
    [{ enum: ['a', null] }, 'null', null],
    [{ enum: [1, -2] }, '-2', -2],
    [{ enum: [1, 'a', true] }, 'true', true],
    [{ oneOf: [{ const: 'a' }, { const: 'b' }] }, '"b"', 'b'],
    [{ oneOf: [{ nullable: true }, integer] }, 'null', null],
    [{ type: ['number', 'string'] }, '"NaN"', 'NaN'],
    [
      { anyOf: [{ type: 'string', format: 'date' }, { type: 'string', format: 'uuid' }, integer] },
      '"2026-03-04"',
      '2026-03-04',
    ],
    [{ anyOf: [integer, { type: 'number' }] }, '2.5', 2.5],
    [{ anyOf: [integer, { minimum: 2 }] }, '2.5', 2.5],
    [{ anyOf: [{ items: string }, { items: integer }] }, '[1]', [1]],
    [{ prefixItems: [string, integer], items: false }, '["a",1]', ['a', 1]],
    [{ additionalProperties: { type: 'integer', format: 'int64' } }, '{"a":1}', { a: 1n }],
    [{ oneOf: [string, { items: ref('A') }] }, '["a",["b"]]', ['a', ['b']]],
  ])('%j reads %s and writes it back', (schema, text, value) => {
    const { A } = toModel(api({ A: ref('B'), B: schema }));
    expect(json(A).decode(text)).toEqual(value);
    expect(json(A).encode(value)).toBe(text);
  });

  const double = { type: 'number', format: 'double' };
  const closed = { ...object({ a: string }), additionalProperties: false };
  const amounts = (top, A = double, B = string) => read({ ...top, components: { schemas: { A, B } } });

  test.each([
    ['ASP.NET 9', { openapi: '3.0.1', info: { title: 'Shop | v1' } }],
    ['ASP.NET with strict numbers', { openapi: '3.1.1', info: { title: 'Shop | v1' } }],
    ['ASP.NET with a title of its own', { openapi: '3.0.1', info: { title: 'Shop' } }],
    ['Swashbuckle', { openapi: '3.0.4' }, closed],
    ['Swashbuckle as Swagger 2.0', { swagger: '2.0' }, closed],
    ['a generator that is named', { openapi: '3.0.0', 'x-generator': 'Swashbuckle' }],
  ])('a plain double of %s holds every decimal and every double', (_, top, other) => {
    const draft = amounts(top, double, other);
    const codec = json(toModel(draft).A);
    expect(codec.encode(codec.decode('79228162514264337593543950.330'))).toBe('79228162514264337593543950.330');
    for (const number of [5e-324, 5.551115123125783e-17, Number.MAX_VALUE])
      expect(Number(codec.encode(codec.decode(String(number))))).toBe(number);
    expect(draft.warnings).toEqual([expect.stringMatching(/^#\/components\/schemas\/A: .* read as a decimal/)]);
  });

  test.each([
    ['NSwag, which says decimal', { openapi: '3.0.0', 'x-generator': 'NSwag v14' }, double],
    [
      'ASP.NET 10',
      { openapi: '3.1.1' },
      { ...double, pattern: String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$` },
    ],
    ['a version that .NET does not write', { openapi: '3.0.3' }, double],
    ['a generator that is said to be another', { openapi: '3.0.1', 'x-generator': 'other' }, double],
  ])('a double of %s is a number', (_, top, schema) => {
    const draft = amounts(top, schema);
    expect([json(toModel(draft).A).decode('0.5'), draft.warnings]).toEqual([0.5, []]);
  });

  test('an enum refuses other values', () => {
    const { A, B } = toModel(api({ A: { enum: ['a'] }, B: { enum: [1], 'x-enum-varnames': ['One'] } }));
    expect([json(A).canDecode('"b"'), json(B).canDecode('2'), json(B).canDecode('1')]).toEqual([false, false, true]);
  });
});

describe.each(backEnds)('objects, by %s', (_, make) => {
  test('missing, null and unknown members are as the schema says', () => {
    const properties = {
      id: { ...integer, readOnly: true },
      'a-b': { type: ['string', 'null'] },
      n: { ...integer, default: 3 },
    };
    const { Open, Closed } = make(
      api({
        Open: object(properties, 'id', 'a-b'),
        Closed: { ...object({ n: integer }), additionalProperties: false },
      }),
    );
    expect(relayed(Open, '{"a-b":null,"$type":"x"}')).toBe('{"a-b":null,"$type":"x"}');
    expect(failure(() => json(Open).decode('{}')).code).toBe('missing-member');
    expect(failure(() => json(Closed).decode('{"m":1}')).code).toBe('unknown-member');
  });

  test('allOf extends without a tag, and merges further parts', () => {
    const { A, C, D } = make(
      api({
        A: object({ a: string }),
        B: object({ b: string }, 'b'),
        C: { allOf: [ref('A'), ref('B'), object({ c: integer })] },
        D: { allOf: [ref('A'), { required: ['a'] }] },
      }),
    );
    const value = json(C).decode('{"a":"1","b":"2","c":3}');
    expect(value).toBeInstanceOf(A);
    expect(json(C).encode(value)).toBe('{"a":"1","b":"2","c":3}');
    expect(() => json(A).encode(value)).toThrow(/C/);
    expect(json(D).canDecode('{}')).toBe(false);
  });

  test.each([
    ['that its subtypes include', {}],
    ['that also lists them', { oneOf: [ref('Cat'), ref('Dog')] }],
  ])('a base %s takes tags from the mapping, or else from names', (_, listed) => {
    const discriminator = { propertyName: 'pet-type', mapping: { dog: 'Dog', puppy: ref('Dog').$ref } };
    const { Pet, Cat, Dog } = make(
      api({
        Cat: { allOf: [ref('Pet')] },
        Pet: { ...object({ name: string, 'pet-type': string }, 'pet-type'), discriminator, ...listed },
        Dog: { allOf: [ref('Pet'), object({ bark: string })] },
      }),
    );
    expect(json(Cat).encode(new Cat())).toBe('{"pet-type":"Cat"}');
    expect(json(Pet).decode('{"bark":"a","pet-type":"puppy"}')).toBeInstanceOf(Dog);
    expect(relayed(Pet, '{"bark":"a","pet-type":"puppy"}')).toBe('{"pet-type":"puppy","bark":"a"}');
  });

  test('a choice between tagged objects is their base, even where they stand in place', () => {
    const option = (kind, more) => object({ kind: { const: kind }, id: integer, ...more }, 'kind');
    const { Event, Event2 } = make(api({ Event: { oneOf: [option('a'), option('b', { to: string })] } }));
    const event = json(Event).decode('{"kind":"b","to":"x"}');
    expect([event instanceof Event, event instanceof Event2, event.to]).toEqual([true, true, 'x']);
    expect(failure(() => json(Event).decode('{"kind":"c"}')).code).toBe('unknown-subtype');
  });

  test('a choice of some subtypes refuses the others', () => {
    const pets = Object.fromEntries(['A', 'B', 'C'].map((name) => [name, { allOf: [ref('Pet')] }]));
    const Pet = { ...object({ is: string }), discriminator: { propertyName: 'is' } };
    const { Some } = make(api({ Pet, ...pets, Some: { oneOf: [ref('A'), ref('B'), string] } }));
    expect(['{"is":"B"}', '"a"', '{"is":"C"}'].map((text) => json(Some).canDecode(text))).toEqual([true, true, false]);
  });

  test('untagged alternatives are told apart by required members, or else share a class', () => {
    const draft = api({
      Mail: { ...object({ to: string }, 'to'), additionalProperties: true },
      Call: object({ number: string }, 'number'),
      Contact: { oneOf: [ref('Mail'), ref('Call')] },
      Vague: { anyOf: [object({ a: string, x: string }), object({ b: string, x: integer })] },
    });
    const { Contact, Call, Vague } = make(draft);
    expect(json(Contact).decode('{"number":"1"}')).toBeInstanceOf(Call);
    expect({ ...json(Vague).decode('{"a":"1","b":"2","x":3}') }).toEqual({ a: '1', b: '2', x: 3 });
    expect(draft.warnings).toEqual([expect.stringMatching(/^#\/components\/schemas\/Vague: No discriminator/)]);
  });
});

test('of two untagged alternatives, an object that only one allows is read as that one', () => {
  const members = (name) => [[], [[name, false]], [[name, true]]];
  const shapes = members('a').flatMap((a) => members('b').map((b) => [...a, ...b]));
  // A required constant has an initial value, which must not stand in for it.
  const schemaOf = (shape, additionalProperties) => ({
    ...object(
      Object.fromEntries([['id', integer], ...shape.map(([name]) => [name, name === 'a' ? { const: 'x' } : string])]),
      ...shape.flatMap(([name, required]) => (required ? name : [])),
    ),
    additionalProperties,
  });
  const alternatives = shapes.flatMap((shape) => [undefined, true, false, string].map((more) => schemaOf(shape, more)));
  const documents = ['', 'a', 'b', 'z', 'ab', 'az', 'bz', 'abz'].map((names) =>
    Object.fromEntries([...names].map((name) => [name, 'x'])),
  );
  const ajv = new Ajv({ validateFormats: false });
  let compared = 0;
  for (const [index, A] of alternatives.entries()) {
    for (const B of alternatives.slice(0, index)) {
      const draft = api({ A, B, Either: { oneOf: [ref('A'), ref('B')] } });
      const types = toModel(draft);
      // The two share a class, or the constant is their tag.
      if (typeof types.Either === 'function') continue;
      const codecs = [json(types.Either), jsonValue(types.Either)];
      for (const document of documents) {
        const [isA, isB] = [ajv.validate(A, document), ajv.validate(B, document)];
        if (isA === isB) continue;
        const text = JSON.stringify(document);
        const values = [tryDecode(codecs[0], text).value, tryDecode(codecs[1], document).value];
        const expected = types[isA ? 'A' : 'B'];
        expect(
          values.map((value) => value?.constructor),
          JSON.stringify([A, B, document]),
        ).toEqual([expected, expected]);
        expect(JSON.parse(codecs[0].encode(values[0]))).toEqual(document);
        compared++;
      }
    }
  }
  expect(compared).toBeGreaterThan(500);
});

describe('documents', () => {
  test('a JSON Schema has one root, and may refer to itself, to anchors and to other files', () => {
    const table = {
      'in/tree.schema.json': JSON.stringify({
        properties: { next: { $ref: '#' }, size: { $ref: '#size' }, leaf: { $ref: '../leaf.yaml#/$defs/a~1b' } },
        $defs: { size: { $anchor: 'size', ...integer } },
      }),
      'leaf.yaml': '$defs: { a/b: { properties: { id: { type: integer } } } }',
    };
    const draft = fromOpenApi('in/tree.schema.json', files(table), { parse });
    expect(draft.roots).toEqual(['Tree']);
    const { Tree, AB } = toModel(draft);
    const { next } = json(Tree).decode('{"next":{"size":1,"leaf":{"id":2}}}');
    expect([next instanceof Tree, next.leaf instanceof AB, next.size, next.leaf.id]).toEqual([true, true, 1, 2n]);
  });

  test('bodies that an operation describes in place are named for it', () => {
    const body = (schema) => ({ content: { 'application/json': { schema } } });
    const post = { operationId: 'addPet', requestBody: body(object({ a: string })), responses: { 201: body(string) } };
    const get = { responses: { 404: body(object({ why: string })), 'x-note': 'a' } };
    const { roots } = read({ openapi: '3.0.3', paths: { '/pets/{id}': { get, post } } });
    expect(roots).toEqual(['GetPetsIdResponse404', 'AddPetRequest', 'AddPetResponse']);
  });

  test('what a model cannot say is a warning with its place', () => {
    const A = object({ a: { not: string }, b: { ...integer, minimum: 1, maximum: 2 } });
    expect(api({ A, B: { items: ref('B') } }).warnings).toEqual([
      '#/components/schemas/A/properties/a/not: not is not supported, so the model allows what it would refuse',
      '#/components/schemas/A/properties/b/minimum: minimum is not checked, nor are other constraints on values',
      '#/components/schemas/B: Only a class can contain itself, so what lies within is dynamic',
    ]);
  });

  test.each([
    [ref('B'), 'The reference #/components/schemas/B leads nowhere, at #/components/schemas/A/$ref'],
    [ref('constructor'), 'leads nowhere'],
    [{ $ref: 'https://example.com/a.json' }, 'is a URL, which is never opened'],
    [{ $ref: 'b.json' }, 'Cannot read b.json'],
    [ref('A'), 'refers to nothing but itself, at #/components/schemas/A'],
    [{ type: 'int' }, 'int is not a type of JSON Schema, at #/components/schemas/A/type'],
    [{ properties: { a: 'string' } }, 'Expected an object, at #/components/schemas/A/properties/a'],
    [{ discriminator: {} }, 'The discriminator has no propertyName'],
  ])('%j is refused', (A, reason) => {
    expect(failure(() => api({ A })).message).toContain(reason);
  });

  test('a sample document is refused', () => {
    expect(failure(() => read({ id: 1 })).message).toContain('Found no schema');
    expect(failure(() => api({})).message).toContain('no component schema and no JSON body');
  });
});

test('a class of some alternatives does not share its name with the whole schema', () => {
  const lists = [string, integer].map((items) => ({ type: 'array', items }));
  const draft = api({ Mixed: { oneOf: [object({ a: string }), object({ b: string }), ...lists] } });
  expect(draft.roots).toEqual(['AnyMixed']);
  expect(compilerFaults(bothSpellings(draft))).toBe('');
});
