import { DateOnly, DateTime, DateTimeOffset, Decimal, TimeOnly, TimeSpan } from '@polywire/core';
import { expect, test } from 'vitest';

test.each([
  [new Decimal('9.50'), new Decimal('10.00'), new Decimal('9.5')],
  [
    DateTime.parse('2026-01-01T05:00:00+05:00'),
    DateTime.parse('2026-01-01T01:00:00Z'),
    DateTime.parse('2026-01-01T00:00:00Z'),
  ],
  [
    DateTimeOffset.parse('2026-01-01T05:00:00+05:00'),
    DateTimeOffset.parse('2026-01-01T01:00:00Z'),
    DateTimeOffset.parse('2026-01-01T00:00:00Z'),
  ],
  [TimeSpan.parse('23:00:00'), TimeSpan.parse('1.00:00:00'), TimeSpan.parse('PT23H')],
  [DateOnly.parse('2026-01-31'), DateOnly.parse('2026-02-01'), DateOnly.fromDate(new Date('2026-01-31T23:00:00Z'))],
  [TimeOnly.parse('09:00'), TimeOnly.parse('10:00'), TimeOnly.parse('09:00:00')],
])('%s is less than %s and equals %s', (less, more, same) => {
  expect([less.compare(more), more.compare(less), less.compare(same)]).toEqual([-1, 1, 0]);
  expect([less < more, less > more, less.equals(same), less.equals(more)]).toEqual([true, false, true, false]);
  expect('' + less).toBe(less.toString());
});

test('compare sees digits that a number lacks, and nanoseconds', () => {
  expect(new Decimal('0.10000000000000000001').compare(new Decimal('0.1'))).toBe(1);
  expect(new TimeSpan(1n, 5).compare(new TimeSpan(1n))).toBe(1);
});

test('Temporal is reached through ISO 8601', () => {
  const Made = { from: (text) => `made of ${text}` };
  expect(TimeSpan.parse('1.02:00:00').toTemporal(Made)).toBe('made of P1DT2H');
  const zoned = {
    toString: ({ timeZoneName }) => `2026-03-04T05:06:07+01:00${timeZoneName === 'never' ? '' : '[Europe/Berlin]'}`,
  };
  expect(DateTimeOffset.fromTemporal(zoned).offsetMinutes).toBe(60);
  expect(() => TimeSpan.fromTemporal({ toString: () => 'P1M' })).toThrow(/without years or months/);
});
