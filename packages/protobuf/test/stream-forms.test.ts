import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { field, model, t } from '@polywire/core';
import { protobuf, protobufStream } from '@polywire/protobuf';
import { expect, test } from 'vitest';

const Numbers = t.list(t.int32);
const hexOf = async (chunks) => (await buffer(chunks)).toString('hex');
const bytewise = (hex) => Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'), (byte) => Uint8Array.of(byte));
const read = (stream, hex) => Readable.from(stream.read(bytewise(hex))).toArray();

test.each([
  [{ framing: 'base128' }, '02 0801 03 08ac02'],
  [{ framing: 'base128', fieldNumber: 2 }, '1202 0801 1203 08ac02'],
  [{ framing: 'fixed32' }, '02000000 0801 03000000 08ac02'],
  [{ framing: 'fixed32-big-endian' }, '00000002 0801 00000003 08ac02'],
])('%j', async (options, hex) => {
  const stream = protobufStream(Numbers, options);
  expect(await hexOf(stream.write([1, 300].values()))).toBe(hex.replaceAll(' ', ''));
  expect(await read(stream, hex)).toEqual([1, 300]);
  // Without its fields, the last message would still be a valid one.
  await expect(read(stream, hex.slice(0, -6))).rejects.toMatchObject({ code: 'malformed', path: '$[1]' });
});

test('a message under another field number is an unknown member', async () => {
  const options = { framing: 'base128', fieldNumber: 2 };
  const hex = '0a02 0805 1202 0801';
  await expect(read(protobufStream(Numbers, options), hex)).rejects.toMatchObject({ code: 'unknown-member' });
  expect(await read(protobufStream(Numbers, { ...options, unknownMembers: 'ignore' }), hex)).toEqual([1]);
});

test.each([{ fieldNumber: 1 }, { framing: 'base128', fieldNumber: -1 }])('%j is refused', (options) => {
  expect(() => protobufStream(Numbers, options)).toThrow(expect.objectContaining({ code: 'invalid-option' }));
});

const Inner = t.struct({ list: { type: Numbers, id: 1 }, n: { type: t.int32, id: 2 } });

test('items are gathered from every occurrence: packed or not, in messages or groups', async () => {
  const stream = protobufStream(t.struct({ inner: { type: Inner, id: 1 } }), { at: 'inner.list' });
  const hex = '0a06 0801 1009 0802 0b 0a020304 0c 0a02 0805';
  expect(await read(stream, hex)).toEqual([1, 2, 3, 4, 5]);
  expect(await stream.scan(bytewise(hex))).toEqual({ envelope: { inner: { list: [], n: 9 } }, count: 5 });
  await expect(read(stream, '0a01 0801')).rejects.toThrow('crosses the end of its message');
});

test('a list in a group needs no length', async () => {
  const type = t.struct({ inner: { type: Inner, id: 1, protobuf: { format: 'group' } } });
  const stream = protobufStream(type, { at: 'inner.list' });
  const envelope = { inner: { list: [], n: 9 } };
  expect(await hexOf(stream.write([1, 2].values(), { envelope }))).toBe('0b0801080210090c');
});

@model()
class Base {
  @field(t.int32, { id: 1 }) Id = 7;
}

@model({ id: 10 })
class Derived extends Base {
  @field(Numbers, { id: 1, protobuf: { packed: true, nullWrappedCollection: true } }) List: number[] = [];
}

test.each([1, 2, 122, 124, 126, 128, 20_000])('the lengths around %i items grow as in the codec', async (count) => {
  const List = Array(count).fill(1);
  const hex = Buffer.from(protobuf(Derived).encode(Object.assign(new Derived(), { List }))).toString('hex');
  const stream = protobufStream(Derived, { at: 'List', limits: { items: 5 } });
  expect(await hexOf(stream.write(() => List, { envelope: new Derived() }))).toBe(hex);
  expect(await stream.scan(Buffer.from(hex, 'hex'))).toStrictEqual({ envelope: new Derived(), count });
});

test('items that change between the two passes are an error', async () => {
  const passes = [
    [1, 2, 3],
    [1, 2, 300],
  ];
  const chunks = protobufStream(Numbers, { packed: true }).write(() => passes.shift());
  await expect(buffer(chunks)).rejects.toThrow('The items differ from those that were measured');
});
