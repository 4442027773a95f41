import {
  entriesWriter,
  itemsWriter,
  type ListNode,
  type MapNode,
  textFormOf,
  type TupleNode,
  tupleWriter,
  type Write,
} from '@polywire/core/adapter';
import { joined, type JsonOutput, quoted } from '../syntax/output.js';

export type Writer = Write<JsonOutput>;

function separated(write: Writer): (output: JsonOutput, item: unknown, index: number) => void {
  return (output, item, index) => {
    if (index > 0) output.text += ',';
    write(output, item);
  };
}

function bracketed<T>(write: Write<JsonOutput, T>): Writer {
  return (output, value) => {
    output.text += '[';
    write(output, value as T);
    output.text += ']';
  };
}

export function listWriter(node: ListNode, writeItem: Writer): Writer {
  return bracketed(itemsWriter(node, separated(writeItem)));
}

export function stackFieldsWriter(writeList: Writer): Writer {
  return (output, value) => {
    const items = value as unknown[];
    output.text += '{"_array":';
    writeList(output, items.toReversed());
    output.text += `,"_size":${items.length},"_version":0}`;
  };
}

export function positionsWriter(node: TupleNode, writers: readonly Writer[]): Writer {
  return bracketed(tupleWriter(node, writers.map(separated)));
}

/** `mark` is the member that names the map's type, or empty. A key among `reserved` is escaped, to tell it from metadata. */
export function mapWriter(node: MapNode, writeValue: Writer, mark: string, reserved: readonly string[]): Writer {
  const { format } = textFormOf(node.keys);
  const escaped = (name: string): string =>
    `"\\u${name.charCodeAt(0).toString(16).padStart(4, '0')}${quoted(name.slice(1)).slice(1)}`;
  const writeEntries = entriesWriter(node, (output: JsonOutput, key, value, index) => {
    const name = format(key);
    output.text += `${index > 0 ? ',' : ''}${reserved.includes(name) ? escaped(name) : quoted(name)}:`;
    writeValue(output, value);
  });
  return (output, value) => {
    const map = value as Map<unknown, unknown>;
    const head = joined(output.takeId(), mark);
    output.text += head && map.size > 0 ? `{${head},` : `{${head}`;
    writeEntries(output, map);
    output.text += '}';
  };
}

export function keyValueWriter(node: MapNode, writeKey: Writer, writeValue: Writer): Writer {
  return bracketed(
    entriesWriter(node, (output: JsonOutput, key, value, index) => {
      output.text += index > 0 ? ',{"Key":' : '{"Key":';
      writeKey(output, key);
      output.text += ',"Value":';
      writeValue(output, value);
      output.text += '}';
    }),
  );
}

/** Puts a value under `key`, after its id and `mark`. One of the two must be there. */
export function enveloping(key: '$value' | '$values', mark: string, write: Writer): Writer {
  return (output, value) => {
    output.text += `{${joined(output.takeId(), mark)},"${key}":`;
    write(output, value);
    output.text += '}';
  };
}
