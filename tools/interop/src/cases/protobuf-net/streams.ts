import { buffer } from 'node:stream/consumers';
import { field, type ItemStream, model, t } from '@polywire/core';
import { protobufStream } from '@polywire/protobuf';
import { type Case, interopCase } from '../../case.js';

@model()
class Reading {
  @field(t.int32, { id: 1 }) Value = 0;
}

@model({ id: 10 })
class Alarm extends Reading {
  @field(t.string, { id: 1 }) Text = '';
}

function streamCase<T>(name: string, stream: ItemStream<T>, value: T[]): Case {
  async function decode(document: Uint8Array): Promise<T[]> {
    const items: T[] = [];
    for await (const item of stream.read(Array.from(document, (byte) => Uint8Array.of(byte)))) items.push(item);
    return items;
  }
  return interopCase<T[]>({ name, value, codec: { decode, encode: (items) => buffer(stream.write(items)) } });
}

const Readings = t.list(Reading);
const readings = [
  Object.assign(new Reading(), { Value: 1 }),
  new Reading(),
  Object.assign(new Alarm(), { Value: -2, Text: 'é'.repeat(150) }),
];

export default [
  streamCase('stream-base128', protobufStream(Readings, { framing: 'base128' }), readings),
  streamCase('stream-base128-field', protobufStream(Readings, { framing: 'base128', fieldNumber: 20 }), readings),
  streamCase('stream-fixed32', protobufStream(Readings, { framing: 'fixed32' }), readings),
  streamCase('stream-fixed32-big-endian', protobufStream(Readings, { framing: 'fixed32-big-endian' }), readings),
  streamCase('stream-numbers', protobufStream(t.list(t.int32), { framing: 'base128', fieldNumber: 1 }), [1, 0, 300]),
  streamCase('stream-strings', protobufStream(t.list(t.string), { framing: 'fixed32' }), ['a', '', 'é']),
  streamCase('stream-list', protobufStream(Readings), readings),
];
