import { invalidValue, quote } from '../errors/wording.js';
import { brandValue } from '../runtime/brand.js';
import { checkRange, formatTime, TICKS_PER_DAY, timeTicksOf } from './calendar.js';
import { type TemporalValue, textOfTemporal, TimeValue } from './time-value.js';

/** A time of day to 100 ns. */
export class TimeOnly extends TimeValue<TimeOnly> {
  /** 100 ns since midnight. */
  readonly ticks: bigint;

  constructor(ticks: bigint) {
    super();
    this.ticks = checkRange(ticks, 0n, TICKS_PER_DAY - 1n, 'the ticks of a time within one day');
  }

  /** `HH:mm[:ss[.fffffff]]`. */
  static parse(text: string): TimeOnly {
    const [match, hours, minutes, seconds, fraction] = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?$/.exec(text) ?? [];
    const ticks = match === undefined ? NaN : timeTicksOf(hours, minutes, seconds, fraction);
    if (Number.isNaN(ticks)) throw invalidValue('a time such as 13:45:30', quote(text));
    return new TimeOnly(BigInt(ticks));
  }

  static fromTemporal(value: TemporalValue): TimeOnly {
    return TimeOnly.parse(textOfTemporal(value));
  }

  get ordinal(): bigint {
    return this.ticks;
  }

  override toString(): string {
    return formatTime(this.ticks);
  }
}
brandValue(TimeOnly, 'TimeOnly');
