import { bson } from '@polywire/bson';
import { DateTime } from '@polywire/core';
import { interopCase } from '../../case.js';
import { extremeCases } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';

/** The driver stores an instant to the millisecond, and reads it as UTC. */
const utc = (...times: string[]): DateTime[] => times.map((time) => DateTime.parse(`${time}Z`));
const twoHoursEarlier = ['1969-12-31T22:00', '1969-12-31T22:00', '2024-02-29T11:45:30.5', '2024-02-29T11:45:30.123'];
const unspecified = utc('0001-01-01', ...twoHoursEarlier, '9999-12-31T23:59:59.999');
const local = utc('0001-01-01T22:00', ...twoHoursEarlier, '9999-12-30T21:59:59.999');
const universal = utc(
  '0001-01-01',
  '1970-01-01',
  '1970-01-01',
  '2024-02-29T13:45:30.5',
  '2024-02-29T13:45:30.123',
  '9999-12-31T23:59:59.999',
);

export default [
  interopCase({ name: 'orders', codec: bson(OrderBook), value: sampleOrders() }),
  ...extremeCases((sample) => bson(sample), {
    uint32: { value: [0] },
    uint64: { value: [0n, 9007199254740993n] },
    'date-time-utc': { value: universal },
    'date-time-local': { value: local },
    'date-time-unspecified': { value: unspecified },
    'dictionary-int64': false,
  }),
];
