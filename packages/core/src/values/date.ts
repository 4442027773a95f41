import { type LossPolicy, requireLoss } from '../errors/loss.js';
import { dayNumberOf, digitsOfDay, LAST_DAY, TICKS_PER_MILLISECOND, UNIX_EPOCH_DAY } from './calendar.js';
import { DateTime } from './date-time.js';
import { TimeSpan } from './time-span.js';

const MILLISECONDS_PER_DAY = 86_400_000;
const FIRST = -UNIX_EPOCH_DAY * MILLISECONDS_PER_DAY;
const END = (LAST_DAY + 1 - UNIX_EPOCH_DAY) * MILLISECONDS_PER_DAY;
const UTC_TO_MILLISECONDS = /^\d\d\d\d-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d\d?\d?)?Z$/;
/** For a text of each number of decimals, its character codes. Joined from parts, it would be a tree of them. */
const SPELLINGS = /* @__PURE__ */ ['', '.0', '.00', '.000'].map((fraction) =>
  Array.from(`0000-00-00T00:00:00${fraction}Z`, (unit) => unit.charCodeAt(0)),
);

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
    const days = dayNumberOf(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
    const seconds = pairAt(text, 11) * 3600 + pairAt(text, 14) * 60 + pairAt(text, 17);
    let milliseconds = 0;
    for (let at = 20; at < 23; at++) milliseconds = milliseconds * 10 + (at < text.length - 1 ? digitAt(text, at) : 0);
    if (days >= 0) return new Date(FIRST + days * MILLISECONDS_PER_DAY + seconds * 1000 + milliseconds);
  }
  return exactDate(DateTime.parse(text), policy);
}

/** ISO 8601 in UTC, without trailing zeros in the fraction. */
export function formatDate(date: Date): string {
  const sinceFirst = date.getTime() - FIRST;
  const days = Math.floor(sinceFirst / MILLISECONDS_PER_DAY);
  const time = (sinceFirst - days * MILLISECONDS_PER_DAY) | 0;
  const day = digitsOfDay(days | 0);
  const seconds = (time / 1000) | 0;
  const fraction = time % 1000;
  const decimals = fraction % 10 !== 0 ? 3 : fraction % 100 !== 0 ? 2 : fraction !== 0 ? 1 : 0;
  const units = SPELLINGS[decimals]!;
  putPair(units, 0, (day / 1e6) | 0);
  putPair(units, 2, ((day / 1e4) | 0) % 100);
  putPair(units, 5, ((day / 100) | 0) % 100);
  putPair(units, 8, day % 100);
  putPair(units, 11, (seconds / 3600) | 0);
  putPair(units, 14, ((seconds / 60) | 0) % 60);
  putPair(units, 17, seconds % 60);
  for (let i = 0, unit = 100; i < decimals; i++, unit /= 10) units[20 + i] = 0x30 + (((fraction / unit) | 0) % 10);
  return String.fromCharCode(...units);
}

function digitAt(text: string, at: number): number {
  return text.charCodeAt(at) - 0x30;
}

function pairAt(text: string, at: number): number {
  return digitAt(text, at) * 10 + digitAt(text, at + 1);
}

function putPair(units: number[], at: number, value: number): void {
  units[at] = 0x30 + ((value / 10) | 0);
  units[at + 1] = 0x30 + (value % 10);
}
