import { PolywireError } from '../errors/error.js';
import { TICKS_PER_DAY } from './calendar.js';
import { DateTime } from './date-time.js';

// The three forms of ISO 8601 and XML Schema, each with or without a zone, as a `DateTime` to the nanosecond.

export type IsoForm = 'dateTime' | 'date' | 'time';

/** The day of a time that has none. */
const FIRST_DAY = '0001-01-01';
const DAY = /^(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)?$/;
const END_OF_DAY = /T24:00:00(?:\.0+)?(?=$|[Z+-])/;

/** Each form also takes a whole date and time. */
export function parseIso(given: string, form: IsoForm): DateTime {
  const isTime = form === 'time' && given[2] === ':';
  const text = isTime ? `${FIRST_DAY}T${given}` : form === 'date' ? given.replace(DAY, '$1T00:00:00$2') : given;
  if (!END_OF_DAY.test(text)) return DateTime.parse(text, { nanoseconds: true });
  const { ticks, kind, offsetMinutes } = DateTime.parse(text.replace(END_OF_DAY, 'T00:00:00'));
  return new DateTime(isTime ? ticks : ticks + TICKS_PER_DAY, kind, offsetMinutes);
}

export function formatIso(time: DateTime, form: IsoForm): string {
  const text = time.toString();
  if (form === 'dateTime') return text;
  if (form === 'time' && time.ticks < TICKS_PER_DAY) return text.slice(11);
  if (form === 'date' && time.ticks % TICKS_PER_DAY === 0n && !time.nanoseconds)
    return text.slice(0, 10) + text.slice(19);
  const part = form === 'date' ? 'time of day' : `day, unless that is ${FIRST_DAY}`;
  throw new PolywireError('data-loss', `As a ${form}, ${text} would lose its ${part}`);
}
