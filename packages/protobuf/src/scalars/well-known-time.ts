import { DateTime, DateTimeOffset, TimeSpan } from '@polywire/core';
import { exactDate, invalidValue, requireLoss, UNIX_EPOCH_TICKS } from '@polywire/core/adapter';
import { OFFSET, UNSPECIFIED } from '../mapping/numbers.js';
import type { ScalarShape } from '../mapping/shapes.js';
import type { ProtobufInput } from '../syntax/input.js';
import type { ProtobufOutput } from '../syntax/output.js';
import { tagOf, VARINT } from '../syntax/types.js';
import { FIRST_MILLISECOND, LAST_MILLISECOND, zeroSpan } from './bcl-time.js';
import { type Form, MESSAGE } from './form.js';
import { part, primitives } from './primitives.js';

// google.protobuf.Timestamp and Duration: seconds and nanoseconds.

const [SECONDS, NANOS] = [tagOf(1, VARINT), tagOf(2, VARINT)];
const TICKS_PER_SECOND = 10_000_000n;
const TICKS_PER_MINUTE = 60n * TICKS_PER_SECOND;

interface Parts {
  seconds: number;
  nanos: number;
  offset: number | undefined;
  unspecified: boolean;
}

function readParts(input: ProtobufInput, name: 'a Timestamp' | 'a Duration'): Parts {
  const parts: Parts = { seconds: 0, nanos: 0, offset: undefined, unspecified: false };
  for (let number; (number = input.nextField()) !== 0;) {
    if (number === 1) parts.seconds = input.expect(VARINT).signed();
    else if (number === 2) parts.nanos = part(input, primitives.int32);
    else if (number === OFFSET) parts.offset = part(input, primitives.sint32);
    else if (number === UNSPECIFIED) parts.unspecified = part(input, primitives.bool);
    else input.foreign(name);
  }
  const { nanos } = parts;
  if (Math.abs(nanos) >= 1e9 || (nanos < 0 && name === 'a Timestamp')) {
    throw invalidValue(`the nanoseconds of ${name}`, `${nanos}, which is out of their range`);
  }
  return parts;
}

function writeParts({ writer }: ProtobufOutput, seconds: number, nanos: number): void {
  // The same bytes, but `int64` first makes an object of the number.
  if (seconds > 0 && seconds < 2 ** 32) writer.uint32(SECONDS).uint32(seconds);
  else if (seconds !== 0) writer.uint32(SECONDS).int64(seconds);
  if (nanos !== 0) writer.uint32(NANOS).int32(nanos);
}

function ticksOf({ seconds, nanos }: Parts, input: ProtobufInput): bigint {
  if (nanos % 100 !== 0) {
    requireLoss(
      input,
      'sub-milliseconds',
      `${nanos} nanoseconds are finer than 100 ns. Declare t.dateTimeNanos or t.timeSpanNanos`,
    );
  }
  return BigInt(seconds) * TICKS_PER_SECOND + BigInt(Math.trunc(nanos / 100));
}

/** The time on the wall clock. */
function localTicksOf(parts: Parts, input: ProtobufInput): bigint {
  return ticksOf(parts, input) + UNIX_EPOCH_TICKS + BigInt(parts.offset ?? 0) * TICKS_PER_MINUTE;
}

function writeInstant(output: ProtobufOutput, ticks: bigint, offset?: number, nanoseconds = 0): void {
  // The nanoseconds count forwards, also before 1970.
  const fraction = ((ticks % TICKS_PER_SECOND) + TICKS_PER_SECOND) % TICKS_PER_SECOND;
  writeParts(
    output,
    Number((ticks - fraction - UNIX_EPOCH_TICKS) / TICKS_PER_SECOND),
    Number(fraction) * 100 + nanoseconds,
  );
  if (offset !== undefined) output.writer.uint32(tagOf(OFFSET, VARINT)).sint32(offset);
}

export function duration({ nanoseconds }: ScalarShape): Form<TimeSpan> {
  return {
    wireType: MESSAGE,
    ...zeroSpan,
    read(input) {
      const parts = readParts(input, 'a Duration');
      if (!nanoseconds) return new TimeSpan(ticksOf(parts, input));
      // As one sum, because two merged durations may leave parts of different signs.
      const length = BigInt(parts.seconds) * 1_000_000_000n + BigInt(parts.nanos);
      return new TimeSpan(length / 100n, Number(length % 100n));
    },
    write: (output, { ticks, nanoseconds = 0 }) =>
      writeParts(output, Number(ticks / TICKS_PER_SECOND), Number(ticks % TICKS_PER_SECOND) * 100 + nanoseconds),
  };
}

export const timestampDate: Form<Date> = {
  wireType: MESSAGE,
  read(input) {
    const parts = readParts(input, 'a Timestamp');
    const time = parts.seconds * 1000 + parts.nanos / 1e6;
    if (parts.nanos % 1e6 === 0 && time >= FIRST_MILLISECOND && time <= LAST_MILLISECOND) return new Date(time);
    return exactDate(new DateTime(ticksOf(parts, input) + UNIX_EPOCH_TICKS, 'utc'), input);
  },
  write(output, date) {
    const time = date.getTime();
    const seconds = Math.floor(time / 1000);
    writeParts(output, seconds, (time - seconds * 1000) * 1e6);
  },
};

export function timestampDateTime({ includeDateTimeKind, conformant, nanoseconds }: ScalarShape): Form<DateTime> {
  return {
    wireType: MESSAGE,
    read(input) {
      const parts = readParts(input, 'a Timestamp');
      const rest = nanoseconds ? parts.nanos % 100 : 0;
      parts.nanos -= rest;
      const kind = parts.offset !== undefined ? 'local' : parts.unspecified ? 'unspecified' : 'utc';
      return new DateTime(localTicksOf(parts, input), kind, parts.offset, rest);
    },
    write(output, time) {
      // protobuf-net takes the wall clock for UTC, whatever the kind and the setting.
      if (includeDateTimeKind !== undefined) return writeInstant(output, time.ticks, undefined, time.nanoseconds);
      // Google's Timestamp is the instant alone.
      const kind = conformant ? 'utc' : time.kind;
      writeInstant(output, time.utcTicks, kind === 'local' ? time.offsetMinutes : undefined, time.nanoseconds);
      if (kind === 'unspecified') output.writer.uint32(tagOf(UNSPECIFIED, VARINT)).bool(true);
    },
  };
}

/** A Timestamp with one more field, so that any reader gets the instant. */
export const dateTimeOffset: Form<DateTimeOffset> = {
  wireType: MESSAGE,
  read(input) {
    const parts = readParts(input, 'a Timestamp');
    return new DateTimeOffset(localTicksOf(parts, input), parts.offset);
  },
  write: (output, time) => writeInstant(output, time.utcTicks, time.offsetMinutes || undefined),
};
