import { xml } from '@polywire/xml';
import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

export default [
  interopCase({ name: 'orders', codec: xml(OrderBook), value: sampleOrders() }),
  ...extremeCases((sample) => xml(sample), {
    string: { value: extremes.string.value.filter((text) => !text.includes('\0')) },
    stack: false,
    'dictionary-string': false,
    'dictionary-int64': false,
  }),
];
