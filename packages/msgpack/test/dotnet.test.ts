import { Decimal, define, t } from '@polywire/core';
import { bigIntegerBytes, boxed, BoxedScalar } from '@polywire/core/dotnet';
import { msgpack } from '@polywire/msgpack';
import { describe, expect, test } from 'vitest';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const bytes = (digits) => Uint8Array.from(Buffer.from(digits, 'hex'));

class Item {
  Id = 1;
}
define(Item, { msgpack: { typeName: 'App.Item, App' }, fields: { Id: t.int32 } });

test('an object member has an int at full width, and any other value as its type is written', () => {
  const written = msgpack(t.list(boxed(t.dynamic))).encode([7, 7n, new Decimal('1.5'), new Item()]);
  expect(hex(written)).toBe('94' + 'd200000007' + 'd30000000000000007' + 'a3312e35' + '81a2496401');
});

describe('a number in an object member', () => {
  const codec = msgpack(boxed(t.dynamic));
  const box = (type, value) => new BoxedScalar(type, value);

  test.each([
    ['d200000007', 7],
    ['d30000000000000007', 7n],
    ['cb4004000000000000', 2.5],
    ['cfffffffffffffffff', 2n ** 64n - 1n],
    ['d10003', box('int16', 3)],
    ['ccc8', box('uint8', 200)],
    ['cf0000000000000008', box('uint64', 8n)],
    ['ca3fc00000', box('float32', 1.5)],
    ['cb4000000000000000', box('float64', 2)],
    ['9401ccc8d200000001ca40000000', [1, 200, box('int32', 1), box('float32', 2)]],
    ['81a161cb4000000000000000', { a: box('float64', 2) }],
  ])('%s keeps its type', (digits, value) => {
    expect(codec.decode(bytes(digits))).toStrictEqual(value);
    expect(hex(codec.encode(value))).toBe(digits);
  });

  test('is a byte where it fits in its first byte, as in .NET', () => {
    expect(codec.decode(bytes('05'))).toStrictEqual(box('uint8', 5));
  });

  test('computes as its value, which its type must hold', () => {
    expect(box('int16', 3) + 1).toBe(4);
    expect(() => box('int8', 200)).toThrow(/200/);
  });
});

test('an object member may hold an instance at any depth', () => {
  expect(hex(msgpack(boxed(t.dynamic)).encode({ a: [new Item()] }))).toBe('81a1619181a2496401');
});

test.each([t.dynamic, boxed(t.dynamic)])('keys such as "1" keep their places', (type) => {
  const digits = '91' + '83' + 'a162c0' + 'a139c0' + 'a131c0';
  expect(hex(msgpack(type).encode(msgpack(type).decode(bytes(digits))))).toBe(digits);
});

describe('a union of integers at full width', () => {
  const full = (type) => t.annotate(type, { msgpack: { fullWidth: true } });
  const codec = msgpack(t.union(t.string, full(t.int32), full(t.int64)));

  test.each([
    [7, 'd200000007'],
    [7n, 'd30000000000000007'],
    ['a', 'a161'],
  ])('stores %o bare', (value, digits) => {
    expect(hex(codec.encode(value))).toBe(digits);
    expect(codec.decode(bytes(digits))).toBe(value);
  });

  test('reads the pairs of release 0.1, and no other width', () => {
    expect(codec.decode(bytes('9203d30000000000000007'))).toBe(7n);
    expect(codec.canDecode(bytes('d10007'))).toBe(false);
  });
});

test('a list in a typeless union has its .NET name, and is read without one too', () => {
  const codec = msgpack(t.union(t.string, t.list(Item)), { typeless: true });
  const name = 'System.Collections.Generic.List`1[[App.Item, App]], System.Private.CoreLib';
  const written = `c75264d94a${hex(Buffer.from(name))}9181a2496401`;
  expect(hex(codec.encode([new Item()]))).toBe(written);
  for (const digits of [written, '9181a2496401']) expect(codec.decode(bytes(digits))).toEqual([new Item()]);
});

test.each([
  [0n, 'c40100'],
  [128n, 'c4028000'],
  [-128n, 'c40180'],
  [-129n, 'c4027fff'],
])('the big integer %o is its bytes, the lowest first', (value, digits) => {
  expect(hex(msgpack(bigIntegerBytes).encode(value))).toBe(digits);
  expect(msgpack(bigIntegerBytes).decode(bytes(digits))).toBe(value);
});
