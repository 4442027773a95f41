import { DateTime, override, t, TimeOnly, TimeSpan } from '@polywire/core';
import { json, type JsonOptions } from '@polywire/json';
import { interopCase } from '../../case.js';
import { extremeCases, extremes } from '../../models/extremes.js';
import { OrderBook } from '../../models/orders.js';
import { sampleOrders } from '../../models/sample-orders.js';
import { wholeMilliseconds, wholeOffsets } from '../../models/milliseconds.js';

const guidDigits = t.convert(t.string, {
  encode: (guid: string) => guid.replaceAll('-', ''),
  decode: (digits) => digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
});
const sinceMidnight = t.convert(t.timeSpan, {
  encode: (time: TimeOnly) => new TimeSpan(time.ticks),
  decode: (span) => new TimeOnly(span.ticks),
});

const options: JsonOptions = {
  typeMember: '__type',
  typeNames: 'clr',
  namespace: 'Shop',
  assembly: 'Shop',
  enums: 'name',
  dates: 'microsoft',
  durations: 'iso',
  omitNulls: true,
  bareNonFinite: true,
  overrides: [override(t.guid, { as: guidDigits }), override(t.timeOnly, { as: sinceMidnight })],
};

const unspecified = wholeMilliseconds(extremes['date-time-unspecified'].value.slice(1, -1));
// ServiceStack writes the instant with the offset -0000.
const atZeroOffset = wholeMilliseconds(unspecified, 'local').map((time) => new DateTime(time.utcTicks, 'local', 0));
// It prints durations through a double.
const spans = extremes['time-span'].value;
const roundedSpans = spans.with(0, new TimeSpan(-9223372036854775391n)).with(-1, new TimeSpan(9223372036854775391n));

export default [
  interopCase({ name: 'orders', codec: json(OrderBook, options), value: sampleOrders() }),
  ...extremeCases((sample) => json(sample, options), {
    'date-time-utc': { value: wholeMilliseconds(extremes['date-time-utc'].value.slice(0, -1)) },
    'date-time-local': { value: wholeMilliseconds(extremes['date-time-local'].value.slice(0, -1)) },
    'date-time-unspecified': { value: unspecified, readsBackAs: atZeroOffset },
    'date-time-offset': { value: wholeOffsets.slice(0, -1) },
    'time-span': { readsBackAs: roundedSpans },
    list: { value: extremes.list.value.filter((list) => list !== null) },
    'dictionary-string': { value: new Map([...extremes['dictionary-string'].value].filter(([key]) => key !== '')) },
  }),
];
