import { Decimal } from '@polywire/core';
import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

const options = { dialect: 'json-net', namespace: 'Shop', assembly: 'Shop' } as const;
// Json.NET gives whole decimals a fraction digit.
const decimals = extremes.decimal.value.map((number) => (number.scale > 0 ? number : new Decimal(`${number}.0`)));

export default [
  interopCase({ name: 'orders', codec: json(OrderBook, options), value: sampleOrders() }),
  ...extremeCases((sample) => json(sample, options), { decimal: { value: decimals } }),
];
