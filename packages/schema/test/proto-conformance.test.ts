import { readFileSync } from 'node:fs';
import { bson } from '@polywire/bson';
import * as core from '@polywire/core';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { pack, protobuf, unpack } from '@polywire/protobuf';
import { protoOf } from '@polywire/protobuf/schema';
import { fromProto, toModel } from '@polywire/schema';
import { xml } from '@polywire/xml';
import { describe, expect, test } from 'vitest';
import { storedEntry } from './proto-stored.js';
import { backEnds, failure, fixture, hex, proto } from './support.js';

const { DateTime, Decimal, isSet, t, TimeSpan } = core;
const bytes = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const imports = ['any', 'duration', 'struct', 'timestamp', 'wrappers'].map(
  (name) => `import "google/protobuf/${name}.proto";`,
);
const file = (body) =>
  proto(`${imports.join('')} import "bcl.proto"; package google.protobuf; enum E { Z = 0; A = 1; } ${body}`);
const SET = `message M { option message_set_wire_format = true; extensions 4 to max; }
  message N { extend M { optional N n = 9; } optional int32 a = 1; }`;

/** What is read, and what is then written. */
const rewritten = [
  ['unknown fields', 'optional int32 a = 2;', '0801 1002 1b08011c', '1002 0801 1b08011c'],
  [
    'a field of another wire type',
    'optional int32 a = 1; optional M m = 2;',
    '0a00 1200 1001 0805',
    '0805 1200 0a00 1001',
  ],
  ['an unknown value of a closed enum', 'optional E e = 1;', '0801 0807', '0801 0807'],
  ['the same in a list', 'repeated E e = 1;', '0807 0801', '0801 0807'],
  ['the same in a packed list', 'repeated E e = 1 [packed = true];', '0a04 07010800', '0a020100 0a020708'],
  ['the same in a map', 'map<int32, E> e = 1;', '0a04 08011007 0a04 08021001', '0a04 08021001 0a04 08011007'],
  ['the same in a oneof', 'oneof o { int32 a = 1; E e = 2; }', '0801 1007', '0801 1007'],
  ['the same where it is required', 'required E e = 1;', '0807 0801', '0801 0807'],
  [
    'wide varints',
    'optional uint32 u = 1; optional sint32 s = 2; optional bool b = 3;',
    '088180808010 108280808010 188080808010',
    '0801 1002 1801',
  ],
  ['an unknown field in a map entry', 'map<int32, int32> m = 1;', '0a04 08011801', '0a020801'],
  [
    'a default that is there',
    'optional int32 a = 1 [default = 5]; optional int32 b = 2 [default = 5];',
    '0805',
    '0805',
  ],
  [
    'nanoseconds',
    'optional Timestamp t = 1; optional Duration d = 2;',
    '0a021001 120b10ffffffffffffffffff01',
    '0a021001 120b10ffffffffffffffffff01',
  ],
  ['a Timestamp in two parts', 'optional Timestamp t = 1;', '0a020801 0a021002', '0a0408011002'],
  ['a wrapper in two parts', 'optional Int32Value n = 1;', '0a020801 0a00', '0a020801'],
  [
    'a list in a Value in two parts',
    'optional Value v = 1;',
    '0a06 32040a020800 0a06 32040a022001',
    '0a0a 3208 0a020800 0a022001',
  ],
  [
    'null in each place',
    'optional Value v = 1; map<string, Value> m = 2;',
    '0a020800 120412020800',
    '0a020800 120412020800',
  ],
  ["Google's NaN", 'optional float f = 1;', '0d0000c0ff', '0d0000c07f'],
  [
    'a group in a oneof',
    'oneof o { group G = 1 { oneof p { int32 a = 1; } } int32 b = 2; }',
    '1001 0b08010c',
    '0b08010c',
  ],
];

describe.each(backEnds.slice(0, 2))('%s', (_, build) => {
  test.each(rewritten)('%s', (_name, fields, read, written) => {
    for (const generateCode of [true, false]) {
      const codec = protobuf(build(file(`message M { ${fields} }`)).M, { generateCode });
      expect(hex(codec.encode(codec.decode(bytes(read))))).toBe(hex(bytes(written)));
    }
  });

  test('a field with a default shows it, and is written once it is assigned', () => {
    const { M } = build(file('message M { optional uint32 extent = 5 [default = 4096]; }'));
    const layer = new M();
    expect([layer.extent, isSet(layer, 'extent'), hex(protobuf(M).encode(layer))]).toEqual([4096, false, '']);
    const assigned = Object.assign(new M(), { extent: 4096 });
    for (const codec of [json(M), xml(M), msgpack(M), bson(M)]) {
      const carried = [layer, assigned].map((value) => hex(protobuf(M).encode(codec.decode(codec.encode(value)))));
      expect(carried, codec.format).toEqual(['', '288020']);
    }
  });

  test('an Any is packed, and unpacked among the known types', () => {
    const { Any, M, N } = build(file('message M { optional Any any = 1; } message N { optional int32 a = 1; }'));
    const any = pack(Any, Object.assign(new N(), { a: 1 }));
    expect([any.typeUrl, hex(any.value)]).toEqual(['type.googleapis.com/google.protobuf.N', '0801']);
    expect(unpack(any)).toStrictEqual(Object.assign(new N(), { a: 1 }));
    expect([unpack(any, N).a, unpack(any, M)]).toEqual([1, undefined]);
    const span = pack(Any, new TimeSpan(0n, 5), 'google.protobuf.Duration');
    expect([hex(span.value), unpack(span).nanoseconds]).toEqual(['1005', 5]);
    expect(failure(() => unpack(Object.assign(any, { typeUrl: 'a/constructor' }))).code).toBe('unknown-subtype');
    expect(failure(() => pack(Any, {})).code).toBe('invalid-model');
  });
});

