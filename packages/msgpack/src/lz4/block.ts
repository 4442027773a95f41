import { malformed } from '../syntax/input.js';

// LZ4's block format: runs of literal bytes, each followed by a match, which repeats earlier output.

const MIN_MATCH = 4;
const MAX_DISTANCE = 0xffff;
/** A block ends in this many literals, and its last match starts at least `MATCH_MARGIN` bytes before its end. */
const LAST_LITERALS = 5;
const MATCH_MARGIN = 12;
/** A length of this much continues in further bytes. */
const LONG = 15;

/** No byte of a block stands for more bytes than this. */
export const MAX_EXPANSION = 255;

/**
 * Any choice of matches is valid LZ4. The table sizes, the hash and the growing stride here are those that make the
 * same choices as MessagePack-CSharp, and so the same bytes.
 */
export function compressBlock(source: Uint8Array): Uint8Array {
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  const block = new BlockWriter(source);
  const bits = source.length < 0xffff + MATCH_MARGIN ? 11 : 10;
  const latest = new Int32Array(1 << bits);
  const lastStart = source.length - MATCH_MARGIN;

  /** Records the four bytes at `at`, and returns where they were last seen within reach, or -1. */
  function visit(at: number): number {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e37_79b1) >>> (32 - bits);
    const earlier = latest[slot]!;
    latest[slot] = at;
    return at - earlier <= MAX_DISTANCE && view.getInt32(earlier, true) === word ? earlier : -1;
  }

  let anchor = 0;
  // The stride grows with every 64 misses, so that data without repeats passes quickly.
  for (let at = 1, misses = 3, stride; at + (stride = 1 + (misses >> 6)) <= lastStart;) {
    let match = visit(at);
    if (match < 0) {
      at += stride;
      misses++;
      continue;
    }
    for (; at > anchor && match > 0 && source[at - 1] === source[match - 1]; match--) at--;
    while (match >= 0) {
      let length = MIN_MATCH;
      while (at + length < source.length - LAST_LITERALS && source[at + length] === source[match + length]) length++;
      block.literals(anchor, at, length - MIN_MATCH);
      block.match(at - match, length - MIN_MATCH);
      anchor = at += length;
      if (at > lastStart) break;
      visit(at - 2);
      match = visit(at);
    }
    at++;
    misses = 3;
  }
  block.literals(anchor, source.length, 0);
  return block.finish();
}

class BlockWriter {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(private readonly source: Uint8Array) {
    this.bytes = new Uint8Array(source.length + Math.floor(source.length / 255) + 16);
  }

  literals(start: number, end: number, matchLength: number): void {
    this.bytes[this.at++] = (Math.min(end - start, LONG) << 4) | Math.min(matchLength, LONG);
    this.restOfLength(end - start);
    for (let i = start; i < end; i++) this.bytes[this.at++] = this.source[i]!;
  }

  match(distance: number, length: number): void {
    this.bytes[this.at++] = distance;
    this.bytes[this.at++] = distance >> 8;
    this.restOfLength(length);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.at);
  }

  private restOfLength(length: number): void {
    for (let rest = length - LONG; rest >= 0; rest -= 255) this.bytes[this.at++] = Math.min(rest, 255);
  }
}

/** Fills `target`, which must be exactly as long as the block's contents. */
export function expandBlock(block: Uint8Array, target: Uint8Array): void {
  let from = 0;
  let to = 0;
  const next = (): number => block[from++] ?? damaged('it is cut off');
  function lengthFrom(start: number): number {
    let length = start;
    for (let more = start === LONG ? 255 : 0; more === 255; length += more) more = next();
    return length;
  }

  for (;;) {
    const token = next();
    const literals = lengthFrom(token >> 4);
    if (from + literals > block.length) damaged('it is cut off');
    if (to + literals > target.length) damaged('it holds more than its stated length');
    for (const end = to + literals; to < end;) target[to++] = block[from++]!;
    if (from === block.length) break;

    const distance = next() | (next() << 8);
    const end = to + lengthFrom(token & LONG) + MIN_MATCH;
    if (distance === 0 || distance > to) damaged('a match points outside it');
    if (end > target.length) damaged('it holds more than its stated length');
    for (; to < end; to++) target[to] = target[to - distance]!;
  }
  if (to < target.length) damaged('it holds less than its stated length');
}

export function damaged(problem: string): never {
  throw malformed(`The LZ4 block is damaged: ${problem}`);
}
