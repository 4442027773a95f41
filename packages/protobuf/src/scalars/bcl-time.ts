import { DateTime, type DateTimeKind, TimeSpan } from '@polywire/core';
import { exactDate, invalidValue, UNIX_EPOCH_TICKS, wholeTicks } from '@polywire/core/adapter';
import { NANOSECONDS, OFFSET } from '../mapping/numbers.js';
import type { ProtobufInput } from '../syntax/input.js';
import { longOf, type ProtobufOutput } from '../syntax/output.js';
import { FIXED64, tagOf, VARINT } from '../syntax/types.js';
import { type Form, mapped, MESSAGE } from './form.js';
import { part, primitives } from './primitives.js';

// Times at compatibility level 200: a count of the coarsest unit that is exact, from 1970 for a date.

const [VALUE, SCALE, KIND] = [tagOf(1, VARINT), tagOf(2, VARINT), tagOf(3, VARINT)];
const MILLISECONDS = [86_400_000, 3_600_000, 60_000, 1000, 1];
const TICKS = [...MILLISECONDS.map((unit) => BigInt(unit) * 10_000n), 1n];
/** The scale at which -1 is the least value of the type, and 1 the greatest. */
const EXTREME = 15;
const KINDS: readonly DateTimeKind[] = ['unspecified', 'utc', 'local'];

type Range = readonly [least: bigint, greatest: bigint];
const SPANS: Range = [-(2n ** 63n), 2n ** 63n - 1n];
const DATES: Range = [-UNIX_EPOCH_TICKS, 3_155_378_975_999_999_999n - UNIX_EPOCH_TICKS];
export const FIRST_MILLISECOND = -62_135_596_800_000;
export const LAST_MILLISECOND = 253_402_300_799_999;

interface Parts {
  value: bigint;
  scale: number;
  kind: number;
  offset: number | undefined;
  nanoseconds: number;
}

function readParts(input: ProtobufInput): Parts {
  const parts: Parts = { value: 0n, scale: 0, kind: 0, offset: undefined, nanoseconds: 0 };
  for (let number; (number = input.nextField()) !== 0;) {
    if (number === 1) parts.value = part(input, primitives.sint64);
    else if (number === 2) parts.scale = part(input, primitives.uint32);
    else if (number === 3) parts.kind = part(input, primitives.uint32);
    else if (number === OFFSET) parts.offset = part(input, primitives.sint32);
    else if (number === NANOSECONDS) parts.nanoseconds = part(input, primitives.uint32);
    else input.foreign('a time of compatibility level 200');
  }
  if (parts.kind >= KINDS.length) throw invalidValue('a kind of date from 0 to 2', `${parts.kind}`);
  return parts;
}

function ticksOf({ value, scale }: Parts, [least, greatest]: Range): bigint {
  if (scale < TICKS.length) return value * TICKS[scale]!;
  if (scale === EXTREME && (value === 1n || value === -1n)) return value < 0n ? least : greatest;
  throw invalidValue('a time of compatibility level 200', `the value ${value} at scale ${scale}. Check the level`);
}

function writeTicks({ writer }: ProtobufOutput, ticks: bigint, range: Range): void {
  const scale = range.includes(ticks) ? EXTREME : TICKS.findIndex((unit) => ticks % unit === 0n);
  const value = scale === EXTREME ? (ticks < 0n ? -1n : 1n) : ticks / TICKS[scale]!;
  if (value !== 0n) writer.uint32(VALUE).sint64(longOf(value));
  if (scale !== 0) writer.uint32(SCALE).uint32(scale);
}

function dateTimeOf(parts: Parts): DateTime {
  return new DateTime(ticksOf(parts, DATES) + UNIX_EPOCH_TICKS, KINDS[parts.kind], parts.offset, parts.nanoseconds);
}

export const zeroSpan = {
  zero: () => new TimeSpan(0n),
  isZero: ({ ticks, nanoseconds }: TimeSpan) => ticks === 0n && !nanoseconds,
};

