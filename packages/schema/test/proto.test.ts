import { DateTime, Decimal, TimeSpan } from '@polywire/core';
import { json } from '@polywire/json';
import { protobuf } from '@polywire/protobuf';
import { fromProto, toModel } from '@polywire/schema';
import { describe, expect, test } from 'vitest';
import { backEnds, bothSpellings, compilerFaults, files, hex, proto } from './support.js';

const proto3 = (body) => `syntax = "proto3"; package shop.v1; ${body}`;
const imports = (...names) => names.map((name) => `import "google/protobuf/${name}.proto";`).join('');

/** Each case is read as `value`, and written as the same bytes. */
const cases = [
  {
    name: 'proto3 leaves out every zero',
    text: proto3(
      'message M { string s = 1; bytes b = 2; int64 n = 3; E e = 4; repeated int32 r = 5; M m = 6; enum E { Z = 0; } }',
    ),
    bytes: '',
    value: { s: '', b: new Uint8Array(), n: 0n, e: 0, r: [] },
  },
  {
    name: 'integer encodings, and packed lists',
    text: proto3(`message M { sint32 a = 1; fixed64 b = 2; repeated sint64 c = 3; repeated int32 d = 4 [packed = false];
      optional int32 zero_or_none = 5; map<sint32, string> m = 6; }`),
    bytes: '0801' + '110200000000000000' + '1a0103' + '20012002' + '2800' + '32050801120178',
    value: { a: -1, b: 2n, c: [-2n], d: [1, 2], zeroOrNone: 0, m: new Map([[-1, 'x']]) },
  },
  {
    name: 'an open enum, and a oneof at zero',
    text: proto3('enum E { Z = 0; } message M { E e = 1; oneof kind { string a = 2; int32 b = 3; } }'),
    bytes: '08071800',
    value: { e: 7, b: 0 },
  },
  {
    name: 'well-known types',
    text: proto3(`${imports('timestamp', 'duration', 'wrappers', 'struct', 'any')} message M {
      google.protobuf.Timestamp at = 1; google.protobuf.Duration span = 2; google.protobuf.Int32Value n = 3;
      google.protobuf.Struct s = 4; repeated google.protobuf.ListValue l = 5; google.protobuf.Any any = 6;
      repeated google.protobuf.StringValue w = 7; }`),
    bytes:
      '0a0408011064' + '12020802' + '1a00' + '22090a070a016112022001' + '2a040a020800' + '32030a0178' + '3a030a0179',
    value: {
      at: DateTime.parse('1970-01-01T00:00:01.0000001Z'),
      span: TimeSpan.parse('PT2S'),
      n: 0,
      s: { a: true },
      l: [[null]],
      any: { typeUrl: 'x', value: new Uint8Array() },
      w: ['y'],
    },
  },
  {
    name: 'proto2 defaults, groups and extensions',
    text: String.raw`message M { required int32 id = 1; optional int64 big = 2 [default = 9007199254740993];
      optional bytes raw = 3 [default = "\001\xff"]; optional string s = 4 [default = "a\n" '\''];
      optional E e = 5 [default = B]; optional float f = 6 [default = -inf]; repeated int32 r = 7;
      optional group G = 8 { optional bool on = 1; } extensions 100 to 199; }
      enum E { A = 1; B = 2; } extend M { optional int32 extra = 100; }`,
    bytes: '0800' + '38013802' + '43080044' + 'a00605',
    value: {
      id: 0,
      big: 9007199254740993n,
      raw: Uint8Array.of(1, 255),
      s: "a\n'",
      e: 2,
      f: -Infinity,
      r: [1, 2],
      g: { on: false },
      extra: 5,
    },
  },
  {
    name: "protobuf-net's bcl types, flags and defaults",
    text: `import "protobuf-net/bcl.proto"; message M { optional .bcl.Decimal d = 1 [default = 0];
    optional .bcl.Guid g = 2 [default = 00000000-0000-0000-0000-000000000000]; optional .bcl.TimeSpan s = 3; optional F f = 4; }
    enum F {
      // this is a composite/flags enumeration
      None = 0; A = 1; B = 2; }`,
    bytes: '0a0508e2091804' + '1a020802' + '2003',
    value: { d: new Decimal('12.50'), s: TimeSpan.parse('P1D'), f: 3 },
  },
  {
    name: 'the features of an edition',
    text: 'edition = "2023"; message M { int32 a = 1; int32 b = 2 [features.field_presence = IMPLICIT]; repeated int32 c = 3; }',
    bytes: '08001a0101',
    value: { a: 0, b: 0, c: [1] },
  },
];

