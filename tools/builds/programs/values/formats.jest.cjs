/* global expect, test */
const { Decimal, define, t, TimeSpan } = require('@polywire/core');
const { json, jsonStream } = require('@polywire/json');
const { msgpack, msgpackStream } = require('@polywire/msgpack');
const { xml, xmlStream } = require('@polywire/xml');

// protobufjs cannot be loaded without a TextDecoder.
const { protobuf, protobufStream } = typeof TextDecoder === 'function' ? require('@polywire/protobuf') : {};

class Order {
  Total = new Decimal('12.50');
  Note = 'Größe 😀'.repeat(20);
  Seen = new Date(0);
  Signature = Uint8Array.of(0, 255);
  Waits = new Map([['a', new TimeSpan(5n)]]);
  Nested = new Map([['a', ['b']]]);
  Extra = { list: ['é'.repeat(80), true] };
}
define(Order, {
  fields: {
    Total: { type: t.decimal, id: 1 },
    Note: { type: t.string, id: 2 },
    Seen: { type: t.date, id: 3 },
    Signature: { type: t.bytes, id: 4 },
    Waits: { type: t.map(t.string, t.timeSpan), id: 5 },
    Extra: { type: t.dynamic, id: 6 },
    Nested: { type: t.map(t.string, t.list(t.string)), id: 7 },
  },
});

const formats = { json, xml, 'data contracts': (type) => xml(type, { dialect: 'data-contract' }), msgpack, protobuf };

test.each(Object.entries(formats).filter(([, format]) => format))(
  "%s reads Node's buffers into values of the test's own realm",
  (_, format) => {
    const codec = format(Order);
    expect(codec.decode(Buffer.from(codec.encode(new Order())))).toStrictEqual(new Order());
  },
);

test.each([jsonStream, xmlStream, msgpackStream, protobufStream].filter(Boolean))('stream %#', async (streamOf) => {
  const stream = streamOf(t.list(Order));
  const orders = [];
  const bytes = [];
  for await (const chunk of stream.write([new Order(), new Order()])) bytes.push(...Buffer.from(chunk));
  // One at a time, so that characters are cut.
  for await (const order of stream.read(bytes.map((byte) => Buffer.of(byte)))) orders.push(order);
  expect(orders).toStrictEqual([new Order(), new Order()]);
});

test('matchers tell exact values apart', () => {
  expect(new Decimal('1.5')).not.toEqual(new Decimal('1.6'));
  expect(new TimeSpan(1n, 1)).not.toEqual(new TimeSpan(1n));
});
