import { t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const type = t.struct({
  name: { type: t.string, id: 1 },
  size: { type: t.float64, id: 2 },
  tags: { type: t.list(t.string), id: 3 },
  twoBytes: { type: t.int32, id: 17 },
  // The first byte of its tag is that of the one before.
  other: { type: t.int32, id: 33 },
  threeBytes: { type: t.int32, id: 2065 },
});
const fields = ['0a 01 61', '11 000000000000f83f', '1a 01 62', '1a 01 62', '8801 05', '8802 06', '888101 07'];
const value = { name: 'a', size: 1.5, tags: ['b', 'b'], twoBytes: 5, other: 6, threeBytes: 7 };

describe.each([true, false])('with generateCode: %s', (generateCode) => {
  const codec = protobuf(type, { dialect: 'proto3', generateCode });

  test('fields are read in any order', () => {
    const order = fc.shuffledSubarray(fields, { minLength: fields.length });
    const property = fc.property(order, (parts) => void expect(codec.decode(bytesOf(parts.join('')))).toEqual(value));
    fc.assert(property, { seed: 1, examples: [[fields]] });
  });

  test('a field that has come in its usual place is replaced or added to later', () => {
    const bytes = bytesOf(`${fields.join('')} 0a 01 7a 1a 01 63 8801 09`);
    expect(codec.decode(bytes)).toEqual({ ...value, name: 'z', tags: ['b', 'b', 'c'], twoBytes: 9 });
  });

  test('a tag may have more bytes than it needs', () => {
    expect(codec.decode(bytesOf('8a00 01 61')).name).toBe('a');
  });

  test('an error names the field and its offset', () => {
    const error = expect.objectContaining({ code: 'malformed', path: '$.size', offset: 3 });
    expect(() => codec.decode(bytesOf('0a 01 61 11 0000'))).toThrow(error);
  });

  test('a message that is cut off never goes on with the one before it', () => {
    for (const field of fields.map(bytesOf)) {
      for (let length = 1; length < field.length; length++) {
        codec.decode(field);
        expect(() => codec.decode(field.subarray(0, length))).toThrow(/The data ends inside a field/);
      }
    }
  });
});

test('a converter can read another message in the middle of one, and bytes outlive the next', () => {
  const inner = protobuf(type, { dialect: 'proto3' });
  const packed = t.convert(t.bytes, { decode: (bytes) => inner.decode(bytes), encode: (it) => inner.encode(it) });
  const outer = protobuf(t.struct({ first: { type: t.list(packed), id: 1 }, second: { type: t.bytes, id: 2 } }));
  const read = outer.decode(bytesOf(`0a 1c ${fields.join('')} 12 02 0102`));
  outer.decode(bytesOf(`12 28 ${'ff'.repeat(40)}`));
  expect(read).toEqual({ first: [value], second: Uint8Array.of(1, 2) });
});
