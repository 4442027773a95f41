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
  toTemporal<T>(type: { from(text: string): T }): T {
    return type.from(this.toString());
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
  toString(options?: { timeZoneName?: 'never'; calendarName?: 'never' }): string;
}

export function textOfTemporal(value: TemporalValue): string {
  return value.toString({ timeZoneName: 'never', calendarName: 'never' });
}
