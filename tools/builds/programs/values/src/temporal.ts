import assert from 'node:assert/strict';
import { DateOnly, DateTime, DateTimeOffset, TimeOnly, TimeSpan } from '@polywire/core';
import { Temporal } from 'temporal-polyfill';

const same = (actual: unknown, expected: string) => assert.equal(String(actual), expected);

const at = DateTimeOffset.parse('2026-03-04T05:06:07.1234567+05:45');
const instant: Temporal.Instant = at.toTemporal(Temporal.Instant);
same(instant, '2026-03-03T23:21:07.1234567Z');
same(at.toTemporal(Temporal.PlainDateTime), '2026-03-04T05:06:07.1234567');
same(at.toTemporal(Temporal.ZonedDateTime), '2026-03-04T05:06:07.1234567+05:45[+05:45]');
same(DateTimeOffset.fromTemporal(instant), '2026-03-03T23:21:07.1234567+00:00');
same(DateTimeOffset.fromTemporal(instant.toZonedDateTimeISO('Asia/Kathmandu')), String(at));
assert.throws(() => DateTimeOffset.fromTemporal(instant.add({ nanoseconds: 1 })), { name: 'PolywireError' });

const utc = DateTime.parse('2026-03-04T05:06:07Z');
same(utc.toTemporal(Temporal.Instant), '2026-03-04T05:06:07Z');
same(utc.toTemporal(Temporal.ZonedDateTime), '2026-03-04T05:06:07+00:00[UTC]');
same(utc.toTemporal(Temporal.PlainDate), '2026-03-04');
same(DateTime.parse('2026-03-04T05:06:07').toTemporal(Temporal.PlainDateTime), '2026-03-04T05:06:07');
same(DateTime.fromTemporal(instant.add({ nanoseconds: 1 })), '2026-03-03T23:21:07.123456701Z');
same(DateTime.fromTemporal(Temporal.PlainDateTime.from('2026-03-04T05:06')), '2026-03-04T05:06:00');
// A time without a zone is no instant.
assert.throws(() => DateTime.parse('2026-03-04T05:06:07').toTemporal(Temporal.Instant), { name: 'PolywireError' });

same(DateOnly.parse('2026-03-04').toTemporal(Temporal.PlainDate), '2026-03-04');
same(DateOnly.fromTemporal(Temporal.PlainDate.from('2026-03-04').withCalendar('gregory')), '2026-03-04');
same(TimeOnly.parse('08:30:00.25').toTemporal(Temporal.PlainTime), '08:30:00.25');
same(TimeOnly.fromTemporal(Temporal.PlainTime.from('08:30')), '08:30:00');

same(TimeSpan.parse('-1.02:03:04.5').toTemporal(Temporal.Duration), '-P1DT2H3M4.5S');
same(TimeSpan.fromTemporal(Temporal.Duration.from({ hours: 26, nanoseconds: 101 })), '1.02:00:00.000000101');
assert.throws(() => TimeSpan.fromTemporal(Temporal.Duration.from({ months: 1 })), /without years or months/);
