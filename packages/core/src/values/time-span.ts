import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import {
  checkRange,
  formatClock,
  formatFraction,
  parseFraction,
  type Precision,
  splitFraction,
  TICKS_PER_DAY,
  TICKS_PER_SECOND,
  timeTicksOf,
  withoutNanoseconds,
} from './calendar.js';
import { type TemporalClass, temporalOf, type TemporalValue, textOfTemporal, TimeValue } from './time-value.js';

const CLOCK = /^(-?)(?:(\d{1,8})\.)?(\d\d?):(\d\d):(\d\d)(?:\.(\d+))?$/;
const ISO =
  /^(-?)P(?=.)(?:(\d{1,20})Y)?(?:(\d{1,20})M)?(?:(\d{1,20})D)?(?:T(?=.)(?:(\d{1,20})H)?(?:(\d{1,20})M)?(?:(\d{1,20})(?:\.(\d+))?S)?)?$/;

/** A signed length of time. */
export class TimeSpan extends TimeValue<TimeSpan> {
  /** The length in 100 ns. */
  readonly ticks: bigint;
  /** What the length has beyond its ticks, up to 99 and with their sign. Only `t.timeSpanNanos` stores it. */
  declare readonly nanoseconds: number;

  constructor(ticks: bigint, nanoseconds = 0) {
    super();
    this.ticks = checkRange(ticks, -(2n ** 63n), 2n ** 63n - 1n, 'a duration whose ticks fit in 64 bits');
    if (nanoseconds === 0) return;
    const [least, most] = [ticks > 0n ? 0 : -99, ticks < 0n ? 0 : 99];
    this.nanoseconds = checkRange(nanoseconds, least, most, `from ${least} to ${most} nanoseconds beyond the ticks`);
  }

  /** `[-][d.]hh:mm:ss[.fffffff]`, or an ISO 8601 duration such as `P1DT2H`. */
  static parse(text: string, precision?: Precision): TimeSpan {
    const [whole, digits] = clockParts(text) ?? isoParts(text) ?? [];
    if (whole === undefined) throw invalidValue('a duration such as 1.02:03:04 or P1DT2H3M4S', quote(text));
    const [fraction, nanoseconds] = splitFraction(digits, precision);
    const ticks = whole + BigInt(parseFraction(fraction));
    return text.startsWith('-') ? new TimeSpan(-ticks, -nanoseconds) : new TimeSpan(ticks, nanoseconds);
  }

  static fromTemporal(value: TemporalValue): TimeSpan {
    const text = textOfTemporal(value);
    if (/^[^T]*[YMW]/.test(text)) throw invalidValue('a duration without years or months', quote(text));
    return TimeSpan.parse(text, { nanoseconds: true });
  }

  override toTemporal<T>(type: TemporalClass<T>): T {
    return temporalOf(type, this.toISOString());
  }

  get ordinal(): bigint {
    return this.ticks;
  }

  /** `[-][d.]hh:mm:ss[.fffffff]`. */
  override toString(): string {
    const { sign, days, seconds, fraction } = split(this);
    const decimals = fraction && fraction.padEnd(8, '0');
    return sign + (days > 0 ? `${days}.` : '') + formatClock(seconds) + decimals;
  }

  /** The ISO 8601 duration, such as `-P1DT2H3.5S`. */
  toISOString(): string {
    const { sign, days, seconds, fraction } = split(this);
    const part = (count: number, unit: string): string => (count >= 1 ? Math.floor(count) + unit : '');
    const rest = seconds % 60 > 0 || fraction ? `${seconds % 60}${fraction}S` : '';
    const time = part(seconds / 3600, 'H') + part((seconds % 3600) / 60, 'M') + rest;
    return days > 0 || time ? `${sign}P${part(days, 'D')}${time && `T${time}`}` : 'PT0S';
  }
}
brandValue(TimeSpan, 'TimeSpan');
withoutNanoseconds(TimeSpan);

function split({ ticks, nanoseconds }: TimeSpan): { sign: string; days: number; seconds: number; fraction: string } {
  const length = ticks < 0n ? -ticks : ticks;
  return {
    sign: ticks < 0n || nanoseconds < 0 ? '-' : '',
    days: Number(length / TICKS_PER_DAY),
    seconds: Number((length % TICKS_PER_DAY) / TICKS_PER_SECOND),
    fraction: formatFraction(Number(length % TICKS_PER_SECOND), Math.abs(nanoseconds)),
  };
}

/** The ticks of the whole seconds, and the digits after their point. */
type Parts = [whole: bigint, digits: string | undefined];

function clockParts(text: string): Parts | undefined {
  const [match, , days = '0', hours, minutes, seconds, fraction] = CLOCK.exec(text) ?? [];
  const time = match === undefined ? NaN : timeTicksOf(hours, minutes, seconds);
  return Number.isNaN(time) ? undefined : [BigInt(days) * TICKS_PER_DAY + BigInt(time), fraction];
}

function isoParts(text: string): Parts | undefined {
  const match = ISO.exec(text);
  if (match === null) return undefined;
  const count = (group: number): bigint => BigInt(match[group] ?? 0);
  // As in .NET, twelve months or a year are 365 days, and the remaining months 30 each.
  const days = (count(2) + count(3) / 12n) * 365n + (count(3) % 12n) * 30n + count(4);
  const seconds = ((days * 24n + count(5)) * 60n + count(6)) * 60n + count(7);
  return [seconds * TICKS_PER_SECOND, match[8]];
}
