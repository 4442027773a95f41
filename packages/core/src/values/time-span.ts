import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import {
  checkRange,
  formatClock,
  formatFraction,
  parseFraction,
  TICKS_PER_DAY,
  TICKS_PER_SECOND,
  timeTicksOf,
} from './calendar.js';

const CLOCK = /^(-?)(?:(\d{1,8})\.)?(\d\d?):(\d\d):(\d\d)(?:\.(\d+))?$/;
const ISO =
  /^(-?)P(?=.)(?:(\d{1,20})Y)?(?:(\d{1,20})M)?(?:(\d{1,20})D)?(?:T(?=.)(?:(\d{1,20})H)?(?:(\d{1,20})M)?(?:(\d{1,20})(?:\.(\d+))?S)?)?$/;

/** A signed length of time to 100 ns. */
export class TimeSpan {
  /** The length in 100 ns. */
  readonly ticks: bigint;

  constructor(ticks: bigint) {
    this.ticks = checkRange(ticks, -(2n ** 63n), 2n ** 63n - 1n, 'a duration whose ticks fit in 64 bits');
  }

  /** `[-][d.]hh:mm:ss[.fffffff]`, or an ISO 8601 duration such as `P1DT2H`. */
  static parse(text: string): TimeSpan {
    const ticks = clockTicks(text) ?? isoTicks(text);
    if (ticks === undefined) throw invalidValue('a duration such as 1.02:03:04 or P1DT2H3M4S', quote(text));
    return new TimeSpan(text.startsWith('-') ? -ticks : ticks);
  }

  /** `[-][d.]hh:mm:ss[.fffffff]`. */
  toString(): string {
    const { sign, days, seconds, fraction } = split(this.ticks);
    const decimals = fraction === 0 ? '' : formatFraction(fraction).padEnd(8, '0');
    return sign + (days > 0 ? `${days}.` : '') + formatClock(seconds) + decimals;
  }

  /** The ISO 8601 duration, such as `-P1DT2H3.5S`. */
  toISOString(): string {
    if (this.ticks === 0n) return 'PT0S';
    const { sign, days, seconds, fraction } = split(this.ticks);
    const part = (count: number, unit: string): string => (count >= 1 ? Math.floor(count) + unit : '');
    const rest = seconds % 60 > 0 || fraction > 0 ? `${seconds % 60}${formatFraction(fraction)}S` : '';
    const time = part(seconds / 3600, 'H') + part((seconds % 3600) / 60, 'M') + rest;
    return `${sign}P${part(days, 'D')}${time && `T${time}`}`;
  }

  toJSON(): string {
    return this.toString();
  }
}
brandValue(TimeSpan, 'TimeSpan');

function split(ticks: bigint): { sign: string; days: number; seconds: number; fraction: number } {
  const length = ticks < 0n ? -ticks : ticks;
  return {
    sign: ticks < 0n ? '-' : '',
    days: Number(length / TICKS_PER_DAY),
    seconds: Number((length % TICKS_PER_DAY) / TICKS_PER_SECOND),
    fraction: Number(length % TICKS_PER_SECOND),
  };
}

function clockTicks(text: string): bigint | undefined {
  const [match, , days = '0', hours, minutes, seconds, fraction] = CLOCK.exec(text) ?? [];
  const time = match === undefined ? NaN : timeTicksOf(hours, minutes, seconds, fraction);
  return Number.isNaN(time) ? undefined : BigInt(days) * TICKS_PER_DAY + BigInt(time);
}

function isoTicks(text: string): bigint | undefined {
  const match = ISO.exec(text);
  if (match === null) return undefined;
  const count = (group: number): bigint => BigInt(match[group] ?? 0);
  // As in .NET, twelve months or a year are 365 days, and the remaining months 30 each.
  const days = (count(2) + count(3) / 12n) * 365n + (count(3) % 12n) * 30n + count(4);
  const seconds = ((days * 24n + count(5)) * 60n + count(6)) * 60n + count(7);
  return seconds * TICKS_PER_SECOND + BigInt(parseFraction(match[8]));
}