const SHAPES = `syntax = "proto3";
  message Drawing { repeated Shape Shapes = 1; }
  message Circle { int32 Id = 1; }
  message Shape { int32 Id = 1; oneof subtype { Circle Circle = 10; } }`;
const OLD_SHAPES = `message Drawing { repeated Shape Shapes = 1; } message Circle { optional int32 Id = 1; }
  message Shape { optional int32 Id = 1;
    // the following represent sub-types; at most 1 should have a value
    optional Circle Circle = 10; }`;

describe.each(backEnds)('%s', (_, build) => {
  test.each(cases)('$name', ({ text, bytes, value }) => {
    const { M } = build(proto(text));
    const read = protobuf(M).decode(Buffer.from(bytes, 'hex'));
    expect(read).toEqual(value);
    expect(hex(protobuf(M).encode(read))).toBe(bytes);
    expect(json(M).decode(json(M).encode(read))).toEqual(read);
  });

  test.each([SHAPES, OLD_SHAPES])("protobuf-net's subtypes become subclasses", (text) => {
    const { Drawing, Circle, Shape } = build(proto(text));
    const drawing = protobuf(Drawing).decode(Buffer.from('0a06520208020801', 'hex'));
    expect(drawing.Shapes[0]).toBeInstanceOf(Shape);
    expect(drawing.Shapes[0]).toStrictEqual(Object.assign(new Circle(), { Id: 1, Id2: 2 }));
    expect(hex(protobuf(Drawing).encode(drawing))).toBe('0a06520208020801');
  });
});

test.each([false, true])(
  'the generated code passes strict tsc (experimentalDecorators: %s)',
  (experimentalDecorators) => {
    const sources = [...cases.map(({ text }) => text), SHAPES].flatMap((text) => bothSpellings(proto(text)));
    expect(compilerFaults(sources, { experimentalDecorators })).toBe('');
  },
);

test('a oneof named subtype stays a oneof if its messages are used on their own', () => {
  const { Circle, Shape } = toModel(proto(`${SHAPES} message Wheel { Circle rim = 1; }`));
  expect(new Circle()).not.toBeInstanceOf(Shape);
  expect(protobuf(Shape).decode(Buffer.from('5200', 'hex')).Circle).toBeInstanceOf(Circle);
});

test('a proto2 enum is closed, and a required field must be there', () => {
  const { M } = toModel(proto('enum E { A = 1; } message M { required E e = 1; }'));
  expect(() => protobuf(M).decode(Uint8Array.of(8, 2))).toThrow('one of A (1)');
  expect(() => protobuf(M).decode(new Uint8Array())).toThrow('missing');
});

test('imports are found from the folders above, and names from the innermost scope', () => {
  const draft = fromProto(
    'protos/shop/v1/order.proto',
    files({
      'protos/shop/v1/order.proto': proto3(`import "base/money.proto"; import "google/protobuf/descriptor.proto";
        extend google.protobuf.FieldOptions { bool secret = 5000; }
        message Money { bool top = 1; }
        message Order { message Money { bool inner = 1; } Money a = 1; v1.Money b = 2 [(secret) = true]; .base.Money c = 3 [json_name = "sea"]; }`),
      'protos/base/money.proto': 'syntax = "proto3"; package base; message Money { bool base = 1; } message Unused {}',
    }),
  );
  const model = toModel(draft);
  expect(draft.roots).toEqual(['Order', 'Money']);
  expect(Object.keys(model).sort()).toEqual(['BaseMoney', 'Money', 'Order', 'OrderMoney']);
  const order = protobuf(model.Order).decode(Buffer.from('0a0012001a00', 'hex'));
  expect(json(model.Order).encode(order)).toBe('{"a":{"inner":false},"b":{"top":false},"sea":{"base":false}}');
});
