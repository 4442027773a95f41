import { checkUtf8, isWellFormed, within } from '@polywire/core/adapter';
import type * as Library from 'msgpackr';
// @ts-expect-error The entry point without `new Function` has no types of its own.
import untyped from 'msgpackr/index-no-eval';
import type { MsgpackInput } from '../syntax/input.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { ANY, enterContainer, skipScalar } from '../syntax/skip.js';
import { needs64Bits } from './integers.js';

// msgpackr reads and writes free-form content once a walk has shown that it would change nothing in it. It is never
// shown an extension or a class, so its process-wide tables, which an application may have changed, play no part.

const { Packr } = untyped as typeof Library;
const library = new Packr({ useRecords: false, variableMapSize: true, copyBuffers: true });

/** The items and entries in the value that is being scanned. */
let scanned = 0;

/** The next value, or `undefined` with the cursor where it was. */
export function tryUnpack(input: MsgpackInput): unknown {
  const start = input.mark();
  scanned = 0;
  if (!unpacksExactly(input)) return void input.reset(start);
  input.countValues(scanned);
  // msgpackr holds on to the last buffer that it has read, so that must be a small one.
  if (input.at - start < MOST_PACKED)
    return library.unpack(
      input.size < MOST_PACKED ? input.bytes.subarray(start, input.at) : input.bytes.slice(start, input.at),
    );
  const value: unknown = library.unpack(input.bytes.subarray(start, input.at));
  library.unpack(Uint8Array.of(0));
  return value;
}

function unpacksExactly(input: MsgpackInput): boolean {
  const family = input.peek();
  if (family === 'extension') return false;
  if (family === 'string') return scanString(input) !== undefined;
  if (family === 'integer') return typeof input.integer(ANY) === 'number';
  if (family !== 'array' && family !== 'map') {
    skipScalar(input, family);
    return true;
  }
  const length = enterContainer(input, family);
  // Past the limit, the exact reader finds the place.
  const exact =
    !((scanned += length) > input.limits.values!) &&
    (family === 'map' ? scanEntries(input, length) : scanItems(input, length));
  input.leave();
  return exact;
}

function scanItems(input: MsgpackInput, length: number): boolean {
  let index = 0;
  try {
    while (index < length && unpacksExactly(input)) index++;
  } catch (error) {
    throw within(error, index);
  }
  return index === length;
}

/** msgpackr turns keys into strings, renames `__proto__` and lets a repeated key win. Equal hashes count as repeats. */
function scanEntries(input: MsgpackInput, length: number): boolean {
  const seen = length > 16 ? new Set<number>() : undefined;
  const few: number[] = [];
  for (let i = 0; i < length; i++) {
    const start = input.peek() === 'string' ? scanString(input) : undefined;
    if (start === undefined || mayMove(input.bytes[start]!)) return false;
    const hash = hashOf(input.bytes, start, input.at);
    if (hash === PROTO || (seen ? seen.has(hash) : few.includes(hash))) return false;
    if (seen) seen.add(hash);
    else few.push(hash);
    const { at: end } = input;
    try {
      if (!unpacksExactly(input)) return false;
    } catch (error) {
      throw within(error, new TextDecoder().decode(input.bytes.subarray(start, end)));
    }
  }
  return true;
}

/** JavaScript lists keys such as "1" first. `first` is the code of a key's first character. */
function mayMove(first: number): boolean {
  return first >= 0x30 && first <= 0x39;
}

/** Where the string's bytes start, unless with a byte-order mark, which msgpackr may drop. */
function scanString(input: MsgpackInput): number | undefined {
  const { bytes } = input;
  const start = input.take(input.stringLength(ANY));
  checkUtf8(bytes, start, input.at);
  return input.at - start >= 3 && bytes[start] === 0xef && bytes[start + 1] === 0xbb ? undefined : start;
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i]!, 0x0100_0193) + 1;
  return hash >> 1;
}

const PROTO = hashOf(
  Uint8Array.from('__proto__', (letter) => letter.charCodeAt(0)),
  0,
  9,
);

/** msgpackr keeps its buffer for good, so it gets no value of many more bytes than this. */
const MOST_PACKED = 2 ** 18;
/** What is left of that for the value that is being examined. */
let room = 0;

/** Writes the value, unless it is large or msgpackr would change it. */
export function tryPack(output: MsgpackOutput, value: unknown): boolean {
  room = MOST_PACKED;
  if (!packsExactly(output, value)) return false;
  output.raw(library.pack(value));
  return true;
}

/** msgpackr drops the sign of -0, makes floats of large integers, replaces lone surrogates, and picks an object's form by its `constructor`. */
function packsExactly(output: MsgpackOutput, value: unknown): boolean {
  if ((room -= typeof value === 'string' ? value.length + 1 : 3) < 0) return false;
  if (typeof value === 'string') return isWellFormed(value);
  if (typeof value === 'number') return !Object.is(value, -0) && !Number.isNaN(value) && !needs64Bits(value);
  if (typeof value === 'boolean' || value === null) return true;
  if (typeof value !== 'object') return false;
  const type = Array.isArray(value) ? Array : Object;
  if (value.constructor !== type || Object.getPrototypeOf(value) !== type.prototype) return false;
  output.enter(value);
  const exact = type === Array ? packsItems(output, value as unknown[]) : packsEntries(output, value);
  output.leave();
  return exact;
}

function packsItems(output: MsgpackOutput, items: readonly unknown[]): boolean {
  let index = 0;
  try {
    while (index < items.length && packsExactly(output, items[index])) index++;
  } catch (error) {
    throw within(error, index);
  }
  return index === items.length;
}

function packsEntries(output: MsgpackOutput, record: object): boolean {
  for (const key in record) {
    try {
      if (mayMove(key.charCodeAt(0))) return false;
      if (!packsExactly(output, key) || !packsExactly(output, (record as Record<string, unknown>)[key])) return false;
    } catch (error) {
      throw within(error, key);
    }
  }
  return true;
}
