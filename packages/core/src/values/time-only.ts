import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import { checkRange, formatTime, TICKS_PER_DAY, timeTicksOf } from './calendar.js';

/** A time of day to 100 ns. */
export class TimeOnly {
  /** 100 ns since midnight. */
  readonly ticks: bigint;

  constructor(ticks: bigint) {
    this.ticks = checkRange(ticks, 0n, TICKS_PER_DAY - 1n, 'the ticks of a time within one day');
  }

  /** `HH:mm[:ss[.fffffff]]`. */
  static parse(text: string): TimeOnly {
    const [match, hours, minutes, seconds, fraction] = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?$/.exec(text) ?? [];
    const ticks = match === undefined ? NaN : timeTicksOf(hours, minutes, seconds, fraction);
    if (Number.isNaN(ticks)) throw invalidValue('a time such as 13:45:30', quote(text));
    return new TimeOnly(BigInt(ticks));
  }

  toString(): string {
    return formatTime(this.ticks);
  }

  toJSON(): string {
    return this.toString();
  }
}
brandValue(TimeOnly, 'TimeOnly');
