import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';
import { withBothParsers } from './shared/codec.js';

export default [
  interopCase({ name: 'orders', codec: withBothParsers(OrderBook), value: sampleOrders() }),
  ...extremeCases((sample) => withBothParsers(sample), {
    string: { value: extremes.string.value.filter((text) => !text.includes('\0')) },
    stack: false,
    'dictionary-string': false,
    'dictionary-int64': false,
  }),
];
