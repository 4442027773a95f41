import {
  type EnumNode,
  entryReader,
  itemReader,
  levelOf,
  type ListNode,
  listReader,
  type MapNode,
  type Node,
  type ScalarNode,
  textFormOf,
  within,
  withLaterFaults,
  type Hierarchy,
  perHierarchy,
  usesReferences,
} from '@polywire/core/adapter';
import { formsOf } from '../mapping/forms.js';
import { mayBeNamed } from '../mapping/tags.js';
import { formTable, type JsonForms } from '../options.js';
import { readersOf } from '../read/readers.js';
import { isRecord, type ValueInput, type ValueReader } from './input.js';
import { isWide, unrounded } from './numbers.js';
import { hierarchyReader, isUsual } from './objects.js';

/** Takes the commonest values as they are, and gives `undefined` for any other. */
type Shortcut = (input: ValueInput) => unknown;

/** Compiles the reader of a parsed value. What has no shortcut is read as text. */
export function valueReader(root: Node, common: JsonForms): ValueReader {
  const textReader = readersOf(common);
  const objects = perHierarchy((hierarchy: Hierarchy): Shortcut =>
    hierarchyReader(hierarchy, ({ node, options }) => of(node, formsOf(common, options.json))),
  );

  function of(node: Node, outer: JsonForms): ValueReader {
    const readText = textReader(node, outer);
    const shortcut = shortcutOf(node, formsOf(outer, node.options.json));
    const { nullable } = node;
    const read: ValueReader = (input) =>
      shortcut?.(input) ?? (nullable && input.value === null ? null : input.asText(readText));
    // The commonest value gets a function that the engine can inline.
    const isString = shortcut !== undefined && node.kind === 'scalar' && node.name === 'string';
    return isString ? (input) => (typeof input.value === 'string' ? input.value : read(input)) : read;
  }

  function shortcutOf(node: Node, forms: JsonForms): Shortcut | undefined {
    if (mayBeNamed(node) || Object.keys(node.options.json ?? {}).some((name) => !(name in formTable))) return undefined;
    if (node.kind === 'scalar' || node.kind === 'enum') return scalarShortcut(node, forms);
    if (node.kind === 'list' && node.collection !== 'stack') return listShortcut(node, of(node.item, forms));
    if (node.kind === 'map' && forms.maps !== 'entries' && !/date/.test(node.keys.name ?? ''))
      return mapShortcut(node, of(node.values, forms));
    return node.kind === 'object' && isUsual(node.hierarchy) ? objects(node.hierarchy) : undefined;
  }

  const readText = textReader(root, common);
  return usesReferences(root) ? (input) => input.asText(readText) : of(root, common);
}

function scalarShortcut(node: ScalarNode | EnumNode, { bytes, dates }: JsonForms): Shortcut | undefined {
  if (node.kind === 'enum') {
    const isNarrow = node.integer?.name === 'int32';
    return ({ value }) =>
      typeof value === 'string'
        ? node.fromName(value)
        : isNarrow && Object.is((value as number) | 0, value)
          ? node.fromInteger(value as number)
          : undefined;
  }
  const { name } = node;
  const { is, parse } = node.scalar;
  if (name === 'string') return ({ value }) => (typeof value === 'string' ? value : undefined);
  if (name === 'boolean') return ({ value }) => (typeof value === 'boolean' ? value : undefined);
  if (name === 'float64') return ({ value }) => (Number.isFinite(value) ? value : undefined);
  if (/int(8|16|32)/.test(name)) return ({ value }) => (is(value) ? (value as number) + 0 : undefined);
  if (name === 'float32')
    return (input) =>
      Number.isFinite(input.value) && input.value !== 0 ? parse(String(input.value), input) : undefined;
  if (isWide(name)) {
    return (input) => {
      const { value } = input;
      return typeof value === 'string'
        ? parse(value, input)
        : value && Number.isFinite(value)
          ? parse(unrounded(String(value)), input)
          : undefined;
    };
  }
  if ((name === 'bytes' && bytes === 'array') || (name === 'dateTimeOffset' && dates === 'data-contract'))
    return undefined;
  // A slash begins Microsoft's form of a date.
  return (input) =>
    typeof input.value === 'string' && !input.value.startsWith('/') ? parse(input.value, input) : undefined;
}

interface ListCursor {
  readonly list: readonly unknown[];
  index: number;
}

function listShortcut(node: ListNode, readItem: ValueReader): Shortcut {
  const stepTo = (input: ValueInput, index: number, cursor: ListCursor): void => {
    input.value = cursor.list[(cursor.index = index)];
  };
  const readAll = listReader(node, readItem, stepTo);
  const append = itemReader(node.item, readItem);
  const rest = (input: ValueInput, cursor: ListCursor) => () => {
    const items: unknown[] = [];
    while ((items.length = cursor.index + 1) < cursor.list.length) {
      stepTo(input, items.length, cursor);
      append(input, items);
    }
  };
  return (input) => {
    const { value: list } = input;
    if (!Array.isArray(list)) return undefined;
    const cursor = { list, index: -1 };
    const level = levelOf(input);
    try {
      return readAll(input, list.length, cursor);
    } catch (error) {
      throw withLaterFaults(input, level, error, rest(input, cursor));
    }
  };
}

function mapShortcut(node: MapNode, readValue: ValueReader): Shortcut {
  const add = entryReader(node, readValue);
  const { parse } = textFormOf(node.keys);
  function parseKey(input: ValueInput, name: string): unknown {
    try {
      return parse(name, input);
    } catch (error) {
      throw within(error, name);
    }
  }
  return (input) => {
    const { value: record } = input;
    if (!isRecord(record)) return undefined;
    const map = new Map();
    const names = Object.keys(record);
    const level = levelOf(input);
    let at = 0;
    const readOn = (): void => {
      while (at < names.length) {
        const name = names[at++]!;
        if ((input.value = record[name]) !== undefined) add(input, map, parseKey(input, name));
      }
    };
    try {
      readOn();
    } catch (error) {
      throw withLaterFaults(input, level, error, readOn);
    }
    return map;
  };
}
