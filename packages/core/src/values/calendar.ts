import { describe, invalidValue } from '../errors/wording.js';

// The proleptic Gregorian calendar, counted as .NET counts it: days and 100 ns ticks since 0001-01-01.

export const TICKS_PER_MILLISECOND = 10_000n;
export const TICKS_PER_SECOND = 10_000_000n;
export const TICKS_PER_MINUTE = 600_000_000n;
export const TICKS_PER_DAY = 864_000_000_000n;
export const UNIX_EPOCH_DAY = 719_162;
/** The ticks of 100 ns from 0001-01-01 to 1970-01-01. */
export const UNIX_EPOCH_TICKS = 621_355_968_000_000_000n;
/** 9999-12-31. */
export const LAST_DAY = 3_652_058;

const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_IN_ERA = 146_097;
/** Years are counted from March below, which puts the leap day last. This is 0000-03-01 to 0001-01-01. */
const MARCH_OFFSET = 306;

/** The day number of a date, or NaN where there is no such date. */
export function dayNumberOf(year: number, month: number, day: number): number {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (!(year >= 1 && day >= 1 && day <= (DAYS_IN_MONTH[month - 1] ?? 0) + leapDay)) return NaN;
  const years = month > 2 ? year : year - 1;
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0) + dayOfYear - MARCH_OFFSET;
}

/** The digits `yyyyMMdd` of a day, as a number. */
export function digitsOfDay(dayNumber: number): number {
  const era = ((dayNumber + MARCH_OFFSET) / DAYS_IN_ERA) | 0;
  const dayOfEra = dayNumber + MARCH_OFFSET - era * DAYS_IN_ERA;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const monthsFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * monthsFromMarch + 2) / 5) | 0) + 1;
  const month = ((monthsFromMarch + 2) % 12) + 1;
  const year = era * 400 + yearOfEra + (month <= 2 ? 1 : 0);
  return year * 10_000 + month * 100 + day;
}

/** `yyyy-MM-dd`. */
export function formatDay(dayNumber: number): string {
  const digits = digitsOfDay(dayNumber);
  const year = (digits / 10_000) | 0;
  const month = ((digits / 100) | 0) % 100;
  return `${TWO_DIGITS[(year / 100) | 0]}${TWO_DIGITS[year % 100]}-${TWO_DIGITS[month]}-${TWO_DIGITS[digits % 100]}`;
}

/** `HH:mm:ss`. */
export function formatClock(seconds: number): string {
  return `${TWO_DIGITS[(seconds / 3600) | 0]}:${TWO_DIGITS[((seconds / 60) | 0) % 60]}:${TWO_DIGITS[seconds % 60]}`;
}

/** The digits after a second's point, without trailing zeros; nothing for a whole second. */
export function formatFraction(ticks: number, nanoseconds = 0): string {
  if (ticks + nanoseconds === 0) return '';
  // The leading 1 keeps the fraction's leading zeros.
  let digits = nanoseconds === 0 ? ticks + 10_000_000 : ticks * 100 + nanoseconds + 1_000_000_000;
  while (digits % 10 === 0) digits /= 10;
  return `.${String(digits).slice(1)}`;
}

/** `HH:mm:ss.fffffff` without trailing zeros, for the ticks within a day. */
export function formatTime(ticks: bigint, nanoseconds = 0): string {
  return formatClock(Number(ticks / TICKS_PER_SECOND)) + formatFraction(Number(ticks % TICKS_PER_SECOND), nanoseconds);
}

/** `+hh:mm`. */
export function formatOffset(minutes: number): string {
  return (minutes < 0 ? '-' : '+') + formatClock(Math.abs(minutes) * 60).slice(0, 5);
}

/** The ticks in the digits after a second's point. */
export function parseFraction(digits = ''): number {
  if (digits.length > 7 && /[1-9]/.test(digits.slice(7))) {
    throw invalidValue('a time no finer than 100 ns', `the fraction of ${describe(digits)}`);
  }
  return Number(digits.slice(0, 7).padEnd(7, '0'));
}

/** How finely a text is read. */
export interface Precision {
  /** Read nine digits after a second's point, and not only the seven of a tick. */
  readonly nanoseconds?: boolean;
}

/** The digits after a second's point, as those for `parseFraction` and the nanoseconds beyond them. */
export function splitFraction(digits = '', precision?: Precision): [ticks: string, nanoseconds: number] {
  if (digits.length <= 7 || precision?.nanoseconds !== true) return [digits, 0];
  if (/[1-9]/.test(digits.slice(9))) {
    throw invalidValue('a time no finer than 1 ns', `the fraction of ${describe(digits)}`);
  }
  return [digits.slice(0, 7), Number(digits.slice(7, 9).padEnd(2, '0'))];
}

/** The ticks since midnight, or NaN where there is no such time. */
export function timeTicksOf(hours = '0', minutes = '0', seconds = '0', fraction?: string): number {
  if (+hours > 23 || +minutes > 59 || +seconds > 59) return NaN;
  return (+hours * 3600 + +minutes * 60 + +seconds) * 1e7 + parseFraction(fraction);
}

/** Throws unless `min <= value <= max` and the value is a whole number of the same type as the bounds. */
export function checkRange<T extends number | bigint>(value: T, min: T, max: T, what: string): T {
  const whole = typeof value === typeof min && (typeof value === 'bigint' || Number.isInteger(value));
  if (!whole || value < min || value > max) throw invalidValue(what, describe(value));
  return value;
}

/** Gives a time class `nanoseconds` of 0 on its prototype, so that the usual value has no such property of its own. */
export function withoutNanoseconds({ prototype }: { prototype: object }): void {
  Object.defineProperty(prototype, 'nanoseconds', { value: 0, writable: true });
}
