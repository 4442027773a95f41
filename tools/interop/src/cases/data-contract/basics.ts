import { interopCase } from '../../case.js';
import { extremeCases } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';
import { withBothParsers } from '../xml-serializer/shared/codec.js';

const options = { dialect: 'data-contract', namespace: 'http://schemas.datacontract.org/2004/07/Shop' } as const;

export default [
  interopCase({ name: 'orders', codec: withBothParsers(OrderBook, options), value: sampleOrders() }),
  ...extremeCases((sample) => withBothParsers(sample, options)),
];
