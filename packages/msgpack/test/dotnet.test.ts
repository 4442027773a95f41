import { Decimal, define, t } from '@polywire/core';
import { bigIntegerBytes, boxed } from '@polywire/core/dotnet';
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
