import { type LossPolicy, requireLoss } from '../errors/loss.js';
import {
  dayNumberOf,
  formatClock,
  formatDay,
  formatFraction,
  LAST_DAY,
  TICKS_PER_MILLISECOND,
  UNIX_EPOCH_DAY,
} from './calendar.js';
import { DateTime } from './date-time.js';
import { TimeSpan } from './time-span.js';

const MILLISECONDS_PER_DAY = 86_400_000;
const FIRST = -UNIX_EPOCH_DAY * MILLISECONDS_PER_DAY;
const END = (LAST_DAY + 1 - UNIX_EPOCH_DAY) * MILLISECONDS_PER_DAY;
const UTC_TO_MILLISECONDS = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,3})?Z$/;
const FRACTION_UNIT = [0, 100, 10, 1];

/** Whether the date is valid and in the years 1 to 9999, which every format holds. */
export function isStorable(date: Date): boolean {
  const time = date.getTime();
  return time >= FIRST && time < END;
}

/** Converts a time to a `Date`. Dropping ticks below a millisecond needs `allowLoss`. */
export function exactDate(time: DateTime, policy: LossPolicy): Date {
  if (time.ticks % TICKS_PER_MILLISECOND !== 0n || time.nanoseconds) {
    const reason = `A Date cannot hold ${time}, which is finer than a millisecond. Use t.dateTime or t.dateTimeOffset`;
    requireLoss(policy, 'sub-milliseconds', reason);
  }
  return time.toDate();
}

/** Truncates a time to ticks of 100 ns. Dropping nanoseconds needs `allowLoss`. */
export function wholeTicks<T extends DateTime | TimeSpan>(time: T, policy: LossPolicy): T {
  if (!time.nanoseconds) return time;
  requireLoss(policy, 'sub-milliseconds', `Ticks of 100 ns cannot hold ${time}. Store it to the nanosecond`);
  return ('kind' in time ? new DateTime(time.ticks, time.kind, time.offsetMinutes) : new TimeSpan(time.ticks)) as T;
}

export function parseDate(text: string, policy: LossPolicy): Date {
  // The usual form needs no bigint, which makes it several times faster.
  if (UTC_TO_MILLISECONDS.test(text)) {
    const days = dayNumberOf(digitsAt(text, 0, 4), digitsAt(text, 5, 2), digitsAt(text, 8, 2));
    const seconds = digitsAt(text, 11, 2) * 3600 + digitsAt(text, 14, 2) * 60 + digitsAt(text, 17, 2);
    const decimals = Math.max(0, text.length - 21);
    const milliseconds = digitsAt(text, 20, decimals) * FRACTION_UNIT[decimals]!;
    if (days >= 0) return new Date(FIRST + days * MILLISECONDS_PER_DAY + seconds * 1000 + milliseconds);
  }
  return exactDate(DateTime.parse(text), policy);
}

/** ISO 8601 in UTC, without trailing zeros in the fraction. */
export function formatDate(date: Date): string {
  const sinceFirst = date.getTime() - FIRST;
  const days = Math.floor(sinceFirst / MILLISECONDS_PER_DAY);
  const time = (sinceFirst - days * MILLISECONDS_PER_DAY) | 0;
  return `${formatDay(days)}T${formatClock((time / 1000) | 0)}${formatFraction((time % 1000) * 10_000)}Z`;
}

function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let i = start; i < start + count; i++) value = value * 10 + text.charCodeAt(i) - 48;
  return value;
}
