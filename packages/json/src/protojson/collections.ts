import { PolywireError } from '@polywire/core';
import {
  entryReader,
  invalidValue,
  itemReader,
  type ListNode,
  type MapNode,
  quote,
  scalars,
  setOwn,
  textFormOf,
  within,
  type Write,
} from '@polywire/core/adapter';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import type { JsonOutput } from '../syntax/output.js';
import { checkCount } from '../syntax/skimmer.js';
import { eachChild } from '../syntax/walk.js';
import { listWriter, mapWriter } from '../write/collections.js';
import { writeDynamic } from '../write/dynamic.js';
import type { Form } from './form.js';
import { unrounded } from './numbers.js';
import { unicode } from './strings.js';

export function listForm(node: ListNode, { read, write, skipUnknown }: Form): Form {
  const append = itemReader(node.item, read);
  return {
    read(input) {
      input.open(OPEN_ARRAY, 'a list');
      const items = input.newList();
      for (let count = 0; input.more(CLOSE_ARRAY, count === 0); count++) {
        checkCount(input, count);
        if (!skipUnknown?.(input)) append(input, items);
      }
      return items;
    },
    write: listWriter({ ...node, item: unrounded(node.item) }, write as Write<JsonOutput>),
    zero: () => [],
    isZero: (value) => (value as unknown[]).length === 0,
  };
}

export function mapForm(node: MapNode, { read, write, skipUnknown }: Form): Form {
  const add = entryReader(node, read);
  const { parse } = textFormOf(node.keys);

  function keyOf(input: JsonInput, name: string): unknown {
    try {
      const key = parse(unicode(name), input);
      if (typeof key === 'boolean' && name !== `${key}`) throw invalidValue('true or false', quote(name));
      return key;
    } catch (error) {
      throw within(error, name);
    }
  }

  return {
    read(input) {
      input.open(OPEN_OBJECT, 'a map');
      const map = new Map();
      for (let count = 0; input.more(CLOSE_OBJECT, count === 0); count++) {
        checkCount(input, count);
        const key = keyOf(input, input.key());
        if (!skipUnknown?.(input)) add(input, map, key);
      }
      return map;
    },
    write: mapWriter({ ...node, values: unrounded(node.values) }, write as Write<JsonOutput>, '', []),
    zero: () => new Map(),
    isZero: (value) => (value as Map<unknown, unknown>).size === 0,
  };
}

/** `google.protobuf.Value`. */
export const valueForm: Form = { read: readValue, write: writeDynamic };

/** Every number is a double. */
function readValue(input: JsonInput): unknown {
  const code = input.peek();
  if (code === QUOTE) return unicode(input.string('a value'));
  if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) {
    const literal = input.literal();
    return literal === undefined ? scalars.float64.parse(input.number('a value'), input) : literal;
  }
  const container = code === OPEN_ARRAY ? input.newList() : {};
  eachChild(input, (_, name) => {
    input.countValues(1);
    if (name === undefined) return (container as unknown[]).push(readValue(input));
    if (Object.hasOwn(container, name)) throw new PolywireError('duplicate-member', 'The Struct has this key twice');
    return setOwn(container, unicode(name), readValue(input));
  });
  return container;
}
