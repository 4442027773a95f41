import { DateOnly, DateTime, DateTimeOffset, TimeOnly, TimeSpan } from '@polywire/core';
import { type Call, exactDate, invalidValue, requireLoss, scalars, wholeTicks } from '@polywire/core/adapter';
import { integerIn } from './numbers.js';
import type { Storage } from './storage.js';

const TICKS_PER_MILLISECOND = 10_000n;
const TICKS_PER_DAY = 86_400_000n * TICKS_PER_MILLISECOND;

/** The forms that hold a UTC time to the tick. A document has the date beside its ticks, for queries. */
function inTicks<T>(utc: (value: T) => DateTime): Storage<T>['write'] {
  return {
    int64: (value, call) => wholeTicks(utc(value), call).ticks,
    document: (value, call) => ({ DateTime: utc(value).toDate(), Ticks: wholeTicks(utc(value), call).ticks }),
  };
}

export const dates: Storage<Date> = {
  write: { dateTime: (date) => new Date(date.getTime()), string: scalars.date.format, ...inTicks(DateTime.fromDate) },
  read: (plain, call, representation) =>
    plain instanceof Date
      ? scalars.date.check(new Date(plain.getTime()), call)
      : ifPresent(timeIn(plain, call, representation), (time) => exactDate(time, call)),
};

export const dateTimes: Storage<DateTime> = {
  write: {
    exact: (time) => (time.kind === 'utc' && isWholeMilliseconds(time) ? time.toDate() : String(time)),
    dateTime: (time, call) => wholeMilliseconds(onlyUtc(time), call),
    string: String,
    ...inTicks(onlyUtc),
  },
  read: timeIn,
};

export const dateOnlys: Storage<DateOnly> = {
  write: { dateTime: (date) => midnightOf(date).toDate(), string: String, ...inTicks(midnightOf) },
  read: (plain, call, representation) =>
    ifPresent(timeIn(plain, call, representation), (time) => {
      if (time.ticks % TICKS_PER_DAY !== 0n) throw invalidValue('a date at midnight UTC', String(time));
      return new DateOnly(Number(time.ticks / TICKS_PER_DAY));
    }),
};

export const dateTimeOffsets: Storage<DateTimeOffset> = {
  write: {
    document: (time) => ({ DateTime: time.toDate(), Ticks: time.ticks, Offset: time.offsetMinutes }),
    array: (time) => [time.ticks, time.offsetMinutes],
    string: String,
  },
  read(plain) {
    if (plain instanceof Date) return DateTimeOffset.fromDate(plain);
    const parts = Array.isArray(plain) ? plain : [memberOf(plain, 'Ticks'), memberOf(plain, 'Offset')];
    const [ticks, offset] = parts.length === 2 ? parts.map(integerIn) : [];
    return ticks === undefined || offset === undefined ? undefined : new DateTimeOffset(ticks, Number(offset));
  },
};

export const timeOnlys: Storage<TimeOnly> = {
  write: {
    int64: (time) => time.ticks,
    // The driver reads only this length.
    string: (time) => String(time).padEnd(9, '.').padEnd(16, '0'),
  },
  read: (plain) => ifPresent(integerIn(memberOf(plain, 'Ticks') ?? plain), (ticks) => new TimeOnly(ticks)),
};

export const timeSpans: Storage<TimeSpan> = {
  write: { string: String, int64: (span, call) => wholeTicks(span, call).ticks },
  // Only where the model says so: the driver can also count in other units, and the number does not tell which.
  read: (plain, _call, representation) =>
    representation === 'int64' ? ifPresent(integerIn(plain), (ticks) => new TimeSpan(ticks)) : undefined,
};

function timeIn(plain: unknown, _call: Call, representation: string): DateTime | undefined {
  if (plain instanceof Date) return DateTime.fromDate(plain);
  // Ticks beside an offset are not UTC, and a bare number may as well be milliseconds unless the model says otherwise.
  if (memberOf(plain, 'Offset') !== undefined) return undefined;
  const ticks = memberOf(plain, 'Ticks') ?? (representation === 'int64' ? plain : undefined);
  return ifPresent(integerIn(ticks), (count) => new DateTime(count, 'utc'));
}

function memberOf(document: unknown, name: string): unknown {
  return document instanceof Map
    ? document.get(name)
    : (document as Record<string, unknown> | null | undefined)?.[name];
}

function midnightOf({ dayNumber }: DateOnly): DateTime {
  return new DateTime(BigInt(dayNumber) * TICKS_PER_DAY, 'utc');
}

function onlyUtc(time: DateTime): DateTime {
  if (time.kind !== 'utc') throw invalidValue('a UTC time, since this representation has no zone', String(time));
  return time;
}

function isWholeMilliseconds({ ticks, nanoseconds }: DateTime): boolean {
  return ticks % TICKS_PER_MILLISECOND === 0n && !nanoseconds;
}

function wholeMilliseconds(time: DateTime, call: Call): Date {
  if (!isWholeMilliseconds(time)) {
    requireLoss(call, 'sub-milliseconds', `A BSON date cannot hold ${time}. Use the representation 'document'`);
  }
  return time.toDate();
}

function ifPresent<T, Result>(value: T | undefined, convert: (value: T) => Result): Result | undefined {
  return value === undefined ? undefined : convert(value);
}
