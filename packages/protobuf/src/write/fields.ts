import { entriesWriter, hasIdentity, identityWriter, itemsWriter, type Write } from '@polywire/core/adapter';
import type { Field, ListField, MapField, SingleField } from '../mapping/shapes.js';
import { frameOf, type ProtobufOutput, tagged } from '../syntax/output.js';
import { EMPTY, ID, NULL, NULL_ITEM, REFERENCE } from '../syntax/types.js';
import { withShortCut } from './short-cuts.js';
import type { ValueWriters, Writer } from './values.js';

/** Writes a value as all the occurrences of its field, which may be none. */
export function fieldWriter(field: Field, values: ValueWriters): Writer {
  const { number, nullable, absence } = field;
  const write = field.kind === 'single' ? single(field, values) : collection(field, values);
  if (!nullable || (field.kind === 'single' && field.writesNull)) return write;
  if (absence !== 'null')
    return (output, value) => (value === null ? output.sentinel(number, NULL) : write(output, value));
  return (output, value) => {
    if (value !== null) write(output, value);
  };
}

function single({ number, shape, omitZero }: SingleField, values: ValueWriters): Writer {
  const form = values.of(shape);
  const write = tagged(number, form, shape.group);
  const { isZero } = form;
  if (!omitZero || isZero === undefined) return withShortCut(number, form, write);
  return withShortCut(number, form, (output, value) => {
    if (!isZero(value)) write(output, value);
  });
}

function collection(field: ListField | MapField, values: ValueWriters): Writer {
  const { node, number, absence } = field;
  const write = (field.kind === 'list' ? list(field, values) : map(field, values)) as Writer;
  if (hasIdentity(node)) {
    return identityWriter<ProtobufOutput>(node, {
      again: (output, id) => output.sentinel(number, REFERENCE, id),
      first(output, value, id) {
        output.sentinel(number, ID, id);
        write(output, value);
      },
    });
  }
  if (absence === 'empty') return write;
  return (output, value) => {
    const start = output.writer.pos;
    write(output, value);
    if (output.writer.pos === start) output.sentinel(number, EMPTY);
  };
}

function list(field: ListField, values: ValueWriters): Write<ProtobufOutput, readonly unknown[]> {
  const { node, number, item, packed, nullSentinels } = field;
  const form = values.of(item);
  const writeItem = withShortCut(number, form, tagged(number, form, item.group));
  const unpacked = itemsWriter<ProtobufOutput>(
    node,
    nullSentinels
      ? (output, value, index) =>
          value === null ? output.sentinel(number, NULL_ITEM, index) : writeItem(output, value)
      : writeItem,
  );
  if (packed === 'never') return unpacked;

  const { begin, end } = frameOf(number, false);
  const { write } = form;
  const writeOrInterrupt = (output: ProtobufOutput, value: unknown, index: number): void => {
    if (value !== null) return write(output, value);
    end(output);
    output.sentinel(number, NULL_ITEM, index);
    begin(output);
  };
  const run = itemsWriter(node, nullSentinels ? writeOrInterrupt : write);
  const unpackedLength = packed === 'unless-single' ? 1 : 0;
  return (output, items) => {
    if (items.length === unpackedLength) return unpacked(output, items);
    begin(output);
    run(output, items);
    end(output);
  };
}

function map(field: MapField, values: ValueWriters): Write<ProtobufOutput, ReadonlyMap<unknown, unknown>> {
  const { begin, end } = frameOf(field.number, field.group);
  const writeKey = fieldWriter(field.key, values);
  const writeValue = fieldWriter(field.value, values);
  return entriesWriter(field.node, (output, key, value) => {
    begin(output);
    writeKey(output, key);
    writeValue(output, value);
    end(output);
  });
}
