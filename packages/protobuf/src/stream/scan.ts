import type { PolywireError } from '@polywire/core';
import type { Scan, Tape } from '@polywire/core/adapter';
import { DELIMITED, FIXED32, FIXED64, GROUP, GROUP_END, VARINT } from '../syntax/types.js';

// Finds where things end, and no more. What they hold is for the codec's reader to judge.

export type Bytes = Tape<Uint8Array>;

const LONGEST_VARINT = 10;

export function cutOff(tape: Bytes): PolywireError {
  return tape.fault('The stream is cut off inside a field');
}

/** Exact up to 2^53, which no tag or length reaches. */
export function* passVarint(tape: Bytes): Scan<number> {
  for (let value = 0, scale = 1, size = 0; size < LONGEST_VARINT; size++, scale *= 128) {
    if (tape.at >= tape.chunk.length && !(yield* tape.fill())) throw cutOff(tape);
    const byte = tape.chunk[tape.at++]!;
    value += (byte & 127) * scale;
    if (byte < 128) return value;
  }
  throw tape.fault('The varint has more than 64 bits');
}

export function* passTag(tape: Bytes): Scan<{ number: number; wireType: number }> {
  const tag = yield* passVarint(tape);
  const wireType = tag % 8;
  if (tag < 8 || tag >= 2 ** 32) throw tape.fault('Expected a field number from 1 to 536870911');
  if (wireType > FIXED32) throw tape.fault(`There is no wire type ${wireType}`);
  return { number: tag >>> 3, wireType };
}

export function* passBytes(tape: Bytes, length: number): Scan<void> {
  if (!(yield* tape.skip(length))) throw cutOff(tape);
}

/** Passes what follows a tag. */
export function* passValue(tape: Bytes, wireType: number): Scan<void> {
  if (wireType === GROUP_END) throw tape.fault('The field ends a group that has not begun');
  for (let type = wireType, depth = 0; ; type = (yield* passTag(tape)).wireType) {
    if (type === DELIMITED) yield* passBytes(tape, yield* passVarint(tape));
    else if (type === VARINT) yield* passVarint(tape);
    else if (type === FIXED64 || type === FIXED32) yield* passBytes(tape, type === FIXED64 ? 8 : 4);
    else depth += type === GROUP ? 1 : -1;
    if (depth === 0) return;
  }
}
