import { DateTimeOffset, Decimal, define, t } from '@polywire/core';
import { json, jsonStream } from '@polywire/json';
import { msgpack, msgpackStream } from '@polywire/msgpack';
import { protobuf, protobufStream } from '@polywire/protobuf';
import { xml, xmlStream } from '@polywire/xml';

class Shape {
  Id = 9007199254740993n;
}
define(Shape, { name: 'Shape', abstract: true, fields: { Id: { type: t.int64, id: 1 } } });

class Label extends Shape {
  Text = 'Größe 😀 '.repeat(20);
  Price = new Decimal('79228162514264337593543950.330');
  At = DateTimeOffset.parse('2026-03-04T05:06:07.1234567+05:45');
  Ratio = 0.1;
  Bytes = Uint8Array.of(0, 255, 16);
  Counts = new Map([['é', -1]]);
  Any = { lines: ['a', true, '"é" < \\ & \n'.repeat(30)] };
}
const types = {
  Text: t.string,
  Price: t.decimal,
  At: t.dateTimeOffset,
  Ratio: t.float64,
  Bytes: t.bytes,
  Counts: t.map(t.string, t.int32),
  Any: t.dynamic,
};
const fields = Object.fromEntries(Object.entries(types).map(([key, type], index) => [key, { type, id: index + 1 }]));
define(Label, { name: 'Label', id: 10, fields });

const Shapes = t.list(Shape);
const shown = (data) => (typeof data === 'string' ? data : data.join(' '));
const described = (label) => [
  label instanceof Label,
  `${label.Id}`,
  `${label.Price}`,
  `${label.At}`,
  label.Text,
  label.Ratio,
  shown(label.Bytes),
  [...label.Counts],
  label.Any,
];

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  throw new Error('Nothing was thrown');
}

async function resultsOf(format, streamOf, options) {
  const codec = format(Shapes, options);
  // Enough for the buffers to grow.
  const labels = Array.from({ length: 40 }, () => new Label());
  const chunks = [];
  for await (const chunk of streamOf(Shapes, options).write(labels)) chunks.push(new Uint8Array(chunk));
  const streamed = [];
  for await (const label of streamOf(Shapes, options).read(new Blob(chunks).stream())) streamed.push(described(label));
  const one = codec.encode([new Label()]);
  const bytes = typeof one === 'string' ? new TextEncoder().encode(one) : one;
  return {
    encoded: shown(one),
    decoded: codec.decode(codec.encode(labels)).map(described),
    fromBytes: codec.decode(bytes).map(described),
    streamed,
    cutShort: errorOf(() => codec.decode(bytes.subarray(0, -3))),
    notUtf8: errorOf(() => codec.decode(bytes.map((byte) => (byte === 0xb6 ? 0xff : byte)))),
  };
}

/** What each format writes, reads and rejects on this runtime, with and without generated code, as JSON. */
export async function report() {
  const formats = [
    [json, jsonStream],
    [xml, xmlStream],
    [msgpack, msgpackStream],
    [protobuf, protobufStream],
  ];
  const results = [];
  for (const [format, streamOf] of formats) {
    for (const options of [{}, { generateCode: true }, { generateCode: false }]) {
      results.push(await resultsOf(format, streamOf, options));
    }
  }
  return JSON.stringify(results);
}
