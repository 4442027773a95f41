import {
  entriesWriter,
  invalidValue,
  itemsWriter,
  type ListNode,
  type MapNode,
  textFormOf,
  type TupleNode,
  tupleWriter,
  type Write,
} from '@polywire/core/adapter';
import { CLOSE_ARRAY, COLON, COMMA, OPEN_ARRAY } from '../syntax/codes.js';
import type { JsonOutput } from '../syntax/output.js';
import { escapeUnit, joined, quoted } from '../syntax/strings.js';

export type Writer = Write<JsonOutput>;

function separated(write: Writer): (output: JsonOutput, item: unknown, index: number) => void {
  return (output, item, index) => {
    if (index > 0) output.byte(COMMA);
    write(output, item);
  };
}

function bracketed<T>(write: Write<JsonOutput, T>): Writer {
  return (output, value) => {
    output.byte(OPEN_ARRAY);
    write(output, value as T);
    output.byte(CLOSE_ARRAY);
  };
}

export function listWriter(node: ListNode, writeItem: Writer): Writer {
  return bracketed(itemsWriter(node, separated(writeItem)));
}

export function stackFieldsWriter(writeList: Writer): Writer {
  return (output, value) => {
    const items = value as unknown[];
    output.raw('{"_array":');
    writeList(output, items.toReversed());
    output.raw(`,"_size":${items.length},"_version":0}`);
  };
}

export function positionsWriter(node: TupleNode, writers: readonly Writer[]): Writer {
  return bracketed(tupleWriter(node, writers.map(separated)));
}

/** `tag` is the member that names the map's type, or empty. A key among `reserved` is escaped, to tell it from metadata. */
export function mapWriter(node: MapNode, writeValue: Writer, tag: string, reserved: readonly string[]): Writer {
  const { format } = textFormOf(node.keys);
  const escaped = (name: string): string => `"${escapeUnit(name)}${quoted(name.slice(1)).slice(1)}`;
  const writeEntries = entriesWriter(node, (output: JsonOutput, key, value, index) => {
    const name = format(key);
    if (index > 0) output.byte(COMMA);
    if (!reserved.includes(name)) output.string(name);
    else if (!output.forParser) output.raw(escaped(name));
    else throw invalidValue('a key that cannot be mistaken for metadata', quoted(name));
    output.byte(COLON);
    writeValue(output, value);
  });
  return (output, value) => {
    const map = value as Map<unknown, unknown>;
    const head = joined(output.takeId(), tag);
    output.raw(head && map.size > 0 ? `{${head},` : `{${head}`);
    writeEntries(output, map);
    output.raw('}');
  };
}

export function keyValueWriter(node: MapNode, writeKey: Writer, writeValue: Writer): Writer {
  return bracketed(
    entriesWriter(node, (output: JsonOutput, key, value, index) => {
      output.raw(index > 0 ? ',{"Key":' : '{"Key":');
      writeKey(output, key);
      output.raw(',"Value":');
      writeValue(output, value);
      output.raw('}');
    }),
  );
}

/** Puts a value under `key`, after its id and `tag`. One of the two must be there. */
export function withMetadata(key: '$value' | '$values', tag: string, write: Writer): Writer {
  return (output, value) => {
    output.raw(`{${joined(output.takeId(), tag)},"${key}":`);
    write(output, value);
    output.raw('}');
  };
}
