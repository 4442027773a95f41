import { protoJson } from '@polywire/json';
import { protobuf } from '@polywire/protobuf';
import { toModel } from '@polywire/schema';
import { describe, expect, test } from 'vitest';
import { backEnds, failure, hex, proto } from './support.js';

const draft = proto(`syntax = "proto3"; package shop;
  import "google/protobuf/any.proto"; import "google/protobuf/field_mask.proto"; import "google/protobuf/struct.proto";
  message M {
    google.protobuf.Any any = 1; google.protobuf.FieldMask mask = 2; google.protobuf.Value value = 3;
    optional google.protobuf.NullValue nothing = 4; Shape shape = 5; int32 to_string = 6; int32 a = 7 [json_name = "b"];
    int32 b = 8 [json_name = "\\u00e9"];
  }
  message Shape { int32 id = 1; oneof subtype { Circle round_one = 10; Square square = 11; } }
  message Circle { int32 id = 1; } message Square {}`);
const url = (name) => `"@type":"type.googleapis.com/${name}"`;

describe.each(backEnds.slice(0, 2))('%s', (_, build) => {
  const { M } = build(draft);

  test.each([
    ['{"mask":"a.firstName,b"}', '12110a0c612e66697273745f6e616d650a0162'],
    ['{"value":null,"nothing":null}', '1a0208002000'],
    ['{"toString":1,"b":2,"é":3}', '300138024003'],
    ['{"shape":{"id":1,"roundOne":{"id":2}}}', '2a06520208020801'],
    ['{"shape":{"square":{}}}', '2a025a00'],
    ['{"any":{}}', '0a00'],
    ['{"any":{"@type":"a/shop.Shape","id":1}}', '0a120a0c612f73686f702e536861706512020801'],
  ])('%s', (text, bytes) => {
    expect(hex(protobuf(M).encode(protoJson(M).decode(text)))).toBe(bytes);
    expect(protoJson(M).encode(protobuf(M).decode(Buffer.from(bytes, 'hex')))).toBe(text);
  });
});

const { M } = toModel(draft);

test.each([
  ['{"shape":{"round_one":{"id":2},"square":null,"id":1}}', '{"shape":{"id":1,"roundOne":{"id":2}}}'],
  [`{"any":{"b":1,${url('shop.M')}}}`, `{"any":{${url('shop.M')},"b":1}}`],
  [`{"any":{"value":{},${url('google.protobuf.Empty')}}}`, `{"any":{${url('google.protobuf.Empty')}}}`],
  [
    `{"any":{"value":1,${url('google.protobuf.Int64Value')}}}`,
    `{"any":{${url('google.protobuf.Int64Value')},"value":"1"}}`,
  ],
])('%s is written as %s', (read, written) => {
  expect(protoJson(M).encode(protoJson(M).decode(read))).toBe(written);
});

test.each([
  [`{"any":{${url('shop.Other')}}}`, 'unknown-subtype', '$.any'],
  [`{"any":{${url('__proto__')}}}`, 'unknown-subtype', '$.any'],
  ['{"any":{"@type":"shop.M"}}', 'unknown-subtype', '$.any'],
  ['{"any":{"id":1}}', 'missing-member', '$.any'],
  [`{"any":{${url('shop.M')},${url('shop.M')}}}`, 'unknown-member', '$.any["@type"]'],
  [`{"any":{${url('shop.M')},"b":true}}`, 'wrong-type', '$.any.b'],
  [`{"any":{${url('google.protobuf.Value')}}}`, 'missing-member', '$.any'],
  [`{${url('shop.M')}}`, 'unknown-member', '$["@type"]'],
  ['{"shape":{"square":{},"roundOne":{}}}', 'invalid-value', '$.shape.roundOne'],
  ['{"mask":"first_name"}', 'invalid-value', '$.mask'],
  ['{"value":{"a":1,"a":2}}', 'duplicate-member', '$.value.a'],
])('%s is refused', (text, code, path) => {
  expect(failure(() => protoJson(M).decode(text))).toMatchObject({ code, path });
});

test('an Any holds the types of its model and of the codec, or only the latter', () => {
  const { Other } = toModel(proto('package shop; message Other { optional int32 a = 1; }'));
  const [other, own] = [`{"any":{${url('shop.Other')},"a":1}}`, `{"any":{${url('shop.M')}}}`];
  expect(hex(protoJson(M, { knownTypes: [Other] }).decode(other).any.value)).toBe('0801');
  const only = protoJson(M, { knownTypes: [Other], onlyKnownTypes: true });
  expect([only.canDecode(other), only.canDecode(own)]).toEqual([true, false]);
});

test('an Any within others counts towards the limits', () => {
  const nested = (depth, text) =>
    depth === 0 ? `{"value":"${text}"}` : `{"any":{${url('shop.M')},${nested(depth - 1, text).slice(1)}}`;
  const large = protoJson(M).decode(nested(20, 'a'.repeat(1000)));
  const limited = protoJson(M, { limits: { expandedSize: 10_000 } });
  expect(failure(() => limited.encode(large)).reason).toContain('expandedSize');
  expect(failure(() => limited.decode(nested(20, 'a'.repeat(1000)))).reason).toContain('expandedSize');
  expect(failure(() => protoJson(M).decode(nested(600, ''))).code).toBe('limit-exceeded');
  expect(failure(() => protoJson(M, { limits: { depth: 10 } }).encode(large)).code).toBe('limit-exceeded');
});

test('unknown fields of the binary form are a loss', () => {
  const newer = protobuf(M).decode(Uint8Array.of(0x78, 1));
  expect(failure(() => protoJson(M).encode(newer)).code).toBe('data-loss');
  expect(protoJson(M).encode(newer, { allowLoss: ['kept'] })).toBe('{}');
});
