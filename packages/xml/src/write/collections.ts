import { DateTime, type DateTimeOffset } from '@polywire/core';
import { entriesWriter, itemsWriter, scalars, tupleWriter } from '@polywire/core/adapter';
import { encodeName } from '../mapping/names.js';
import type { Collection, KeyedContent, OffsetContent, StackContent, TupleContent } from '../mapping/shapes.js';
import { prepareName, type XmlName } from '../syntax/index.js';
import type { Writer, XmlOutput } from './output.js';
import { slotWriter } from './slots.js';
import type { Writers } from './writers.js';

/** Writes the items or entries as children of the open element. */
export function collectionWriter(writers: Writers, content: Collection): Writer {
  if (content.kind === 'list') return itemsWriter(content.node, slotWriter(writers, content.item)) as Writer;
  if (content.kind === 'keyed') return keyedWriter(writers, content);
  const writeKey = slotWriter(writers, content.key);
  const writeValue = slotWriter(writers, content.value);
  return entriesWriter<XmlOutput>(content.node, (output, key, value) => {
    output.writer.start(content.entry);
    writeKey(output, key);
    if (value !== null || !content.omitsNull) writeValue(output, value);
    output.writer.end();
  }) as Writer;
}

/** Refuses a name that the reader would take for something else. */
export type NameCheck = (name: XmlName) => void;

export function keyedWriter(writers: Writers, content: KeyedContent, check?: NameCheck): Writer {
  const fill = writers.of(content.value);
  return entriesWriter<XmlOutput>(content.node, (output, key, value) => {
    const name = prepareName(encodeName(content.key.format(key)), content.namespace);
    check?.(name);
    output.writer.start(name);
    fill(output, value);
    output.writer.end();
  }) as Writer;
}

export function tupleContentWriter(writers: Writers, { node, items }: TupleContent): Writer {
  const positions = items.map(({ slot, omitsNull }): Writer => {
    const write = slotWriter(writers, slot);
    return omitsNull ? (output, item) => (item === null ? undefined : write(output, item)) : write;
  });
  return tupleWriter(node, positions) as Writer;
}

export function stackWriter(writers: Writers, { array, items, base64, size, version }: StackContent): Writer {
  const writeItems = base64 ? base64Writer(items) : collectionWriter(writers, items);
  return (output, value) => {
    const { writer } = output;
    const stack = value as unknown[];
    writer.start(array);
    if (!base64) writer.expect(items.type.namespace);
    writeItems(output, stack.toReversed());
    writer.end();
    writer.textElement(size, String(stack.length));
    writer.textElement(version, '0');
  };
}

function base64Writer({ node }: StackContent['items']): Writer {
  const gather = itemsWriter<XmlOutput>(node, (output, byte) => void output.gathered.push(byte));
  return (output, value) => {
    gather(output, value as unknown[]);
    output.writer.text(scalars.bytes.format(Uint8Array.from(output.gathered.splice(0) as number[])));
  };
}

export function offsetWriter({ instant, minutes }: OffsetContent): Writer {
  return ({ writer }, value) => {
    const { utcTicks, offsetMinutes } = value as DateTimeOffset;
    writer.textElement(instant, new DateTime(utcTicks, 'utc').toString());
    writer.textElement(minutes, String(offsetMinutes));
  };
}
