import { DateOnly, DateTime, DateTimeOffset, TimeOnly, TimeSpan } from '@polywire/core';
import {
  exactDate,
  invalidValue,
  requireLoss,
  type Scalar,
  UNIX_EPOCH_TICKS,
  wholeTicks,
} from '@polywire/core/adapter';
import type { MsgpackInput } from '../syntax/input.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { readTimestamp, type Timestamp, writeTimestamp } from '../syntax/timestamp.js';
import type { Form } from './form.js';

const TICKS_PER_SECOND = 10_000_000n;
/** The years 1 to 9999, in seconds since 1970. */
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;

function isInRange(seconds: number): boolean {
  return seconds >= FIRST_SECOND && seconds <= LAST_SECOND;
}

/** The timestamp as a `Date`, or else as a `DateTime`, if one of them holds it exactly. */
export function exactTimeOf(timestamp: Timestamp): Date | DateTime | undefined {
  const { seconds, nanoseconds } = timestamp;
  if (!isInRange(seconds)) return undefined;
  if (nanoseconds % 1e6 === 0) return new Date(seconds * 1000 + nanoseconds / 1e6);
  return nanoseconds % 100 === 0 ? new DateTime(ticksOf(timestamp), 'utc') : undefined;
}

function ticksOf({ seconds, nanoseconds }: Timestamp): bigint {
  return BigInt(seconds - FIRST_SECOND) * TICKS_PER_SECOND + BigInt(Math.floor(nanoseconds / 100));
}

function checkedTicksOf(timestamp: Timestamp, input: MsgpackInput): bigint {
  checkRange(timestamp.seconds);
  if (timestamp.nanoseconds % 100 !== 0) {
    requireLoss(input, 'sub-milliseconds', 'The timestamp is finer than 100 ns. Read it with t.dynamic');
  }
  return ticksOf(timestamp);
}

function checkRange(seconds: number): void {
  if (!isInRange(seconds)) throw invalidValue('a time in the years 1 to 9999 UTC', `${seconds} seconds since 1970`);
}

function writeTicks(output: MsgpackOutput, ticks: bigint, nanoseconds = 0): void {
  const fraction = ((ticks % TICKS_PER_SECOND) + TICKS_PER_SECOND) % TICKS_PER_SECOND;
  const seconds = Number((ticks - fraction - UNIX_EPOCH_TICKS) / TICKS_PER_SECOND);
  checkRange(seconds);
  writeTimestamp(output, seconds, Number(fraction) * 100 + nanoseconds);
}

export const date: Form<Date> = {
  family: 'extension',
  read(input) {
    const timestamp = readTimestamp(input, 'a timestamp');
    const time = exactTimeOf(timestamp);
    return time instanceof Date ? time : exactDate(new DateTime(checkedTicksOf(timestamp, input), 'utc'), input);
  },
  write(output, value) {
    const milliseconds = value.getTime();
    const seconds = Math.floor(milliseconds / 1000);
    writeTimestamp(output, seconds, (milliseconds - seconds * 1000) * 1e6);
  },
};

/** A timestamp is an instant, so the kind is not stored. */
export const dateTime: Form<DateTime> = {
  family: 'extension',
  read: (input) => new DateTime(checkedTicksOf(readTimestamp(input, 'a timestamp'), input), 'utc'),
  write: (output, value) => writeTicks(output, value.utcTicks, value.nanoseconds),
};

/** A UTC time is a timestamp. Any other is its text, which keeps the zone. */
export function isoTime({ iso, parse, format }: Scalar): Form<DateTime> {
  return {
    family: 'extension',
    otherFamily: 'string',
    read(input) {
      if (input.peek() === 'string') return parse(input.string('a time'), input) as DateTime;
      const timestamp = readTimestamp(input, 'a timestamp or a string');
      checkRange(timestamp.seconds);
      return new DateTime(ticksOf(timestamp), 'utc', 0, timestamp.nanoseconds % 100);
    },
    write: (output, time) =>
      iso === 'dateTime' && time.kind === 'utc' ? dateTime.write(output, time) : output.string(format(time)),
  };
}

/** The timestamp holds the time on the wall clock, not the instant. */
export const dateTimeOffset: Form<DateTimeOffset> = {
  family: 'array',
  read(input) {
    input.array(2, 'a DateTimeOffset, as a timestamp and minutes');
    const ticks = checkedTicksOf(readTimestamp(input, 'a timestamp'), input);
    return new DateTimeOffset(ticks, Number(input.integer('an offset in minutes')));
  },
  write(output, value) {
    output.arrayHeader(2);
    writeTicks(output, value.ticks);
    output.integer(value.offsetMinutes);
  },
};

export const dateOnly: Form<DateOnly> = {
  family: 'integer',
  read: (input) => new DateOnly(Number(input.integer('the day number of a DateOnly'))),
  write: (output, value) => output.integer(value.dayNumber),
};

export const timeOnly: Form<TimeOnly> = {
  family: 'integer',
  read: (input) => new TimeOnly(BigInt(input.integer('the ticks of a TimeOnly'))),
  write: (output, value) => output.bigInteger(value.ticks),
};

export const timeSpan: Form<TimeSpan> = {
  family: 'integer',
  read: (input) => new TimeSpan(BigInt(input.integer('the ticks of a TimeSpan'))),
  write: (output, value) => output.bigInteger(wholeTicks(value, output).ticks),
};
