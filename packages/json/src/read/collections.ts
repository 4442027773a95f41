import {
  entryReader,
  expectedOf,
  hasIdentity,
  identify,
  invalidValue,
  itemReader,
  levelOf,
  type ListNode,
  type MapNode,
  textFormOf,
  type TupleNode,
  within,
  withLaterFaults,
  wrongType,
} from '@polywire/core/adapter';
import { readAsInDialect } from '../mapping/enums.js';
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
    const level = levelOf(input);
    while (input.more(CLOSE_ARRAY, items.length === 0)) {
      checkCount(input, items.length);
      const start = input.at;
      try {
        append(input, items);
      } catch (error) {
        throw laterFaults(input, level, error, start, CLOSE_ARRAY, itemsAfter(input, items, append));
      }
    }
    return items;
  };
}

/** Reads on after the faulty value at `start`. `readNext` is told to note where each further value starts. */
function laterFaults(
  input: JsonInput,
  level: number,
  error: unknown,
  start: number,
  close: number,
  readNext: (atValue: () => void) => void,
): unknown {
  return withLaterFaults(input, level, error, () => {
    input.at = start;
    input.passOver(() => skip(input));
    while (input.more(close, false)) readNext(() => (start = input.at));
  });
}

function itemsAfter(
  input: JsonInput,
  items: unknown[],
  append: (input: JsonInput, items: unknown[]) => void,
): (atValue: () => void) => void {
  let index = items.length;
  return (atValue) => {
    atValue();
    items.length = ++index;
    append(input, items);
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
  const { parse } = textFormOf(readAsInDialect(node.keys));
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

  const entriesAfter = (input: JsonInput, map: Map<unknown, unknown>) => (atValue: () => void) => {
    const name = input.key();
    atValue();
    add(input, map, parseKey(input, name));
  };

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
    const level = levelOf(input);
    const map = input.created(new Map());
    for (; more; more = input.more(CLOSE_OBJECT, false)) {
      checkCount(input, map.size);
      const name = input.key();
      const start = input.at;
      try {
        add(input, map, parseKey(input, name));
      } catch (error) {
        throw laterFaults(input, level, error, start, CLOSE_OBJECT, entriesAfter(input, map));
      }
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
