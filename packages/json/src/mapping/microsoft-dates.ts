import { DateTime, type DateTimeOffset } from '@polywire/core';
import { type Call, describe, invalidValue, requireLoss, UNIX_EPOCH_TICKS } from '@polywire/core/adapter';

const FORM = /^\/Date\((-?\d{1,16})(?:([+-])(\d\d)([0-5]\d))?\)\/$/;
const TICKS_PER_MILLISECOND = 10_000n;

/** The times that were read with `-0000`, by which ServiceStack tells an unspecified time from one at offset zero. */
const unspecified = /* @__PURE__ */ new WeakSet<object>();

/** `/Date(milliseconds)/` is a UTC time, and `/Date(milliseconds+hhmm)/` the same instant as a local one. */
export function parseMicrosoftDate(text: string): DateTime {
  const [, milliseconds, sign, hours, minutes] = FORM.exec(text) ?? [];
  if (milliseconds === undefined) throw invalidValue('a date such as /Date(1700000000000+0100)/', describe(text));
  const utc = BigInt(milliseconds) * TICKS_PER_MILLISECOND + UNIX_EPOCH_TICKS;
  if (sign === undefined) return new DateTime(utc, 'utc');
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
  const time = new DateTime(utc + BigInt(offset * 60_000) * TICKS_PER_MILLISECOND, 'local', offset);
  if (Object.is(offset, -0)) unspecified.add(time);
  return time;
}

/** The JSON string, with the escaped slashes by which .NET knows a date. */
export function formatMicrosoftDate(time: DateTime | DateTimeOffset, withOffset: boolean, call: Call): string {
  const ticks = time.utcTicks - UNIX_EPOCH_TICKS;
  if (ticks % TICKS_PER_MILLISECOND !== 0n) {
    requireLoss(
      call,
      'sub-milliseconds',
      `/Date()/ cannot hold ${time}, which is finer than a millisecond. Use ISO dates`,
    );
  }
  const offset = !withOffset ? '' : unspecified.has(time) ? '-0000' : String(time).slice(-6).replace(':', '');
  return `"\\/Date(${ticks / TICKS_PER_MILLISECOND}${offset})\\/"`;
}
