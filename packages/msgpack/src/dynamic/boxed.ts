import { BoxedScalar, instanceWriter, type Node } from '@polywire/core/adapter';
import { optionsOf } from '../options.js';
import { float32, float64, largeInteger, smallInteger } from '../scalars/numbers.js';
import { FLOAT32 } from '../syntax/codes.js';
import type { MsgpackInput } from '../syntax/input.js';
import type { Writer } from '../write/members.js';
import { Extension } from './extension.js';
import { readExactly, readNumber } from './read.js';
import { writeExactly } from './write.js';

// In an `object`, .NET tells the type of a number by its first byte alone.

/** By their first bytes, from `FLOAT32` on. */
const TYPES = ['float32', 'float64', 'uint8', 'uint16', 'uint32', 'uint64', 'int8', 'int16', 'int32', 'int64'] as const;
type NumberType = (typeof TYPES)[number];

/** Reads an `object`. A number is plain where it would be written back as the same type, and otherwise a `BoxedScalar`. */
export function readBoxed(input: MsgpackInput): unknown {
  const family = input.peek();
  if (family !== 'integer' && family !== 'float') return readExactly(input, readInnerNumber);
  const type = typeAhead(input);
  const value = readNumber(input);
  if (type === 'int32' || (type === 'float64' && !isWhole(value))) return value;
  return type === 'int64' || (type === 'uint64' && value >= 2 ** 63) ? BigInt(value) : box(type, value);
}

/** Within a list or a map, a plain integer is written in its shortest form, as .NET writes those of a typed one. */
function readInnerNumber(input: MsgpackInput): unknown {
  const { at: start } = input;
  const type = typeAhead(input);
  const value = readNumber(input);
  const isPlain =
    typeof value === 'bigint'
      ? (type === 'uint64') === value >= 2 ** 63
      : type.startsWith('float')
        ? type === 'float64' && !isWhole(value)
        : type === shortestTypeOf(value) && (input.at - start === 1 || value < -32 || value > 127);
  return isPlain ? value : box(type, value);
}

function typeAhead({ bytes, at }: MsgpackInput): NumberType {
  return TYPES[bytes[at]! - FLOAT32] ?? (bytes[at]! < 0x80 ? 'uint8' : 'int8');
}

function shortestTypeOf(integer: number): string {
  const bits = [8, 16, 32].find((size) => (integer < 0 ? integer >= -(2 ** (size - 1)) : integer < 2 ** size)) ?? 64;
  return `${integer < 0 ? '' : 'u'}int${bits}`;
}

function isWhole(value: unknown): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}

function box(type: NumberType, value: number | bigint): BoxedScalar {
  return new BoxedScalar(type, type.endsWith('int64') ? BigInt(value) : value);
}

/** Writes any value as .NET writes an `object`: as its own type is written, and a number at the width that tells its type. */
export function boxedWriter({ plan }: Node, compile: (root: Node) => Writer): Writer {
  const typedWriterOf = instanceWriter(plan, compile, () => optionsOf(plan).typeless === true);
  const numbers = new Map<string, Writer>(TYPES.map((type) => [type, fullWidthWriter(type)]));
  const writeInt = numbers.get('int32')!;

  const writePart: Writer = (output, value) => {
    if (value instanceof BoxedScalar && numbers.has(value.type)) return numbers.get(value.type)!(output, value.value);
    const typed = value instanceof Extension ? undefined : typedWriterOf(value);
    if (typed === undefined) writeExactly(output, value, writePart);
    else typed(output, value);
  };
  return (output, value) =>
    (typeof value === 'number' && Object.is(value | 0, value) ? writeInt : writePart)(output, value);
}

function fullWidthWriter(type: NumberType): Writer {
  if (type === 'float32' || type === 'float64') return { float32, float64 }[type].write as Writer;
  return (type === 'int64' || type === 'uint64' ? largeInteger(type, true) : smallInteger(type, true)).write as Writer;
}
