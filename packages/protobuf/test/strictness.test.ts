import { Decimal, define, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { expect, test } from 'vitest';
import { bytes, failure, hex, SENTINEL, one, varint } from './support.js';

const stamp = t.annotate(t.dateTime, { protobuf: { compatibilityLevel: 240 } });

test.each([
  ['a cut-off varint', t.int32, '0880', 'malformed'],
  ['a cut-off double', t.float64, '09 0000', 'malformed'],
  ['a varint of 65 bits', t.uint64, '08 ffffffffffffffffff02', 'malformed'],
  ['a length beyond the input', t.bytes, '0a ffffffff07', 'malformed'],
  ['a length of 64 bits', t.string, '0a ffffffffffffffffff01', 'malformed'],
  ['a string that crosses the end of its message', one(t.string), '0a02 0a02 6162', 'malformed'],
  ['a packed item that crosses the end of its field', t.list(t.int32), '0a01 80 0801', 'malformed'],
  ['a group without an end', one(t.int32), '0b 0801', 'malformed'],
  ['a group with the end of another', one(t.int32), '0b 0801 14', 'malformed'],
  ['a varint for a string', t.string, '0801', 'wrong-type'],
  ['a fixed32 for an int32', t.int32, '0d 01000000', 'wrong-type'],
  ['a varint for a message', one(t.int32), '0801', 'wrong-type'],
  ['null for a list', t.list(t.int32), `${SENTINEL}04 0801 1001`, 'wrong-type'],
  ['a union without an alternative', t.union(t.int32, t.string), '0a00', 'wrong-type'],
  ['2^31 for an int32', t.int32, '08 8080808008', 'invalid-value'],
  ['2^32 for a uint32', t.uint32, '08 8080808010', 'invalid-value'],
  ['256 for a uint8', t.uint8, '08 8002', 'invalid-value'],
  ['2 for a boolean', t.boolean, '0802', 'invalid-value'],
  ['65536 for a char', t.char, '08 808004', 'invalid-value'],
  ['a number that a closed enum lacks', t.enum({ a: 0 }), '0801', 'invalid-value'],
  ['a decimal with 29 places', t.decimal, '0a02 183a', 'invalid-value'],
  ['a date after 9999', t.date, '0a05 08 80808008', 'invalid-value'],
  ['a second of nanoseconds', stamp, '0a06 10 8094ebdc03', 'invalid-value'],
  ['a single nanosecond', stamp, '0a02 1001', 'data-loss'],
  ['a tick for a Date', t.date, '0a04 0802 1005', 'data-loss'],
  ['overlong UTF-8', t.string, '0a02 c080', 'invalid-encoding'],
  ['a surrogate in UTF-8', t.string, '0a03 eda080', 'invalid-encoding'],
  ['a tuple with one more item', t.tuple(t.int32), '0a04 0801 1002', 'unknown-member'],
])('refuses %s', (_name, type, document, code) => {
  const error = failure(() => protobuf(one(type)).decode(bytes(document)));
  expect(error.code, error.message).toBe(code);
  expect(error.path).toMatch(/^\$\.v/);
  expect(error.offset).toBeTypeOf('number');
});

test.each(['00', '0e', '0f', '0c', '80', '8080808010 00', `${SENTINEL}00`, `${SENTINEL}02 3801`])(
  'refuses %s after the last field',
  (rest) => {
    const codec = protobuf(one(t.int32), { unknownMembers: 'ignore' });
    expect(failure(() => codec.decode(bytes(`0801 ${rest}`))).code).toBe('malformed');
  },
);

test('an error has the path and the offset of its field', () => {
  const error = failure(() => protobuf(t.list(one(t.uint8))).decode(bytes('0a00 0a03 088002')));
  expect(error).toMatchObject({ path: '$[1].v', offset: 4 });
});

test('refuses to write what the wire cannot hold', () => {
  expect(failure(() => protobuf(t.string).encode('a\ud800')).reason).toContain('lone surrogate');
  expect(failure(() => protobuf(t.dynamic).encode({ '\udc00': 1 })).reason).toContain('lone surrogate');
  expect(failure(() => protobuf(t.decimal).encode(new Decimal(2n ** 96n))).code).toBe('invalid-value');
});

test('keeps a byte-order mark in a string', () =>
  expect(protobuf(t.string).decode(bytes('0a03 efbbbf'))).toBe('\ufeff'));

test('the limits hold in skipped groups, packed lists and dynamic values', () => {
  const limits = { depth: 8, items: 3 };
  const codeOf = (type, document) =>
    failure(() => protobuf(type, { limits, unknownMembers: 'ignore' }).decode(document)).code;
  const deep = protobuf(t.dynamic).encode([[[[[[[[[1]]]]]]]]]);
  expect(codeOf(one(t.int32), bytes('13'.repeat(9) + '14'.repeat(9)))).toBe('limit-exceeded');
  expect(codeOf(t.list(t.int32), bytes('0a04 01020304'))).toBe('limit-exceeded');
  expect(codeOf(t.dynamic, deep)).toBe('limit-exceeded');
  expect(codeOf(t.dynamic, protobuf(t.dynamic).encode([1, 2, 3, 4]))).toBe('limit-exceeded');
});

test('reads deep groups, and deep messages that are each split in two', () => {
  const Chain = t.struct({ next: { type: t.optional(t.lazy(() => Chain)), id: 1 } });
  const depthOf = (chain) => (chain.next ? 1 + depthOf(chain.next) : 0);
  let split: number[] = [];
  for (let i = 0; i < 400; i++) split = [0x0a, ...varint(split.length), ...split, 0x0a, 0];
  expect(depthOf(protobuf(Chain).decode(bytes('0b'.repeat(400) + '0c'.repeat(400))))).toBe(400);
  expect(depthOf(protobuf(Chain).decode(Uint8Array.from(split)))).toBe(400);
});

test('results share no memory with the input or with each other', () => {
  const codec = protobuf(t.bytes);
  const first = codec.encode(Uint8Array.of(1));
  codec.encode(Uint8Array.of(2));
  expect(hex(new Uint8Array(first.buffer))).toBe('0a0101');
  const input = Buffer.from(first);
  const value = codec.decode(input);
  input.fill(0);
  expect(value).toStrictEqual(Uint8Array.of(1));
});

test('a converter may use the codec that is running', () => {
  const inner = protobuf(t.string);
  const packet = t.convert(t.bytes, { encode: (text) => inner.encode(text), decode: (data) => inner.decode(data) });
  const codec = protobuf(t.list(packet));
  expect(hex(codec.encode(['a', 'b']))).toBe('0a030a01610a030a0162');
  expect(codec.decode(bytes('0a030a01610a030a0162'))).toEqual(['a', 'b']);
});

test('a missing enum is 0, and never its initializer', () => {
  const codecOf = (enumOptions, options) => {
    class Alarm {
      level = 1;
    }
    const type = t.enum({ Low: 1, High: 2 }, enumOptions);
    return protobuf(define(Alarm, { fields: { level: { type, id: 1, ...options } } }));
  };
  expect(() => codecOf().decode(new Uint8Array())).toThrow('The field is missing, which means 0');
  expect(codecOf({ open: true }).decode(new Uint8Array()).level).toBe(0);
  expect(codecOf({}, { default: 2 }).decode(new Uint8Array()).level).toBe(2);
});
