import { deepStrictEqual } from 'node:assert';
import * as es from '@bufbuild/protobuf';
import * as wkt from '@bufbuild/protobuf/wkt';
import { protoJson } from '@polywire/json';
import { fromProto, toModel } from '@polywire/schema';
import { inChild } from '../child.js';
import { chosen, type Options } from '../options.js';
import { printTable } from '../report.js';
import { NO_GENERATED_CODE } from './contender.js';
import { descriptorSet } from './peers/descriptors.js';
import { amount, guid, int64, integer, words } from './random.js';
import { inTurns, milliseconds, ratios, type Result } from './turns.js';
import { article } from './workloads.js';

// ProtoJSON against protobuf-es. Both take their types from one descriptor set.

const MESSAGES = {
  Line: ['string sku', 'int32 quantity', 'double unit_price'],
  Order: [
    'string id',
    'int64 customer_id',
    'string customer_name',
    'bool paid',
    'Status status',
    'google.protobuf.Timestamp placed_at',
    'repeated Line lines',
    'repeated string tags',
  ],
  Article: ['string title', 'string author', 'string body'],
  Trade: ['int64 sequence', 'uint64 volume', 'double price', 'float ratio', 'sint32 venue', 'bytes signature'],
  Event: ['google.protobuf.Duration took', 'google.protobuf.Struct labels', 'google.protobuf.Any payload'],
  Batch: ['repeated Order orders', 'repeated Article articles', 'repeated Trade trades', 'repeated Event events'],
};
const STATUSES = ['NEW', 'PAID', 'SHIPPED'];

const times = (length: number, make: (index: number) => es.JsonValue): es.JsonValue[] =>
  Array.from({ length }, (_, index) => make(index));
const line = (): es.JsonObject => ({ sku: words(1), quantity: 1 + integer(9), unitPrice: amount() });
const order = (): es.JsonObject => ({
  id: guid(),
  customerId: `${int64()}`,
  customerName: words(2),
  paid: integer(2) === 0,
  status: STATUSES[integer(3)]!,
  placedAt: new Date(1.7e12 + integer(1e9)).toISOString(),
  lines: times(1 + integer(5), line),
  tags: times(integer(3), () => words(1)),
});
const trade = (): es.JsonObject => ({
  sequence: `${int64()}`,
  volume: `${integer(1e6)}`,
  price: amount() / 7,
  ratio: amount(),
  venue: integer(1000) - 500,
  signature: btoa(guid()),
});
const event = (): es.JsonObject => ({
  took: `${integer(60)}.${1e8 + integer(9e8)}s`,
  labels: { region: words(1), attempt: integer(5), path: times(3, () => words(1)) },
  payload: { '@type': 'type.googleapis.com/Line', ...line() },
});

const workloads: Readonly<Record<string, () => es.JsonObject>> = {
  orders: () => ({ orders: times(2000, order) }),
  'small message': () => ({ orders: [order()] }),
  strings: () => ({ articles: times(1000, (index) => ({ ...article(index) })) }),
  escapes: () => ({ articles: times(1000, () => ({ title: words(6), body: words(130, ['"a"', '\n', '\\', 'é']) })) }),
  numbers: () => ({ trades: times(6000, trade) }),
  'well-known types': () => ({ events: times(2000, event) }),
};

export async function protojson({ only, rounds }: Options): Promise<void> {
  const rows = [];
  for (const [name] of chosen(workloads, only)) {
    const run = (...flags: string[]): Promise<Result[]> =>
      inChild(measureProtoJson, [name, rounds], { flags: ['--expose-gc', ...flags] });
    const [own, peer] = await run();
    const [restricted, itsPeer] = await run(NO_GENERATED_CODE);
    rows.push([name, `${own!.bytes}`, milliseconds(own!), ratios(own!, peer!), ratios(restricted!, itsPeer!)]);
  }
  printTable('ProtoJSON: read / write', ['workload', 'bytes', 'ms', 'to protobuf-es', 'without eval'], rows);
}

export function measureProtoJson(workload: string, rounds: number): Result[] {
  const set = descriptorSet(MESSAGES, { Status: STATUSES });
  const registry = es.createFileRegistry(set);
  const type = registry.getMessage('Batch')!;
  const codec = protoJson(toModel(fromProto('set.binpb', () => es.toBinary(wkt.FileDescriptorSetSchema, set))).Batch!);
  const theirs = {
    read: (text: string) => es.fromJsonString(type, text, { registry }),
    write: (message: es.Message) => es.toJsonString(type, message, { registry }),
  };
  const message = es.fromJson(type, workloads[workload]!(), { registry });
  // A copy, as if it had come from a file.
  const document = Buffer.from(theirs.write(message)).toString();
  const value = codec.decode(document);
  const bytesOf = (text: string): Uint8Array => es.toBinary(type, theirs.read(text));
  deepStrictEqual(bytesOf(codec.encode(value)), bytesOf(document), 'Polywire does not write back what it read');
  return inTurns(rounds, [
    { name: 'Polywire', document, read: () => codec.decode(document), write: () => codec.encode(value) },
    { name: 'protobuf-es', document, read: () => theirs.read(document), write: () => theirs.write(message) },
  ]);
}
