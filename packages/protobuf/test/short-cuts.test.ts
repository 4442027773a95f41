import { t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { expect, test } from 'vitest';
import { bytes, expectStored, hex, one, varint } from './support.js';

test.each([
  [t.int32, 0, ''],
  [t.int32, 127, '08 7f'],
  [t.int32, 128, '08 8001'],
  [t.int32, 2 ** 31 - 1, '08 ffffffff07'],
  [t.int32, -1, '08 ffffffffffffffffff01'],
  [t.boolean, true, '08 01'],
  [t.boolean, false, ''],
  [t.float64, 0, ''],
  [t.float64, -0, '09 0000000000000080'],
  [t.float64, NaN, '09 000000000000f8ff'],
  [t.float64, -Infinity, '09 000000000000f0ff'],
  [t.string, 'a', '0a01 61'],
  [t.string, 'aé', '0a03 61c3a9'],
  [t.string, 'Ł', '0a02 c581'],
])('a field at the edge of the usual values (%#)', (type, v, document) =>
  expectStored(protobuf(one(type)), { v }, document),
);

test('a field whose tag has two bytes', () =>
  expectStored(protobuf(t.struct({ v: { type: t.int32, id: 16 } })), { v: 1 }, '8001 01'));

test.each([
  ['varints', t.int32, 2 ** 31 - 1, '10 ffffffff07'],
  ['doubles', t.float64, 1.5, '11 000000000000f83f'],
  ['strings', t.string, 'abcde', '12 05 6162636465'],
])('%s are whole wherever the buffer ends', (_name, type, item, field) => {
  const model = t.struct({ pad: { type: t.bytes, id: 1 }, items: { type: t.list(type), id: 2 } });
  const count = 2000;
  for (let length = 1; length < 10; length++) {
    // A buffer this large is not kept, so the next call starts with a small one.
    protobuf(one(t.bytes)).encode({ v: new Uint8Array(2 ** 22) });
    const written = protobuf(model).encode({ pad: new Uint8Array(length), items: Array(count).fill(item) });
    const pad = Uint8Array.of(0x0a, ...varint(length), ...new Uint8Array(length));
    expect(hex(written)).toBe(hex(pad) + hex(bytes(field)).repeat(count));
  }
});