export const bclTimeSpan: Form<TimeSpan> = {
  wireType: MESSAGE,
  ...zeroSpan,
  read: (input) => new TimeSpan(ticksOf(readParts(input), SPANS)),
  write: (output, { ticks }) => writeTicks(output, ticks, SPANS),
};

export function bclDateTime(includeKind: boolean | undefined, keepsNanoseconds = false): Form<DateTime> {
  return {
    wireType: MESSAGE,
    read: (input) =>
      keepsNanoseconds ? dateTimeOf(readParts(input)) : wholeTicks(dateTimeOf(readParts(input)), input),
    write(output, { ticks, kind, offsetMinutes, nanoseconds }) {
      const sinceEpoch = ticks - UNIX_EPOCH_TICKS;
      writeTicks(output, sinceEpoch, DATES);
      // protobuf-net gives the least and the greatest date no kind.
      const hasKind = kind !== 'unspecified' && includeKind !== false && !(includeKind && DATES.includes(sinceEpoch));
      if (hasKind) output.writer.uint32(KIND).uint32(KINDS.indexOf(kind));
      if (kind === 'local' && includeKind === undefined)
        output.writer.uint32(tagOf(OFFSET, VARINT)).sint32(offsetMinutes);
      if (nanoseconds) output.writer.uint32(tagOf(NANOSECONDS, VARINT)).uint32(nanoseconds);
    },
  };
}

/** Without Polywire's field for the offset. Readers give a local time their own, so one from elsewhere becomes UTC. */
export function plainBclDateTime(): Form<DateTime> {
  const form = bclDateTime(true);
  const isForeign = ({ ticks, kind, offsetMinutes }: DateTime): boolean =>
    kind === 'local' && offsetMinutes !== new DateTime(ticks, kind).offsetMinutes;
  return {
    ...form,
    write: (output, time) => form.write(output, isForeign(time) ? new DateTime(time.utcTicks, 'utc') : time),
  };
}

export function bclDate(includeKind: boolean | undefined): Form<Date> {
  return {
    wireType: MESSAGE,
    read(input) {
      const parts = readParts(input);
      const time = Number(parts.value) * (MILLISECONDS[parts.scale] ?? NaN);
      const usual =
        KINDS[parts.kind] !== 'local' &&
        parts.nanoseconds === 0 &&
        time >= FIRST_MILLISECOND &&
        time <= LAST_MILLISECOND;
      return usual ? new Date(time) : exactDate(dateTimeOf(parts), input);
    },
    write(output, date) {
      const { writer } = output;
      const time = date.getTime();
      if (time === FIRST_MILLISECOND) return writeTicks(output, DATES[0], DATES);
      let scale = 0;
      while (!Number.isInteger(time / MILLISECONDS[scale]!)) scale++;
      if (time !== 0) writer.uint32(VALUE).sint64(time / MILLISECONDS[scale]!);
      if (scale !== 0) writer.uint32(SCALE).uint32(scale);
      if (includeKind) writer.uint32(KIND).uint32(KINDS.indexOf('utc'));
    },
  };
}

// With the format 'fixed', a time is its ticks alone.

export const fixedTimeSpan: Form<TimeSpan> = mapped(
  primitives.sfixed64,
  (ticks) => new TimeSpan(ticks),
  ({ ticks }) => ticks,
);

export function fixedDateTime(includeKind: boolean | undefined): Form<DateTime> {
  const { read, write } = primitives.sfixed64;
  return {
    wireType: FIXED64,
    read: (input) => new DateTime(read(input) + UNIX_EPOCH_TICKS),
    write(output, { ticks, kind }) {
      if (kind !== 'unspecified' && includeKind === undefined) {
        const remedy = 'To drop the kind, set includeDateTimeKind to false';
        throw invalidValue("a date without a kind, as the format 'fixed' stores none", `a ${kind} one. ${remedy}`);
      }
      write(output, ticks - UNIX_EPOCH_TICKS);
    },
  };
}

export function fixedDate(): Form<Date> {
  const { read, write } = fixedDateTime(false);
  return {
    wireType: FIXED64,
    read: (input) => exactDate(read(input), input),
    write: (output, date) => write(output, DateTime.fromDate(date)),
  };
}
