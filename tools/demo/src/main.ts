// Takes orders that .NET's XmlSerializer wrote through every other format and back.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { type Codec, convert } from '@polywire/core';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { xml } from '@polywire/xml';
import { type Order, OrderBook } from '../../interop/src/models/orders.js';

const FILE = 'tools/interop/fixtures/xml-serializer/orders.xml';

function summaryOf({ Number, Customer, Payment, Delivery }: Order): string {
  const payment = `${Payment.constructor.name} ${Payment.Amount} ${Payment.Currency}`;
  return `  ${String(Number).padEnd(18)}${payment.padEnd(32)}${Delivery.constructor.name.padEnd(9)}${Customer}`;
}

let data: string | Uint8Array = readFileSync(new URL(`../../../${FILE}`, import.meta.url));
let from: Codec<OrderBook> = xml(OrderBook);
const original = from.decode(data);

console.log(`\nRead ${FILE} (${data.length} bytes, written by .NET) as ${original.constructor.name}:`);
for (const order of original.Orders) console.log(summaryOf(order));

console.log('\nConverted from each format to the next:');
let allEqual = true;
for (const to of [json(OrderBook), msgpack(OrderBook), protobuf(OrderBook), xml(OrderBook)] as Codec<OrderBook>[]) {
  data = convert(data, from, to);
  const equal = isDeepStrictEqual(to.decode(data), original);
  const step = `${from.format} → ${to.format}`;
  console.log(
    `  ${step.padEnd(20)}${String(Buffer.byteLength(data)).padStart(5)} bytes   ${equal ? 'equal' : 'DIFFERENT'}`,
  );
  allEqual &&= equal;
  from = to;
}

console.log(
  allEqual ? '\nThe result equals the original: same classes, same values.' : '\nThe result differs from the original.',
);
process.exitCode = allEqual ? 0 : 1;
