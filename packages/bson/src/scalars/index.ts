import {
  type Annotations,
  choices,
  type EnumNode,
  type LeafForm,
  type OptionRule,
  type ScalarName,
  type ScalarNode,
} from '@polywire/core/adapter';
import { annotated, type BsonOptions, type Representation } from '../options.js';
import { dateOnlys, dates, dateTimeOffsets, dateTimes, timeOnlys, timeSpans } from './dates.js';
import { decimals, enums, floats, integers } from './numbers.js';
import { type Storage, tokensOf } from './storage.js';
import { bytes, chars, guids, strings } from './text.js';

const storages: Record<ScalarName, Storage> = {
  string: strings,
  char: chars,
  boolean: { write: { boolean: (value) => value }, read: () => undefined },
  int8: integers('int8'),
  uint8: integers('uint8'),
  int16: integers('int16'),
  uint16: integers('uint16'),
  int32: integers('int32'),
  uint32: integers('uint32'),
  int64: integers('int64'),
  uint64: integers('uint64'),
  float32: floats('float32'),
  float64: floats('float64'),
  decimal: decimals,
  bytes,
  guid: guids,
  date: dates,
  dateTime: dateTimes,
  dateTimeOffset: dateTimeOffsets,
  dateOnly: dateOnlys,
  timeOnly: timeOnlys,
  timeSpan: timeSpans,
};

export const representationTable: OptionRule = {
  ...Object.fromEntries(Object.entries(storages).map(([name, storage]) => [name, representationsOf(storage)])),
  enum: ['int32', 'int64', 'string'],
};

export function scalarForm(
  node: ScalarNode | EnumNode,
  usual: LeafForm,
  annotations: Annotations,
  options: BsonOptions,
  prints: boolean,
): LeafForm {
  const storage = storageOf(node);
  const representation = representationOf(node, annotations, options);
  return {
    tokens: storage.tokens?.(representation) ?? tokensOf(representation),
    write: (prints ? storage.direct?.[representation] : undefined) ?? storage.write[representation]!,
    read: (plain, call) => storage.read(plain, call, representation) ?? usual.read(plain, call),
  };
}

/** Whether these keys of a map can be the names of a document. */
export function isStoredAsString(keys: ScalarNode | EnumNode, options: BsonOptions): boolean {
  return representationOf(keys, [keys.options], options) === 'string';
}

function storageOf(node: ScalarNode | EnumNode): Storage {
  return node.kind === 'enum' ? enums(node) : storages[node.name];
}

function representationOf(
  node: ScalarNode | EnumNode,
  annotations: Annotations,
  options: BsonOptions,
): Representation | 'exact' {
  const { write } = storageOf(node);
  const name = node.kind === 'enum' ? 'enum' : node.name;
  const own = annotated(annotations, 'representation');
  const asked = own ?? options.representations?.[name];
  const allowed = representationsOf(storageOf(node));
  if (asked !== undefined && allowed.includes(asked)) return asked;
  // The codec's choice passes over an enum that has only names.
  if (own !== undefined)
    node.plan.fault(`The representation of this ${name} is ${own}, and must be one of ${choices(allowed)}`);
  return Object.keys(write)[0] as Representation | 'exact';
}

function representationsOf({ write }: Storage): string[] {
  return Object.keys(write).filter((name) => name !== 'exact');
}
