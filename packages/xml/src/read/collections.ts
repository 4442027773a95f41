import { entryReader, itemReader, unknownPart } from '@polywire/core/adapter';
import { elementsOf } from '../mapping/choices.js';
import { decodeName, keyOf } from '../mapping/names.js';
import type { Collection, KeyedContent, MapContent } from '../mapping/shapes.js';
import { sameName, type XmlName } from '../syntax/index.js';
import { passAttributes } from './attributes.js';
import type { Reader, XmlInput } from './input.js';
import type { Readers } from './readers.js';
import { unexpectedElement } from './slots.js';

/** Gathers a list or a map, child by child. */
export interface Gatherer<T = unknown> {
  /** The likely name of the next child. */
  readonly expected: XmlName | undefined;
  create(input: XmlInput): T;
  add(input: XmlInput, collection: T): void;
}

export function collectionReader(readers: Readers, content: Collection): Reader {
  const { expected, create, add } = gathererOf(readers, content);
  const skipsStranger = strangerSkipper(content);
  return (input) => {
    const { cursor } = input;
    const collection = input.created(create(input) as object);
    for (let count = 0; cursor.nextChild(expected); count++) {
      cursor.checkCount(count);
      if (skipsStranger === undefined || !skipsStranger(input)) add(input, collection);
    }
    return collection;
  };
}

/**
 * Where the codec skips unknown members, a list skips an element that is no item. One that only has another namespace is
 * still refused, or a wrong namespace would empty every list.
 */
function strangerSkipper(content: Collection): ((input: XmlInput) => boolean) | undefined {
  const { plan } = content.node;
  const { unknownMembers } = plan.options;
  if (content.kind !== 'list' || (unknownMembers !== 'ignore' && typeof unknownMembers !== 'function'))
    return undefined;
  // Where elements are named for their classes, `unknownSubtypes` decides.
  if (content.item.kind !== 'element' && content.item.kind !== 'branches') return undefined;
  const names = new Set(
    elementsOf(content.item).flatMap(({ name, aliases }) => [name, ...aliases].map(({ local }) => local)),
  );
  return (input) => {
    const { cursor } = input;
    if (names.has(cursor.name.local)) return false;
    unknownPart(input, plan, keyOf(cursor.name), 'A list');
    cursor.skip(true);
    return true;
  };
}

export function gathererOf(readers: Readers, content: Collection): Gatherer {
  if (content.kind !== 'list') return content.kind === 'map' ? entries(readers, content) : keyed(readers, content);
  const { node, item } = content;
  return {
    expected: item.kind === 'element' ? item.name : undefined,
    create: (input) => input.newList(),
    add: itemReader(node.item, readers.slot(item)),
  };
}

/** Enters the next child, which must have this name. */
export function enter({ cursor }: XmlInput, name: XmlName): void {
  if (!cursor.nextChild(name)) throw unexpectedElement([name], undefined);
  if (cursor.name !== name) throw unexpectedElement([name], cursor.name);
}

/** Leaves the open element, which must have no further child. */
export function leave({ cursor }: XmlInput): void {
  if (cursor.nextChild()) throw unexpectedElement([], cursor.name);
}

function entries(
  readers: Readers,
  { node, entry, entryAliases, key, value }: MapContent,
): Gatherer<Map<unknown, unknown>> {
  const readKey = readers.of(key.content);
  const readValue = readers.of(value.content);
  const addEntry = entryReader<XmlInput>(node, (input) => {
    if (!input.cursor.nextChild(value.name)) {
      if (node.values.nullable) return null;
      throw unexpectedElement([value.name], undefined);
    }
    if (input.cursor.name !== value.name) throw unexpectedElement([value.name], input.cursor.name);
    const stored = readValue(input);
    leave(input);
    return stored;
  });
  return {
    expected: entry,
    create: () => new Map(),
    add(input, map) {
      const { name } = input.cursor;
      if (!sameName(name, entry) && !entryAliases.some((alias) => sameName(alias, name)))
        throw unexpectedElement([entry], name);
      passAttributes(input, node);
      enter(input, key.name);
      addEntry(input, map, readKey(input));
    },
  };
}

function keyed(readers: Readers, { node, namespace, key, value }: KeyedContent): Gatherer<Map<unknown, unknown>> {
  const addEntry = entryReader(node, readers.of(value));
  return {
    expected: undefined,
    create: () => new Map(),
    add(input, map) {
      const { name } = input.cursor;
      if (name.namespace !== namespace) throw unexpectedElement([{ local: name.local, namespace }], name);
      addEntry(input, map, key.parse(decodeName(name.local), input));
    },
  };
}
