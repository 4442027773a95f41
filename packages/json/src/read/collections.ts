import {
  entryReader,
  expectedOf,
  hasIdentity,
  identify,
  invalidValue,
  itemReader,
  type ListNode,
  type MapNode,
  textFormOf,
  type TupleNode,
  within,
  wrongType,
} from '@polywire/core/adapter';
import { mayBeNamed, typeMemberOf } from '../mapping/tags.js';
import { parseMicrosoftDate } from '../mapping/microsoft-dates.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import { checkCount } from '../syntax/skimmer.js';
import { findMember, readFields, skip } from '../syntax/walk.js';
import { readId, readTag } from './metadata.js';
import { readInt32, type Reader } from './scalars.js';

export function listReader(node: ListNode, readItem: Reader): Reader {
  const append = itemReader(node.item, readItem);
  return (input) => {
    input.open(OPEN_ARRAY, 'a list');
    const items = input.created(input.newList());
    while (input.more(CLOSE_ARRAY, items.length === 0)) {
      checkCount(input, items.length);
      append(input, items);
    }
    return items;
  };
}

/** The private fields of .NET's `Stack<T>`: an array that lists the bottom first, and has spare room after `_size`. */
export function stackFieldsReader(node: ListNode, readItem: Reader): Reader {
  const append = itemReader(node.item, readItem);
  const typeMember = typeMemberOf(node);
  return (input) => {
    const size = findMember(input, '_size', readInt32);
    const items = input.created(input.newList());
    const readArray = (): void => {
      input.open(OPEN_ARRAY, 'a list');
      for (let i = 0; input.more(CLOSE_ARRAY, i === 0); i++) {
        checkCount(input, i);
        if (i < (size ?? 0)) append(input, items);
        else skip(input);
      }
    };
    readFields(input, { _array: readArray, _size: skip, _version: readInt32, [typeMember]: readTag }, 2);
    if (items.length !== size) throw invalidValue(`a stack of ${size} items`, `${items.length}`);
    return items.reverse();
  };
}

export function tupleReader(node: TupleNode, readers: readonly Reader[]): Reader {
  const appenders = node.items.map((item, i) => itemReader(item, readers[i]!));
  const expected = expectedOf(node);
  return (input) => {
    const items: unknown[] = [];
    input.open(OPEN_ARRAY, expected);
    while (input.more(CLOSE_ARRAY, items.length === 0)) {
      if (items.length === appenders.length) throw wrongType(expected, 'more items');
      appenders[items.length]!(input, items);
    }
    if (items.length < appenders.length) throw wrongType(expected, `${items.length} items`);
    return items;
  };
}

/** A map as an object. `$id` and a type name count as such only before the entries, and spelled without escapes. */
export function mapReader(node: MapNode, readValue: Reader): Reader {
  const add = entryReader(node, readValue);
  const { parse } = textFormOf(node.keys);
  const keysAreDates = node.keys.kind === 'scalar' && ['date', 'dateTime', 'dateTimeOffset'].includes(node.keys.name);
  const idKey = hasIdentity(node) ? '"$id"' : undefined;
  const typeKey = mayBeNamed(node) ? JSON.stringify(typeMemberOf(node)) : undefined;
  const standsAt = ({ text, at }: JsonInput, key: string | undefined): boolean =>
    key !== undefined && text.startsWith(key, at);

  function parseKey(input: JsonInput, name: string): unknown {
    try {
      return parse(keysAreDates && name.startsWith('/') ? String(parseMicrosoftDate(name)) : name, input);
    } catch (error) {
      throw within(error, name);
    }
  }

  return (input) => {
    input.open(OPEN_OBJECT, 'a map');
    let id: string | undefined;
    let more = input.more(CLOSE_OBJECT, true);
    for (let named = false; more; more = input.more(CLOSE_OBJECT, false)) {
      const isId = id === undefined && standsAt(input, idKey);
      if (!isId && (named || !standsAt(input, typeKey))) break;
      input.key();
      if (isId) id = readId(input);
      else named = readTag(input) !== undefined;
    }
    const identified = identify(input, node, id);
    const map = input.created(new Map());
    for (; more; more = input.more(CLOSE_OBJECT, false)) {
      checkCount(input, map.size);
      add(input, map, parseKey(input, input.key()));
    }
    return identified(map);
  };
}

/** A map as `[{"Key":…,"Value":…}]`. */
export function entriesReader(node: MapNode, readKey: Reader, readValue: Reader): Reader {
  const add = entryReader(node, readValue);
  return (input) => {
    input.open(OPEN_ARRAY, 'a list of keys and values');
    const map = input.created(new Map());
    while (input.more(CLOSE_ARRAY, map.size === 0)) {
      checkCount(input, map.size);
      const key = findMember(input, 'Key', readKey);
      readFields(input, { Key: skip, Value: key === undefined ? skip : () => add(input, map, key) }, 2);
    }
    return map;
  };
}
