import { DateTime, override } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { Order, OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

const withoutKind = (times: DateTime[]): DateTime[] => times.map(({ ticks }) => new DateTime(ticks));

export default [
  interopCase({
    name: 'orders',
    codec: protobuf(OrderBook, { overrides: [override(Order, { protobuf: { compatibilityLevel: 240 } })] }),
    value: sampleOrders(),
  }),
  ...extremeCases((sample) => protobuf(sample, { includeDateTimeKind: false }), {
    'date-time-utc': { readsBackAs: withoutKind(extremes['date-time-utc'].value) },
    'date-time-local': { readsBackAs: withoutKind(extremes['date-time-local'].value) },
    'date-time-offset': false,
    nullable: { value: [0, -2147483648] },
    list: false,
  }),
];
