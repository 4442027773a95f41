import { checkItemCount, RecordBuilder, within } from '@polywire/core/adapter';
import { dynamicScalars, LIST, MAP, NULL_VALUE, RECORD } from '../scalars/dynamic.js';
import { part, primitives } from '../scalars/primitives.js';
import type { ProtobufInput, Segment } from '../syntax/input.js';
import { skimField } from '../syntax/skimmer.js';
import { checked } from './fields.js';
import type { Reader } from './values.js';

let readers: ReadonlyMap<number, Reader> | undefined;

function alternatives(): ReadonlyMap<number, Reader> {
  return new Map<number, Reader>([
    ...dynamicScalars.map(({ number, form }) => [number, checked(form)] as const),
    [NULL_VALUE, (input) => (part(input, primitives.int32), null)],
    [LIST, (input) => input.mergedMessage(readList)],
    [RECORD, (input) => input.mergedMessage(readRecord)],
    [MAP, (input) => input.message(readMap)],
  ]);
}

/** The alternatives are a oneof: the last one wins, and a list or a record that occurs again goes on. */
export function readDynamic(input: ProtobufInput): unknown {
  let value: unknown = null;
  let chosen = 0;
  let start: Segment | undefined;
  for (let number; (number = input.nextField()) !== 0;) {
    const read = (readers ??= alternatives()).get(number);
    if (read === undefined) input.foreign('a dynamic value');
    else if (number !== LIST && number !== RECORD) [value, chosen, start] = [read(input), number, undefined];
    else {
      if (number !== chosen) [chosen, start] = [number, input.mark(input.fieldStart)];
      input.skip();
    }
  }
  if (start === undefined) return value;
  input.reset(start);
  input.nextField();
  return readers!.get(chosen)!(input);
}

/** Calls `read` inside each occurrence of field 1. */
function each(input: ProtobufInput, name: string, read: Reader): void {
  input.enter();
  for (let count = 0, number; (number = input.nextField()) !== 0;) {
    if (number === 1) {
      checkItemCount(input, count++, skimField);
      input.countValues(1);
      input.message(read);
    } else input.foreign(name);
  }
  input.leave();
}

function readList(input: ProtobufInput): unknown[] {
  const items: unknown[] = [];
  each(input, 'a list', () => {
    try {
      items.push(readDynamic(input));
    } catch (error) {
      throw within(error, items.length);
    }
  });
  return items;
}

function readRecord(input: ProtobufInput): object {
  const builder = new RecordBuilder();
  const readKey = (): string => part(input, primitives.string);
  each(input, 'a record', () => builder.add(...readEntry(input, '', readKey)));
  return builder.record;
}

function readMap(input: ProtobufInput): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  const readKey = (): unknown => input.message(readDynamic);
  each(input, 'a map', () => map.set(...readEntry<unknown>(input, null, readKey)));
  return map;
}

function readEntry<Key>(input: ProtobufInput, key: Key, readKey: () => Key): [Key, unknown] {
  let value: unknown = null;
  for (let number; (number = input.nextField()) !== 0;) {
    if (number === 1) key = readKey();
    else if (number !== 2) input.foreign('a map entry');
    else {
      try {
        value = input.message(readDynamic);
      } catch (error) {
        throw within(error, typeof key === 'object' ? 'key' : String(key));
      }
    }
  }
  return [key, value];
}