test('a MessageSet has items', () => {
  const codec = protobuf(toModel(file(SET)).M);
  expect(codec.decode(bytes('0b 1a020801 1009 0c')).n.a).toBe(1);
  expect(hex(codec.encode(codec.decode(bytes('0b10081a000c 4a020801'))))).toBe('0b10091a0208010c' + '0b10081a000c');
});

test("the codec's unknownMembers comes first, and other formats keep their own default", () => {
  const { M } = toModel(file('message M { repeated E e = 1; }'));
  const newer = bytes('0a020107 1001');
  expect(json(M).encode(protobuf(M, { unknownMembers: 'ignore' }).decode(newer))).toBe('{"e":[1]}');
  expect(failure(() => protobuf(M, { unknownMembers: 'error' }).decode(newer)).code).toBe('invalid-value');
  expect(failure(() => json(M).encode(protobuf(M).decode(newer))).code).toBe('data-loss');
  expect(failure(() => json(M).decode('{"f":1}')).code).toBe('unknown-member');
});

test('a hand-written model stays strict around an imported one, and may keep references', () => {
  const { M } = toModel(file('message M { optional int32 a = 1; }'));
  const fields = { m: { type: M, id: 1 }, a: { type: t.int32, id: 2 } };
  const codec = protobuf(t.struct(fields, { references: true }));
  expect(codec.decode(bytes('0a08 088180808010 1001')).m.a).toBe(1);
  expect(failure(() => codec.decode(bytes('0a00 108180808010'))).code).toBe('invalid-value');
  expect(failure(() => codec.decode(bytes('0a00 1801'))).code).toBe('unknown-member');
});

test("none of Polywire's own fields is written", () => {
  const { M } = toModel(
    file('message M { repeated Timestamp t = 1; optional bcl.DateTime d = 2; optional Value v = 3; }'),
  );
  const written = (members, call) => hex(protobuf(M).encode(Object.assign(new M(), members), call));
  const far = DateTime.parse('1970-01-01T13:37:01+13:37');
  expect(written({ t: [far, DateTime.parse('1970-01-01T00:00:01')] })).toBe('0a020801' + '0a020801');
  expect(written({ d: far })).toBe('1206' + '080210031801');
  expect(written({ v: new Decimal('1.50') })).toBe(written({ v: 1.5 }));
  expect(written({ v: new Map([['a', 2n ** 60n]]) })).toBe(written({ v: { a: 2 ** 60 } }));
  expect(failure(() => written({ v: [2n ** 60n + 1n] })).message).toMatch(
    /would round 1152921504606846977.*\$\.v\[0\]/,
  );
  expect(written({ v: 2n ** 60n + 1n }, { allowLoss: ['dynamic-type'] })).toBe(written({ v: 2 ** 60 }));
  expect(failure(() => written({ v: new Date(0) })).code).toBe('data-loss');
});

test("its own .proto file names Google's types", () => {
  const { M } = toModel(
    file('message M { optional Timestamp t = 1; optional Value v = 2; optional int32 a = 3 [default = 5]; }'),
  );
  const [main, ...others] = protoOf(M);
  expect(main.text).toMatch(/google.protobuf.Timestamp t = 1;[^]*google.protobuf.Value v = 2;[^]*a = 3 \[default = 5]/);
  expect([main.text.includes('polywire'), others]).toEqual([false, []]);
});

test('each format carries nanoseconds or refuses them', () => {
  const { M } = toModel(file('message M { optional Timestamp t = 1; optional Duration d = 2; }'));
  const [time, span] = ['0a021001', '12021001'].map((text) => protobuf(M).decode(bytes(text)));
  const carried = (codec, value) => hex(protobuf(M).encode(codec.decode(codec.encode(value))));
  for (const codec of [json(M), xml(M), msgpack(M), bson(M)]) expect(carried(codec, time)).toBe('0a021001');
  for (const codec of [json(M), xml(M), bson(M)]) expect(carried(codec, span)).toBe('12021001');
  for (const codec of [
    json(M, { dates: 'microsoft' }),
    msgpack(M, { native: ['dateTime'] }),
    protobuf(t.struct({ t: { type: t.dateTimeNanos, id: 1 } }), { includeDateTimeKind: true }),
  ]) {
    expect(failure(() => codec.encode(codec.format === 'protobuf' ? { t: time.t } : time)).code).toBe('data-loss');
  }
  expect(failure(() => msgpack(M).encode(span)).code).toBe('data-loss');
});

describe.each(backEnds.slice(0, 2))('what the first release stored opens through %s', (_, build) => {
  const model = build(fromProto(fixture('v1/proto/stored.proto'), readFileSync));
  const stored = (name) => readFileSync(fixture(`v1/proto/${name}`));

  test.each(Object.entries({ protobuf, json, xml, msgpack }))('%s', (name, format) => {
    expect(format(model.Entry).decode(stored(`entry.${name}`))).toStrictEqual(storedEntry(model, core, name));
  });

  test('with references', () => {
    const entry = protobuf(model.Entry, { references: true }).decode(stored('references.protobuf'));
    expect(entry).toStrictEqual(storedEntry(model, core, 'protobuf'));
    expect(entry.children[0]).toBe(entry.children[1]);
  });
});
