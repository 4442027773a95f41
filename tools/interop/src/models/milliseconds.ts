import { DateTime, DateTimeOffset } from '@polywire/core';
import { UNIX_EPOCH_TICKS } from '@polywire/core/adapter';
import { extremes } from './extremes.js';

// The extreme dates as the serializers that write /Date()/ keep them: see dotnet/Shop/Extremes/DateLosses.cs.

const whole = (ticks: bigint): bigint => ticks - ((ticks - UNIX_EPOCH_TICKS) % 10_000n);

export function wholeMilliseconds(times: readonly DateTime[], kind?: 'local'): DateTime[] {
  return times.map((time) => new DateTime(whole(time.ticks), kind ?? time.kind));
}

export const wholeOffsets = extremes['date-time-offset'].value.map(
  ({ ticks, offsetMinutes }) => new DateTimeOffset(whole(ticks), offsetMinutes),
);
