import { DateTime, t, TimeSpan } from '@polywire/core';
import { expect, test } from 'vitest';
import { plainJson } from './plain-json.js';

const fine = { nanoseconds: true };

test.each([
  [t.dateTimeNanos, t.dateTime, '2026-03-04T05:06:07.000000001+02:00', '2026-03-04T05:06:07+02:00'],
  [t.dateTimeNanos, t.dateTime, '9999-12-31T23:59:59.99999999Z', '9999-12-31T23:59:59.9999999Z'],
  [t.timeSpanNanos, t.timeSpan, '-00:00:00.000000001', '00:00:00'],
  [t.timeSpanNanos, t.timeSpan, '1.02:03:04.123456789', '1.02:03:04.1234567'],
])('only the types for nanoseconds keep them: %#', (nanos, ticks, text, cut) => {
  const value = plainJson(nanos).decode(`"${text}"`);
  expect(plainJson(nanos).encode(value)).toBe(`"${text}"`);
  expect(() => plainJson(ticks).decode(`"${text}"`)).toThrow('no finer than 100 ns');
  expect(() => plainJson(ticks).encode(value)).toThrow("allowLoss: ['sub-milliseconds']");
  expect(plainJson(ticks).encode(value, { allowLoss: ['sub-milliseconds'] })).toBe(`"${cut}"`);
});

test('a time has nanoseconds of its own only where they are not 0', () => {
  expect({ ...new TimeSpan(1n) }).toEqual({ ticks: 1n });
  expect(new TimeSpan(1n).nanoseconds).toBe(0);
  expect({ ...TimeSpan.parse('-PT0.000000123S', fine) }).toEqual({ ticks: -1n, nanoseconds: -23 });
  expect(new TimeSpan(0n, -5).toISOString()).toBe('-PT0.000000005S');
  expect(DateTime.parse('0001-01-01T00:00:00.000000123Z', fine)).toEqual(new DateTime(1n, 'utc', 0, 23));
});

test('what no time has is refused', () => {
  expect(() => DateTime.parse('2026-01-01T00:00:00.0000000001Z', fine)).toThrow('no finer than 1 ns');
  expect(() => new DateTime(0n, 'utc', 0, 100)).toThrow('from 0 to 99');
  expect(() => new TimeSpan(1n, -1)).toThrow('from 0 to 99');
});

test.each([
  [t.dateTimeNanos, '2026-03-04T24:00:00+01:00', '2026-03-05T00:00:00+01:00'],
  [t.isoDate, '2026-03-04-05:00', '2026-03-04-05:00'],
  [t.isoDate, '2026-03-04T00:00:00', '2026-03-04'],
  [t.isoTime, '0001-01-01T13:20:00.000000001Z', '13:20:00.000000001Z'],
  [t.isoTime, '24:00:00', '00:00:00'],
])('the forms of ISO 8601: %#', (type, read, written) => {
  expect(plainJson(type).encode(plainJson(type).decode(`"${read}"`))).toBe(`"${written}"`);
});

test('a date has no time of day, and a time has no day', () => {
  const noon = DateTime.parse('2026-03-04T12:00:00');
  expect(() => plainJson(t.isoDate).encode(noon)).toThrow('would lose its time of day');
  expect(() => plainJson(t.isoTime).encode(noon)).toThrow('would lose its day');
});
