import { DateTime } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

const inUtc = (times: DateTime[]): DateTime[] => times.map(({ utcTicks }) => new DateTime(utcTicks, 'utc'));

export default [
  interopCase({ name: 'orders', codec: msgpack(OrderBook), value: sampleOrders() }),
  ...extremeCases((sample) => msgpack(sample), {
    'date-time-local': { readsBackAs: inUtc(extremes['date-time-local'].value) },
    'date-time-unspecified': { readsBackAs: inUtc(extremes['date-time-unspecified'].value) },
  }),
];
