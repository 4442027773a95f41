import { t } from '@polywire/core';
import { Extension, msgpack } from '@polywire/msgpack';
import { expect, test } from 'vitest';
import { bytes, expectWire, refusalOf } from './support.js';

const text = 'a'.repeat(100);
const block = '3f d9 64 61 0100 4b 50 6161616161';
const inBlock = `c7 12 63 d2 00000066 ${block}`;
const inArray = `92 d4 62 66 c6 0000000d ${block}`;
const codec = msgpack(t.string, { compression: 'lz4-block' });

test('writes a block or a block array, and reads both', () => {
  expectWire(codec, text, inBlock);
  expectWire(msgpack(t.string, { compression: 'lz4-block-array' }), text, inArray);
  expect(codec.decode(bytes(inArray))).toBe(text);
});

test('a short document stays plain, unless it looks like an envelope', () => {
  expectWire(codec, 'a', "'a'");
  const dynamic = msgpack(t.dynamic, { compression: 'lz4-block' });
  expectWire(dynamic, new Extension(99, bytes('01')), 'c7 09 63 d2 00000003 30 d4 63 01');
});

test('a codec without compression names the option', () => {
  expect(refusalOf(msgpack(t.string), inBlock).message).toContain('set compression');
});

test.each([inBlock, inArray])('the expanded size is limited: %#', (document) => {
  const limited = (expandedSize) => msgpack(t.string, { compression: 'lz4-block', limits: { expandedSize } });
  expect(refusalOf(limited(101), document).code).toBe('limit-exceeded');
  expect(limited(102).decode(bytes(document))).toBe(text);
});

test.each([
  ['holds more', `c7 12 63 d2 00000065 ${block}`],
  ['holds less', `c7 12 63 d2 00000067 ${block}`],
  ['too short', `c7 12 63 d2 00ffffff ${block}`],
  ['negative', `c7 12 63 d2 ffffffff ${block}`],
  ['points outside', inBlock.replace('0100', '0400')],
  ['points outside', inBlock.replace('0100', '0000')],
  ['cut off', 'c7 07 63 d2 00000003 30 61'],
  ['do not fit', `92 d5 62 66 66 c6 0000000d ${block}`],
  ['more bytes', `${inBlock} 00`],
])('refuses damage: %s', (problem, document) => {
  expect(refusalOf(codec, document)).toMatchObject({ code: 'malformed', message: expect.stringContaining(problem) });
});
