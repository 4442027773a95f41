import type { DateTime } from '@polywire/core';
import { dynamicKindOf, dynamicText, orderedEntries, within } from '@polywire/core/adapter';
import { date, dateTime } from '../scalars/dates.js';
import { FALSE, INT64, NIL, TIMESTAMP, TRUE, UINT64 } from '../syntax/codes.js';
import { MsgpackInput } from '../syntax/input.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { ANY } from '../syntax/skip.js';
import { readTimestamp } from '../syntax/timestamp.js';
import type { Writer } from '../write/members.js';
import { Extension } from './extension.js';
import { tryPack } from './library.js';
import { segmentOf } from './read.js';

export function writeDynamic(output: MsgpackOutput, value: unknown): void {
  if (typeof value !== 'object' || !tryPack(output, value)) writeExactly(output, value);
}

/** For what msgpackr would change. Everything else gets the same bytes from both. */
export function writeExactly(output: MsgpackOutput, value: unknown, writePart: Writer = writeExactly): void {
  if (value instanceof Extension) return writeExtension(output, value);
  const kind = dynamicKindOf(value);
  switch (kind) {
    case 'null':
      return output.byte(NIL);
    case 'boolean':
      return output.byte(value ? TRUE : FALSE);
    case 'string':
      return output.string(value as string);
    case 'int32':
      return output.integer(value as number);
    case 'float64':
      return Number.isSafeInteger(value) && value !== 0
        ? output.bigInteger(BigInt(value as number))
        : output.float64(value as number);
    case 'int64':
    case 'uint64':
      // A form that is not the shortest is what brings a small one back as a bigint.
      return output.fixed64(kind === 'int64' ? INT64 : UINT64, value as bigint);
    case 'bytes':
      return output.binary(value as Uint8Array);
    case 'date':
      return date.write(output, value as Date);
    case 'list':
      return writeArray(output, value as unknown[], writePart);
    case 'map':
      return writeMap(output, value as object, [...(value as Map<unknown, unknown>)], writePart);
    case 'record':
      return writeMap(output, value as object, orderedEntries(value as object), writePart);
    default:
      if (kind === 'dateTime' && (value as DateTime).kind === 'utc') return dateTime.write(output, value as DateTime);
      return output.string(dynamicText(value, kind, output));
  }
}

function writeExtension(output: MsgpackOutput, { type, data }: Extension): void {
  const { at: start } = output;
  output.extensionHeader(type, data.length);
  output.raw(data);
  // Refuses a timestamp that no reader would take.
  if (type === TIMESTAMP) readTimestamp(new MsgpackInput(output.bytes.subarray(start, output.at), output), ANY);
}

function writeArray(output: MsgpackOutput, items: readonly unknown[], writePart: Writer): void {
  output.enter(items);
  output.arrayHeader(items.length);
  let index = 0;
  try {
    for (; index < items.length; index++) writePart(output, items[index]);
  } catch (error) {
    throw within(error, index);
  }
  output.leave();
}

function writeMap(output: MsgpackOutput, map: object, entries: readonly [unknown, unknown][], writePart: Writer): void {
  output.enter(map);
  output.mapHeader(entries.length);
  for (const [key, value] of entries) {
    try {
      writePart(output, key);
      writePart(output, value);
    } catch (error) {
      throw within(error, segmentOf(key));
    }
  }
  output.leave();
}
