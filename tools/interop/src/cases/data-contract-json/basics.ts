import { json } from '@polywire/json';
import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';
import { wholeMilliseconds, wholeOffsets } from '../../models/milliseconds.js';

const options = { dialect: 'data-contract', namespace: 'Shop' } as const;
const unspecified = wholeMilliseconds(extremes['date-time-unspecified'].value.slice(1));

export default [
  interopCase({ name: 'orders', codec: json(OrderBook, options), value: sampleOrders() }),
  ...extremeCases((sample) => json(sample, options), {
    'date-time-utc': { value: wholeMilliseconds(extremes['date-time-utc'].value) },
    'date-time-local': { value: wholeMilliseconds(extremes['date-time-local'].value) },
    'date-time-unspecified': { value: unspecified, readsBackAs: wholeMilliseconds(unspecified, 'local') },
    'date-time-offset': { value: wholeOffsets },
  }),
];
