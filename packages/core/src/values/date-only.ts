import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import { checkRange, dayNumberOf, formatDay, LAST_DAY, TICKS_PER_DAY } from './calendar.js';
import { DateTime } from './date-time.js';
import { type TemporalValue, textOfTemporal, TimeValue } from './time-value.js';

/** A date without a time or a zone. */
export class DateOnly extends TimeValue<DateOnly> {
  /** Days since 0001-01-01. */
  readonly dayNumber: number;

  constructor(dayNumber: number) {
    super();
    this.dayNumber = checkRange(dayNumber, 0, LAST_DAY, 'the day number of a date in the years 1 to 9999');
  }

  /** `yyyy-MM-dd`. */
  static parse(text: string): DateOnly {
    const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text) ?? [];
    const dayNumber = dayNumberOf(Number(year), Number(month), Number(day));
    if (Number.isNaN(dayNumber)) throw invalidValue('an ISO 8601 date such as 2026-03-04', quote(text));
    return new DateOnly(dayNumber);
  }

  static fromTemporal(value: TemporalValue): DateOnly {
    return DateOnly.parse(textOfTemporal(value));
  }

  /** The day that `date` falls on in UTC. */
  static fromDate(date: Date): DateOnly {
    return new DateOnly(Number(DateTime.fromDate(date).ticks / TICKS_PER_DAY));
  }

  /** Its midnight in UTC, which is what `new Date('2026-03-04')` gives. */
  toDate(): Date {
    return new Date(this.toString());
  }

  get ordinal(): bigint {
    return BigInt(this.dayNumber);
  }

  override toString(): string {
    return formatDay(this.dayNumber);
  }
}
brandValue(DateOnly, 'DateOnly');
