import { type DynamicKind, dynamicKindOf, orderedEntries, within } from '@polywire/core/adapter';
import { dynamicScalars, LIST, MAP, NULL_VALUE, RECORD } from '../scalars/dynamic.js';
import { MESSAGE } from '../scalars/form.js';
import { formOf } from '../scalars/forms.js';
import { primitives } from '../scalars/primitives.js';
import { frameOf, type ProtobufOutput, tagged } from '../syntax/output.js';
import { VARINT } from '../syntax/types.js';
import { asGoogleValue } from './value.js';
import type { Writer } from './values.js';

const message = (number: number, write: Writer): Writer => tagged(number, { wireType: MESSAGE, write });

const entry = frameOf(1, false);
const writeName = tagged(1, primitives.string);

/** A conformant value has only the kinds of `google.protobuf.Value`. */
export function dynamicWriter(conformant: boolean): Writer {
  const write: Writer = (output, given) => {
    const value = conformant ? asGoogleValue(given, output) : given;
    const kind = dynamicKindOf(value);
    writers.get(kind === 'int32' ? 'float64' : kind)!(output, value);
  };
  const [writeFirst, writeSecond] = [message(1, write), message(2, write)];
  const writeItem: EntryWriter = (output, _index, item) => writeFirst(output, item);
  const writeKey: Writer = (output, name) => name !== '' && writeName(output, name);
  const writers = new Map<DynamicKind, Writer>([
    ...dynamicScalars.map(
      ({ name, number, shape }) => [name, tagged(number, formOf({ ...shape, conformant }))] as const,
    ),
    ['null', tagged(NULL_VALUE, { wireType: VARINT, write: ({ writer }) => writer.uint32(0) })],
    ['list', container(LIST, (list: unknown[]) => list.entries(), writeItem)],
    ['record', container(RECORD, orderedEntries, entryWriter(writeKey, writeSecond))],
    ['map', container(MAP, (map: Map<unknown, unknown>) => map, entryWriter(writeFirst, writeSecond))],
  ]);
  return write;
}

type EntryWriter = (output: ProtobufOutput, key: unknown, value: unknown) => void;

function container<T extends object>(
  number: number,
  entriesOf: (value: T) => Iterable<[unknown, unknown]>,
  write: EntryWriter,
): Writer {
  return message(number, (output, value) => {
    output.enter(value as T);
    for (const [key, item] of entriesOf(value as T)) {
      try {
        write(output, key, item);
      } catch (error) {
        throw within(error, typeof key === 'number' ? key : typeof key === 'object' ? 'key' : String(key));
      }
    }
    output.leave();
  });
}

function entryWriter(writeKey: Writer, writeValue: Writer): EntryWriter {
  return (output, key, value) => {
    entry.begin(output);
    writeKey(output, key);
    writeValue(output, value);
    entry.end(output);
  };
}
