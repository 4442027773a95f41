import { TIMESTAMP } from './codes.js';
import { malformed, type MsgpackInput } from './input.js';
import type { MsgpackOutput } from './output.js';

const WORD = 2 ** 32;

export interface Timestamp {
  /** Since 1970. Rounded only far beyond the years that a date can have. */
  readonly seconds: number;
  readonly nanoseconds: number;
}

export function readTimestamp(input: MsgpackInput, expected: string): Timestamp {
  const length = input.extensionLength(expected, TIMESTAMP);
  const { view } = input;
  const at = input.take(length);
  let seconds;
  let nanoseconds = 0;
  if (length === 4) {
    seconds = view.getUint32(at);
  } else if (length === 8) {
    nanoseconds = view.getUint32(at) >>> 2;
    seconds = (view.getUint8(at + 3) & 3) * WORD + view.getUint32(at + 4);
  } else if (length === 12) {
    nanoseconds = view.getUint32(at);
    seconds = view.getInt32(at + 4) * WORD + view.getUint32(at + 8);
  } else {
    throw malformed(`Expected a timestamp of 4, 8 or 12 bytes, found ${length}`);
  }
  if (nanoseconds >= 1e9) throw malformed(`Expected less than a second of nanoseconds, found ${nanoseconds}`);
  return { seconds, nanoseconds };
}

export function writeTimestamp(output: MsgpackOutput, seconds: number, nanoseconds: number): void {
  const high = Math.floor(seconds / WORD);
  const length = high < 0 || high > 3 ? 12 : high > 0 || nanoseconds > 0 ? 8 : 4;
  output.extensionHeader(TIMESTAMP, length);
  output.reserve(length);
  const { view, at } = output;
  if (length === 8) view.setUint32(at, (nanoseconds << 2) | high);
  if (length === 12) {
    view.setUint32(at, nanoseconds);
    view.setInt32(at + 4, high);
  }
  view.setUint32(at + length - 4, seconds - high * WORD);
  output.at = at + length;
}
