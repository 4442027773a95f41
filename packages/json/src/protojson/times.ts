import { DateTime, TimeSpan } from '@polywire/core';
import { exactDate, invalidValue, quote } from '@polywire/core/adapter';
import { POINT, ZERO } from '../syntax/codes.js';
import type { Form, ProtoJsonInput, ProtoJsonOutput } from './form.js';

const TIMESTAMP = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/;
const DURATION = /^(-?)(\d{1,20})(?:\.(\d{1,9}))?s$/;
const TICKS_PER_SECOND = 10_000_000n;
/** 10,000 years. */
const LONGEST_SECONDS = 315_576_000_000n;

export const timestampForm: Form = {
  read: readTimestamp,
  write: (output, value) => writeTimestamp(output, value as DateTime),
};

export const dateForm: Form = {
  read: (input) => exactDate(readTimestamp(input), input),
  write: (output, value) => writeTimestamp(output, DateTime.fromDate(value as Date)),
};

export const durationForm: Form = {
  read(input) {
    const text = input.string('a Duration');
    const [, sign, seconds, fraction] = DURATION.exec(text) ?? [];
    if (seconds === undefined) throw invalidValue('a Duration such as "1.5s"', quote(text));
    const nanos = nanosOf(fraction);
    const ticks = checkSeconds(BigInt(seconds)) * TICKS_PER_SECOND + BigInt(Math.floor(nanos / 100));
    return sign ? new TimeSpan(-ticks, -(nanos % 100)) : new TimeSpan(ticks, nanos % 100);
  },
  write(output, value) {
    const { ticks, nanoseconds } = value as TimeSpan;
    const negative = ticks < 0n || nanoseconds < 0;
    const length = negative ? -ticks : ticks;
    const seconds = checkSeconds(length / TICKS_PER_SECOND);
    output.raw(negative ? '"-' : '"');
    output.bigInteger(seconds);
    writeFraction(output, length, Math.abs(nanoseconds));
    output.raw('s"');
  },
};

/** A Timestamp is an instant, so an offset only says how to find it. */
function readTimestamp(input: ProtoJsonInput): DateTime {
  const text = input.string('a Timestamp');
  const [, clock, fraction, sign, hours, minutes] = TIMESTAMP.exec(text) ?? [];
  if (clock === undefined) throw invalidValue('a Timestamp such as "2026-03-04T05:06:07Z"', quote(text));
  const offset = sign === undefined ? 0 : Number(`${sign}60`) * (Number(hours) * 60 + Number(minutes));
  const nanos = nanosOf(fraction);
  const ticks = DateTime.parse(clock).ticks + BigInt(Math.floor(nanos / 100) - offset * 1e7);
  return new DateTime(ticks, 'utc', 0, nanos % 100);
}

function writeTimestamp(output: ProtoJsonOutput, { utcTicks, nanoseconds }: DateTime): void {
  const clock = new DateTime(utcTicks - (utcTicks % TICKS_PER_SECOND));
  output.raw(`"${clock}`);
  writeFraction(output, utcTicks, nanoseconds);
  output.raw('Z"');
}

function checkSeconds(seconds: bigint): bigint {
  if (seconds <= LONGEST_SECONDS) return seconds;
  throw invalidValue(`a Duration of at most ${LONGEST_SECONDS} seconds`, `${seconds}`);
}

function nanosOf(fraction = ''): number {
  return Number(fraction.padEnd(9, '0'));
}

/** 0, 3, 6 or 9 digits. */
function writeFraction(output: ProtoJsonOutput, ticks: bigint, nanoseconds: number): void {
  let rest = Number(ticks % TICKS_PER_SECOND) * 100 + nanoseconds;
  if (rest !== 0) output.byte(POINT);
  for (let count = 0; rest !== 0 || count % 3 !== 0; count++) {
    const digit = (rest / 1e8) | 0;
    output.byte(ZERO + digit);
    rest = (rest - digit * 1e8) * 10;
  }
}
