import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import { checkRange, dayNumberOf, formatDay, LAST_DAY } from './calendar.js';

/** A date without a time or a zone. */
export class DateOnly {
  /** Days since 0001-01-01. */
  readonly dayNumber: number;

  constructor(dayNumber: number) {
    this.dayNumber = checkRange(dayNumber, 0, LAST_DAY, 'the day number of a date in the years 1 to 9999');
  }

  /** `yyyy-MM-dd`. */
  static parse(text: string): DateOnly {
    const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? [];
    const dayNumber = dayNumberOf(Number(year), Number(month), Number(day));
    if (Number.isNaN(dayNumber)) throw invalidValue('an ISO 8601 date such as 2026-03-04', quote(text));
    return new DateOnly(dayNumber);
  }

  toString(): string {
    return formatDay(this.dayNumber);
  }

  toJSON(): string {
    return this.toString();
  }
}
brandValue(DateOnly, 'DateOnly');
