import { PolywireError } from '@polywire/core';
import { describe, orderedRecord, within } from '@polywire/core/adapter';
import { exactTimeOf } from '../scalars/dates.js';
import { TIMESTAMP } from '../syntax/codes.js';
import type { MsgpackInput } from '../syntax/input.js';
import { ANY, enterContainer } from '../syntax/skip.js';
import { readTimestamp } from '../syntax/timestamp.js';
import { Extension } from './extension.js';
import { readInteger } from './integers.js';
import { tryUnpack } from './library.js';

export function readDynamic(input: MsgpackInput): unknown {
  const family = input.peek();
  return (family === 'array' || family === 'map' ? tryUnpack(input) : undefined) ?? readExactly(input, readNumber);
}

type NumberReader = (input: MsgpackInput) => unknown;

export function readNumber(input: MsgpackInput): number | bigint {
  return input.peek() === 'float' ? input.float(ANY) : readInteger(input);
}

/** For what msgpackr would misread. */
export function readExactly(input: MsgpackInput, number: NumberReader): unknown {
  switch (input.peek()) {
    case 'nil':
      input.nil();
      return null;
    case 'boolean':
      return input.boolean(ANY);
    case 'integer':
    case 'float':
      return number(input);
    case 'string':
      return input.string(ANY);
    case 'binary':
      return input.binary(ANY).slice();
    case 'array':
      return readArray(input, number);
    case 'map':
      return readMap(input, number);
    case 'extension':
      return readExtension(input);
  }
}

function readArray(input: MsgpackInput, number: NumberReader): unknown[] {
  const items: unknown[] = [];
  const length = enterContainer(input, 'array');
  input.countValues(length);
  try {
    while (items.length < length) items.push(readExactly(input, number));
  } catch (error) {
    throw within(error, items.length);
  }
  input.leave();
  return items;
}

/** A plain object where all keys are strings, and otherwise a `Map`. */
function readMap(input: MsgpackInput, number: NumberReader): object {
  const map = new Map<unknown, unknown>();
  let named = true;
  const size = enterContainer(input, 'map');
  input.countValues(size);
  for (let left = size; left > 0; left--) {
    const key = readExactly(input, number);
    named &&= typeof key === 'string';
    try {
      if (map.has(key)) throw new PolywireError('duplicate-member', `The map has ${describe(key)} as a key twice`);
      map.set(key, readExactly(input, number));
    } catch (error) {
      throw within(error, segmentOf(key));
    }
  }
  input.leave();
  return named ? orderedRecord(map as Map<string, unknown>) : map;
}

/** A key of any type, as a part of a path. */
export function segmentOf(key: unknown): string | number {
  return typeof key === 'number' ? key : typeof key === 'object' ? describe(key) : String(key);
}

function readExtension(input: MsgpackInput): unknown {
  const start = input.mark();
  const data = input.subarray(input.extensionLength(ANY));
  const type = input.extensionType;
  if (type !== TIMESTAMP) return new Extension(type, data.slice());
  input.reset(start);
  return exactTimeOf(readTimestamp(input, ANY)) ?? new Extension(type, data.slice());
}
