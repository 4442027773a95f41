import { field, model, t } from '@polywire/core';
import { json } from '@polywire/json';
import { openApiComponentsOf } from '@polywire/json/schema';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

@model({ abstract: true, discriminator: 'kind' })
abstract class Payment {
  @field(t.int64) id = 1n;
}

@model({ tag: 'card' })
class Card extends Payment {
  @field(t.nullable(t.string)) type = null;
}

@model()
class Cash extends Payment {}

const Order = t.struct(
  { payment: t.nullable(Payment), at: t.tuple(t.int16, t.guid), taxes: t.map(t.int32, t.float64) },
  { name: 'Order' },
);

test('tagged subtypes are a oneOf with a discriminator', () => {
  const { schemas } = openApiComponentsOf([Order]);
  expect(Object.keys(schemas)).toEqual(['Order', 'Payment', 'Card', 'Cash']);
  expect(schemas.Payment).toEqual({
    type: 'object',
    required: ['kind'],
    oneOf: [ref('Card'), ref('Cash')],
    discriminator: { propertyName: 'kind', mapping: { card: ref('Card').$ref, Cash: ref('Cash').$ref } },
  });
  expect(schemas.Card.properties).toEqual({
    kind: { type: 'string', enum: ['card'] },
    id: { type: 'integer', format: 'int64' },
    type: { type: ['string', 'null'] },
  });
});

test('a member that tells the type is a discriminator, and a tag that may be missing is none', () => {
  const named = (name) => t.struct({ is: t.literal(name) }, { name });
  const { Either } = openApiComponentsOf(t.union([named('A'), named('B')], { name: 'Either' })).schemas;
  expect(Either.discriminator).toEqual({ propertyName: 'is', mapping: { A: ref('A').$ref, B: ref('B').$ref } });

  @model()
  class Plain {}
  @model()
  class Fancy extends Plain {}
  const { AnyPlain } = openApiComponentsOf([Plain, Fancy]).schemas;
  expect(Object.keys(AnyPlain)).toEqual(['anyOf']);
});

test.each([
  [t.decimal, {}, { type: 'number', format: 'decimal' }],
  [t.uint8, {}, { type: 'integer', format: 'int32', minimum: 0, maximum: 255 }],
  [t.int64, { dialect: 'asp-net' }, { type: ['integer', 'string'], format: 'int64', pattern: '^(-?\\d+)$' }],
  [t.dateTimeOffset, {}, { type: 'string', format: 'date-time' }],
  [t.dateTime, { dates: 'microsoft' }, { type: 'string', pattern: expect.stringContaining('Date') }],
  [t.bytes, {}, { type: 'string', format: 'byte' }],
  [t.nullable(t.guid), { openapi: '3.0' }, { type: 'string', format: 'uuid', nullable: true }],
])('scalar %# has the format of its form', (type, options, expected) => {
  expect(openApiComponentsOf(t.struct({ a: type }, { name: 'A' }), options).schemas.A.properties.a).toEqual(expected);
});

test.each([
  ['3.0', Ajv],
  ['3.1', Ajv2020],
])('ajv judges documents by the components of %s', (openapi, Validator) => {
  const components = openApiComponentsOf(Order, { openapi, quotedNumbers: 'read' });
  const ajv = new Validator({ keywords: ['components', 'discriminator'], validateFormats: false, strictTypes: false });
  const validate = ajv.compile({ components, ...ref('Order') });
  const order = { at: [1, '0f8fad5b-d9cb-469f-a165-70867728950e'], taxes: new Map([[1, 0.5]]) };
  const written = [new Card(), new Cash(), null].map((payment) =>
    JSON.parse(json(Order).encode({ ...order, payment })),
  );
  expect(written.map((value) => validate(value))).toEqual([true, true, true]);
  const wrong = [{ id: 1 }, { kind: 'other', id: 1 }, { kind: 'Cash', id: 'x' }, { kind: 'card', id: 1, type: 2 }];
  expect(wrong.filter((payment) => validate({ ...written[0], payment }))).toEqual([]);
});

test('3.0 has none of the later keywords', () => {
  const text = JSON.stringify(openApiComponentsOf(Order, { openapi: '3.0', quotedNumbers: 'read' }));
  expect(text).not.toMatch(/"(const|prefixItems|propertyNames|null)"|"type":\[|"items":false/);
  expect(() => openApiComponentsOf(Order, { openapi: '2.0' })).toThrow("Expected '3.0' or '3.1'");
});
