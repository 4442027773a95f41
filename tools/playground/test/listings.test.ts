import { Decimal, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { fromProto, toModel } from '@polywire/schema';
import { serialize } from 'bson';
import fc from 'fast-check';
import { Packr } from 'msgpackr';
import { expect, test } from 'vitest';
import { annotateBson } from '../src/engine/listings/bson.js';
import { annotateMsgpack } from '../src/engine/listings/msgpack.js';
import { listObjects } from '../src/engine/listings/objects.js';
import { annotateProtobuf, messageOf } from '../src/engine/listings/protobuf.js';
import { fromHex, toHex } from '../src/hex.js';

const linesOf = ({ text }) => text.split('\n').map((line) => line.replace(/ {2,}/g, ' | '));
const bytesIn = ({ text }) => toHex(fromHex([...text.matchAll(/^\w+ {2}(.{0,17})/gm)].map(([, hex]) => hex).join(' ')));

test('protobuf has the names and types of its fields', () => {
  const proto = `message M {
    repeated sint32 a = 1 [packed = true]; optional sfixed64 b = 2; map<string, bool> c = 3;
    optional group G = 4 { optional E e = 1; } enum E { ON = 1; } }`;
  const { M } = toModel(fromProto('m.proto', () => proto));
  const bytes = fromHex('0a020d02 11feffffffffffffff 1a050a016b1001 23080124 2805');
  expect(protobuf(M).encode(protobuf(M).decode(bytes))).toEqual(bytes);
  expect(linesOf(annotateProtobuf(bytes, messageOf(M, {})))).toEqual([
    '000 | 0a 02 | 1 a: packed',
    '002 | 0d | -7',
    '003 | 02 | 1',
    '004 | 11 fe ff ff ff ff | 2 b: -2',
    '00a | ff ff ff',
    '00d | 1a 05 | 3 c: entry',
    '00f | 0a 01 6b | 1 key: "k"',
    '012 | 10 01 | 2 value: true',
    '014 | 23 | 4 g: G',
    '015 | 08 01 | 1 e: ON',
    '017 | 24 | end of group',
    '018 | 28 05 | field 5: 5',
  ]);
});

test('protobuf without a .proto file has the numbers of its fields', () => {
  expect(messageOf(t.struct({ withoutId: t.int32 }), {})).toBeUndefined();
  expect(linesOf(annotateProtobuf(fromHex('120141'), undefined))).toEqual(['000 | 12 01 41 | field 2: 1 byte']);
});

test('MessagePack has its containers, keys and values', () => {
  expect(linesOf(annotateMsgpack(fromHex('81 a16b 93 d1ff00 c0 d40507')))).toEqual([
    '000 | 81 | map of 1 key',
    '001 | a1 6b | k:',
    '003 | 93 | array of 3 items',
    '004 | d1 ff 00 | -256',
    '007 | c0 | null',
    '008 | d4 05 07 | extension 5',
  ]);
});

test('BSON has its elements with their types', () => {
  expect(linesOf(annotateBson(serialize({ n: 1 })))).toEqual([
    '000 | 0c 00 00 00 | document of 12 bytes',
    '004 | 10 6e 00 | n: int',
    '007 | 01 00 00 00 | 1',
    '00b | 00 | end',
  ]);
});

test('a dump has each byte once, whatever msgpackr or bson wrote', () => {
  const values = [
    fc.string({ size: 'large' }),
    fc.double(),
    fc.integer(),
    fc.boolean(),
    fc.uint8Array(),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  ];
  const key = fc.stringMatching(/^[a-z]{1,5}$/);
  const date = fc.date({ noInvalidDate: true });
  fc.assert(
    fc.property(fc.object({ key, values: [...values, date], maxDepth: 2, maxKeys: 18 }), (value) => {
      const [packed, document] = [new Packr({ useRecords: false }).pack(value), serialize(value)];
      for (const [bytes, listing] of [
        [packed, annotateMsgpack(packed)],
        [document, annotateBson(document)],
      ]) {
        fc.pre(!listing.isCut);
        expect(bytesIn(listing)).toBe(toHex(bytes));
      }
    }),
    { numRuns: 25 },
  );
});

test('objects show their classes, and a long list is cut only in the preview', async () => {
  class Shape {}
  class Circle extends Shape {
    'odd name' = new Map([[1n, new Decimal('1.50')]]);
    missing = undefined;
  }
  expect(listObjects([new Circle()]).preview.text).toBe(
    '[\n  Circle { // extends Shape\n    "odd name": Map {\n      1n => Decimal(1.50)\n    }\n  }\n]',
  );
  const { preview, content } = listObjects(Array(100_000).fill(7));
  expect(preview.isCut).toBe(true);
  expect(await content.text()).toBe(`[\n${'  7\n'.repeat(100_000)}]\n`);
});
