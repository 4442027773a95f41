import { t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { describe, expect, test } from 'vitest';
import { bytes, failure, one } from './support.js';

describe.each([true, false])('a packed run (generateCode: %s)', (generateCode) => {
  const decode = (item, document, options = {}) =>
    protobuf(one(t.list(item)), { generateCode, ...options }).decode(bytes(document)).v;

  test.each([
    ['varints of each length', t.int32, '0a0d 01 ac02 ffffffffffffffffff01', [1, 300, -1]],
    ['floats', t.float32, '0a08 0000c03f 000000c0', [1.5, -2]],
    ['doubles', t.float64, '0a10 000000000000f83f 00000000000000c0', [1.5, -2]],
    ['nothing', t.int32, '0a00', []],
    ['several runs with single items between', t.int32, '0a02 0102 0803 0a00 0a02 0405', [1, 2, 3, 4, 5]],
  ])('of %s', (_name, item, document, items) => expect(decode(item, document)).toEqual(items));

  test.each([
    ['a varint that is cut off', t.int32, '0a03 01 02 80', 'malformed', '$.v[2]'],
    ['a float that is cut off', t.float32, '0a06 0000c03f 0000', 'malformed', '$.v[1]'],
    ['an item out of range', t.uint8, '0a03 01 ac02', 'invalid-value', '$.v[1]'],
    ['an item out of range in a later run', t.uint8, '0a01 01 0a03 02 ac02', 'invalid-value', '$.v[2]'],
  ])('with %s is refused at that item', (_name, item, document, code, path) =>
    expect(failure(() => decode(item, document))).toMatchObject({ code, path }),
  );

  test('counts toward the limits together with the other runs', () => {
    const document = '0a02 0102 0a02 0304';
    expect(decode(t.int32, document, { limits: { items: 4, values: 5 } })).toEqual([1, 2, 3, 4]);
    expect(failure(() => decode(t.int32, document, { limits: { items: 3 } })).reason).toContain('limits.items');
    expect(failure(() => decode(t.int32, document, { limits: { values: 4 } })).reason).toContain('limits.values');
  });
});
