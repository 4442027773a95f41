import { xml } from '@polywire/xml';
import { interopCase } from '../../case.js';
import { extremeCases } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

const options = { dialect: 'data-contract', namespace: 'http://schemas.datacontract.org/2004/07/Shop' } as const;

export default [
  interopCase({ name: 'orders', codec: xml(OrderBook, options), value: sampleOrders() }),
  ...extremeCases((sample) => xml(sample, options)),
];
