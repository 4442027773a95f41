import { invalidValue, quote } from '../errors/wording.js';
import { tagOf } from '../runtime/objects.js';

/** What the exact dates, times and durations have in common. */
export abstract class TimeValue<Self extends { readonly ordinal: bigint }> {
  /** The ticks or days by which the values of one class are ordered. */
  abstract get ordinal(): bigint;

  /** Negative, zero or positive, as `sort` takes it. Dates with a time compare by their instants. */
  compare(other: Self): number {
    const nanoseconds = (time: unknown): number => (time as { nanoseconds?: number }).nanoseconds ?? 0;
    return Math.sign(Number(this.ordinal - other.ordinal) || nanoseconds(this) - nanoseconds(other));
  }

  equals(other: Self): boolean {
    return this.compare(other) === 0;
  }

  /** Give it the class to make, such as `Temporal.Instant` or `Temporal.PlainDate`. */
  toTemporal<T>(type: TemporalClass<T>): T {
    return temporalOf(type, this.toString());
  }

  toJSON(): string {
    return this.toString();
  }

  /** `<` and `>` compare ticks or days, and not text. */
  [Symbol.toPrimitive](hint: string): string | bigint {
    return hint === 'number' ? this.ordinal : this.toString();
  }
}

/** A value of `Temporal`. */
export interface TemporalValue {
  readonly [Symbol.toStringTag]: `Temporal.${string}`;
  toString(options?: object): string;
}

/** A class of `Temporal`. */
export interface TemporalClass<T> {
  readonly prototype?: unknown;
  from(text: string): T;
}

export function textOfTemporal(value: TemporalValue): string {
  return value.toString({ timeZoneName: 'never', calendarName: 'never' });
}

/** Temporal wants a zone in brackets for a `ZonedDateTime`, and no `Z` for its plain classes. */
export function temporalOf<T>(type: TemporalClass<T>, text: string): T {
  const name = tagOf(type.prototype).slice('[object '.length, -1);
  const zoned = (zone: string): string => `${zone}[${zone === 'Z' ? 'UTC' : zone}]`;
  try {
    if (name === 'Temporal.ZonedDateTime') return type.from(text.replace(/(?:Z|[+-]\d\d:\d\d)$/, zoned));
    return type.from(name.startsWith('Temporal.Plain') ? text.replace(/Z$/, '') : text);
  } catch {
    throw invalidValue(`a value that ${name} can represent`, quote(text));
  }
}
