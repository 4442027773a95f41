import type { PieceReader, Scan, Tape } from '@polywire/core/adapter';
import * as Code from '../syntax/codes.js';

// Finds where things end, and no more. Whether they are valid is for the codec's reader to say.

/** For a first byte: the size of the length field after it, or 0. */
function lengthSizeOf(code: number): number {
  if (code >= Code.MAP16) return code < Code.NEGATIVE_FIXINT ? 2 << (code - Code.MAP16) : 0;
  if (code >= Code.ARRAY16) return 2 << (code - Code.ARRAY16);
  if (code >= Code.STR8) return 1 << (code - Code.STR8);
  return code >= Code.BIN8 && code < Code.FLOAT32 ? 1 << ((code - Code.BIN8) % 3) : 0;
}

/** For a first byte without a length field: the items, entries or bytes that follow it. */
function impliedLengthOf(code: number): number {
  if (code < Code.FIXMAP || code >= Code.STR8) return 0;
  if (code < Code.NIL) return code & (code < Code.FIXSTR ? 0x0f : 0x1f);
  if (code < Code.FLOAT32) return 0;
  if (code < Code.UINT8) return 4 << (code - Code.FLOAT32);
  return 1 << (code < Code.FIXEXT1 ? (code - Code.UINT8) % 4 : code - Code.FIXEXT1);
}

/** Passes a first byte and its length field. Returns the length, or `undefined` where the stream ends before. */
export function* passHeader(tape: Tape<Uint8Array>, code: number): Scan<number | undefined> {
  tape.at++;
  let length = impliedLengthOf(code);
  for (let left = lengthSizeOf(code); left > 0; left--) {
    const byte = yield* tape.peek();
    if (byte < 0) return undefined;
    tape.at++;
    length = length * 256 + byte;
  }
  return length;
}

/** Hands the next value to the tape as an item. */
export function* passItem(tape: Tape<Uint8Array>, reader: PieceReader<Uint8Array>): Scan<void> {
  if (!(yield* passValues(tape, 1))) throw tape.fault('The stream is cut off before the end of the item');
  tape.item(tape.cut(), reader);
}

/** Passes this many values, or up to a byte that starts none. False where the stream ends before. */
export function* passValues(tape: Tape<Uint8Array>, count: number): Scan<boolean> {
  for (let left = count; (left = passShortTokens(tape, left)) > 0; left--) {
    const code = yield* tape.peek();
    const length = code < 0 ? undefined : yield* passHeader(tape, code);
    const family = Code.FAMILIES[code];
    if (length === undefined) return false;
    if (family === undefined) break;
    if (family === 'array' || family === 'map') left += family === 'map' ? 2 * length : length;
    else if (!(yield* tape.skip(family === 'extension' ? length + 1 : length))) return false;
  }
  return true;
}

/** The usual case, without pausing: tokens that have no length field and lie within the chunk. Returns the values left. */
function passShortTokens(tape: Tape<Uint8Array>, count: number): number {
  const { chunk } = tape;
  let { at } = tape;
  let left = count;
  for (; left > 0 && at < chunk.length; left--) {
    const code = chunk[at]!;
    if (code >= Code.FIXMAP && code < Code.FIXSTR) {
      left += (code & 0x0f) << (code < Code.FIXARRAY ? 1 : 0);
      at++;
      continue;
    }
    const end = at + 1 + impliedLengthOf(code) + (code >= Code.FIXEXT1 && code < Code.STR8 ? 1 : 0);
    if (end > chunk.length || lengthSizeOf(code) > 0 || code === Code.NIL + 1) break;
    at = end;
  }
  tape.at = at;
  return left;
}
