import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { t } from '@polywire/core';
import { Extension, msgpack, msgpackStream } from '@polywire/msgpack';
import { expect, test } from 'vitest';
import { bytes, hex, keyed } from './support.js';

const Numbers = t.list(t.int32);
const read = (stream, data, size = 1) => {
  const chunks = Array.from({ length: Math.ceil(data.length / size) }, (_, i) => data.slice(i * size, (i + 1) * size));
  return Readable.from(stream.read(chunks)).toArray();
};

test('a list under an integer key', async () => {
  const type = t.struct({ a: keyed(t.string, 0), list: keyed(Numbers, 2), z: keyed(t.optional(t.int32), 3) });
  const stream = msgpackStream(type, { at: 'list', limits: { items: 4 } });
  const [envelope, items] = [{ a: 'x', list: [], z: 9 }, [1, 2, 3, 4, 5]];
  const document = bytes("94 'x' c0 95 01 02 03 04 05 09");
  expect(hex(await buffer(stream.write(items.values(), { envelope, count: 5 })))).toBe(hex(document));
  expect(await read(stream, document)).toEqual(items);
  expect(await stream.scan(document)).toEqual({ envelope, count: 5 });
});

test.each([1, 1000])('the end of every kind of value is found, in chunks of %i', async (size) => {
  const sized = (length) => [
    'a'.repeat(length),
    new Uint8Array(length),
    new Extension(7, new Uint8Array(length)),
    Array(length).fill(null),
    Object.fromEntries(Array.from({ length: Math.min(length, 300) }, (_, i) => [`k${i}`, true])),
  ];
  const numbers = [1, 200, 300, 70_000, 2n ** 60n].flatMap((value) => [value, -value]);
  const items = [...numbers, 0.1, false, ...[0, 1, 2, 3, 4, 8, 16, 32, 300, size > 1 ? 70_000 : 5].flatMap(sized)];
  const codec = msgpack(t.list(t.dynamic));
  const document = codec.encode(items);
  expect(hex(codec.encode(await read(msgpackStream(t.list(t.dynamic)), document, size)))).toBe(hex(document));
});

test('concatenated documents need no count', async () => {
  const stream = msgpackStream(Numbers, { framing: 'concatenated' });
  expect(hex(await buffer(stream.write([1, 300].values())))).toBe('01cd012c');
  expect(await read(stream, bytes('01 cd 01 2c'))).toEqual([1, 300]);
  await expect(read(stream, bytes('01 cd 01'))).rejects.toMatchObject({ code: 'malformed', path: '$[1]', offset: 1 });
});

test('LZ4 applies to each concatenated document, and is refused for one list', async () => {
  const options = { compression: 'lz4-block' };
  const items = ['a'.repeat(500), 'b'];
  const stream = msgpackStream(t.list(t.string), { ...options, framing: 'concatenated' });
  const expected = Buffer.concat(items.map((item) => msgpack(t.string, options).encode(item)));
  expect(hex(await buffer(stream.write(items)))).toBe(hex(expected));
  expect(await read(stream, expected)).toEqual(items);
  expect(() => msgpackStream(Numbers, options)).toThrow('LZ4 compresses a whole document');
});

test('a length above the size limit is refused before its bytes come', async () => {
  const reading = read(msgpackStream(t.list(t.bytes)), bytes('91 c6 ff ff ff ff'));
  await expect(reading).rejects.toMatchObject({ code: 'limit-exceeded', path: '$[0]' });
});
