import { describe, invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import {
  checkRange,
  dayNumberOf,
  formatDay,
  formatOffset,
  formatTime,
  LAST_DAY,
  type Precision,
  splitFraction,
  TICKS_PER_DAY,
  TICKS_PER_MILLISECOND,
  TICKS_PER_MINUTE,
  timeTicksOf,
  UNIX_EPOCH_TICKS,
  withoutNanoseconds,
} from './calendar.js';
import { type TemporalValue, textOfTemporal, TimeValue } from './time-value.js';

/** Whether a `DateTime` has no time zone, is in UTC, or is a local time with an offset. */
export type DateTimeKind = 'unspecified' | 'utc' | 'local';

const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?:(Z)|([+-])(\d\d)(?::?([0-5]\d))?)?$/;
const LAST_TICK = BigInt(LAST_DAY + 1) * TICKS_PER_DAY - 1n;

/** A date and time, with the kind that .NET's `DateTime` has. */
export class DateTime extends TimeValue<DateTime> {
  /** The time on the wall clock, in 100 ns since 0001-01-01. */
  readonly ticks: bigint;
  readonly kind: DateTimeKind;
  /** Minutes ahead of UTC. Zero unless the kind is local. */
  readonly offsetMinutes: number;
  /** What the time has beyond its ticks, from 0 to 99. Only `t.dateTimeNanos` stores it. */
  declare readonly nanoseconds: number;

  /** A local time without `offsetMinutes` takes the offset that this machine's time zone had then. */
  constructor(ticks: bigint, kind: DateTimeKind = 'unspecified', offsetMinutes?: number, nanoseconds = 0) {
    super();
    if (!['unspecified', 'utc', 'local'].includes(kind)) throw invalidValue('a kind of date', describe(kind));
    this.ticks = checkTicks(ticks);
    this.kind = kind;
    this.offsetMinutes = kind === 'local' ? checkOffset(offsetMinutes ?? machineOffset(ticks)) : 0;
    if (nanoseconds !== 0) this.nanoseconds = checkRange(nanoseconds, 0, 99, 'from 0 to 99 nanoseconds beyond a tick');
  }

  /** ISO 8601. `Z` gives a UTC time, an offset a local one, and neither an unspecified one. */
  static parse(text: string, precision?: Precision): DateTime {
    const [, year, month, day, hours, minutes, seconds, digits, utc, sign, offsetHours, offsetMinutes = '0'] =
      ISO.exec(text) ?? [];
    const [fraction, nanoseconds] = splitFraction(digits, precision);
    const days = dayNumberOf(Number(year), Number(month), Number(day));
    const time = timeTicksOf(hours, minutes, seconds, fraction);
    if (Number.isNaN(days + time)) throw invalidValue('an ISO 8601 date such as 2026-03-04T05:06:07Z', quote(text));
    const ticks = BigInt(days) * TICKS_PER_DAY + BigInt(time);
    if (sign === undefined) return new DateTime(ticks, utc ? 'utc' : 'unspecified', 0, nanoseconds);
    const offset = Number(offsetHours) * 60 + Number(offsetMinutes);
    return new DateTime(ticks, 'local', sign === '-' ? -offset : offset, nanoseconds);
  }

  static fromDate(date: Date): DateTime {
    return new DateTime(ticksOf(date), 'utc');
  }

  /** The instant, in 100 ns since 0001-01-01 UTC. An unspecified time counts as UTC. */
  get utcTicks(): bigint {
    return this.ticks - BigInt(this.offsetMinutes) * TICKS_PER_MINUTE;
  }

  /** The instant, cut to milliseconds. */
  toDate(): Date {
    return dateOf(this.utcTicks);
  }

  static fromTemporal(value: TemporalValue): DateTime {
    return DateTime.parse(textOfTemporal(value), { nanoseconds: true });
  }

  get ordinal(): bigint {
    return this.utcTicks;
  }

  override toString(): string {
    const zone = this.kind === 'local' ? formatOffset(this.offsetMinutes) : this.kind === 'utc' ? 'Z' : '';
    return formatTicks(this.ticks, this.nanoseconds) + zone;
  }
}
brandValue(DateTime, 'DateTime');
withoutNanoseconds(DateTime);

/** A date and time to 100 ns, with its offset from UTC. */
export class DateTimeOffset extends TimeValue<DateTimeOffset> {
  /** The time on the wall clock, in 100 ns since 0001-01-01. */
  readonly ticks: bigint;
  /** Minutes ahead of UTC. */
  readonly offsetMinutes: number;

  constructor(ticks: bigint, offsetMinutes = 0) {
    super();
    this.ticks = checkTicks(ticks);
    this.offsetMinutes = checkOffset(offsetMinutes);
    checkTicks(this.utcTicks);
  }

  /** ISO 8601 with `Z` or an offset. */
  static parse(text: string): DateTimeOffset {
    const { ticks, kind, offsetMinutes } = DateTime.parse(text);
    if (kind === 'unspecified') throw invalidValue('a date with Z or an offset such as +02:00', quote(text));
    return new DateTimeOffset(ticks, offsetMinutes);
  }

  /** The instant of `date`, as a clock at the given offset shows it. */
  static fromDate(date: Date, offsetMinutes = 0): DateTimeOffset {
    return new DateTimeOffset(ticksOf(date) + BigInt(checkOffset(offsetMinutes)) * TICKS_PER_MINUTE, offsetMinutes);
  }

  /** The instant, in 100 ns since 0001-01-01 UTC. */
  get utcTicks(): bigint {
    return this.ticks - BigInt(this.offsetMinutes) * TICKS_PER_MINUTE;
  }

  /** The instant, cut to milliseconds. */
  toDate(): Date {
    return dateOf(this.utcTicks);
  }

  static fromTemporal(value: TemporalValue): DateTimeOffset {
    return DateTimeOffset.parse(textOfTemporal(value));
  }

  get ordinal(): bigint {
    return this.utcTicks;
  }

  override toString(): string {
    return formatTicks(this.ticks) + formatOffset(this.offsetMinutes);
  }
}
brandValue(DateTimeOffset, 'DateTimeOffset');

function checkTicks(ticks: bigint): bigint {
  return checkRange(ticks, 0n, LAST_TICK, 'the ticks of a date in the years 1 to 9999');
}

function checkOffset(minutes: number): number {
  // Adding zero turns the -0 of "-00:00" into 0.
  return checkRange(minutes, -840, 840, 'an offset of at most 14 hours, in minutes') + 0;
}

function machineOffset(ticks: bigint): number {
  return -Math.round(new Date(formatTicks(ticks).slice(0, 19)).getTimezoneOffset());
}

function formatTicks(ticks: bigint, nanoseconds = 0): string {
  return `${formatDay(Number(ticks / TICKS_PER_DAY))}T${formatTime(ticks % TICKS_PER_DAY, nanoseconds)}`;
}

function ticksOf(date: Date): bigint {
  if (Number.isNaN(date.getTime())) throw invalidValue('a valid Date', 'an invalid one');
  return BigInt(date.getTime()) * TICKS_PER_MILLISECOND + UNIX_EPOCH_TICKS;
}

function dateOf(utcTicks: bigint): Date {
  return new Date(Number(utcTicks / TICKS_PER_MILLISECOND - UNIX_EPOCH_TICKS / TICKS_PER_MILLISECOND));
}
