import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import { describe } from '../errors/wording.js';
import { limitExceeded } from '../limits.js';
import type { ListNode, MapNode, Node, TupleNode } from '../plan/nodes.js';
import { generate, generates } from './generate.js';
import type { Input, Output, Read } from './session.js';
import { onTrail } from './trail.js';
import { decoderOf, decoding, encoderOf, hasTwoSpellings, textFormOf } from './values.js';

/** Reads one more item, of a list or a tuple, into `items`. `item` is the node of that item. */
export function itemReader<I extends Input>(item: Node, read: Read<I>): (input: I, items: unknown[]) => void {
  const readItem = decoding(item, read);
  const append = (input: I, items: unknown[]): void => {
    if (items.length >= input.limits.items) throw limitExceeded(input.limits, 'items');
    try {
      // Unlike `push`, this stays in optimised code when the first item changes the kind of the array.
      items[items.length] = readItem(input);
    } catch (error) {
      throw within(error, items.length);
    }
  };
  return onTrail(item.plan, append, (items) => items.length);
}

/**
 * Lists to copy, by length, since `push` gives even one item room for seventeen. Longer ones are not allocated ahead:
 * nested headers can each claim the rest of the input.
 */
const SHORT_LISTS = /* @__PURE__ */ Array.from({ length: 17 }, (_, length) => Array.from({ length }, () => 0));

/** Reads a list whose length the format knows, and has checked against the size of its input. */
export function listReader<I extends Input>(node: ListNode, read: Read<I>): (input: I, length: number) => unknown[] {
  const decoded = decoding(node.item, read);
  const readItem = onTrail(
    node.plan,
    (input: I, _index: number) => decoded(input),
    (index) => index,
  );
  const begin = (input: I, length: number): unknown[] => {
    if (length > input.limits.items) throw limitExceeded(input.limits, 'items');
    return input.created<unknown[]>(SHORT_LISTS[length]?.slice() ?? input.newList());
  };
  if (generates(node.plan.options)) {
    return generate(
      { begin, readItem, within },
      `function readList(input, length) {
        const items = begin(input, length);
        let index = 0;
        try { for (; index < length; index++) items[index] = readItem(input, index); }
        catch (error) { throw within(error, index); }
        return items;
      }`,
    );
  }
  return (input, length) => {
    const items = begin(input, length);
    let index = 0;
    try {
      for (; index < length; index++) items[index] = readItem(input, index);
    } catch (error) {
      throw within(error, index);
    }
    return items;
  };
}

/** Calls `write` for each item in its stored form. It may generate code, so make it once for a codec. */
export function itemsWriter<O extends Output>(
  node: ListNode,
  write: (output: O, item: unknown, index: number) => void,
): (output: O, items: readonly unknown[]) => void {
  const encode = encoderOf(node.item);
  if (generates(node.plan.options)) {
    return generate(
      { write, encode, within },
      `function writeList(output, items) {
        let index = 0;
        try { for (; index < items.length; index++) write(output, encode(items[index], output), index); }
        catch (error) { throw within(error, index); }
      }`,
    );
  }
  return (output, items) => {
    let index = 0;
    try {
      for (; index < items.length; index++) write(output, encode(items[index], output), index);
    } catch (error) {
      throw within(error, index);
    }
  };
}

/** Calls the writer of each position with its item in its stored form. */
export function tupleWriter<O extends Output>(
  node: TupleNode,
  writers: readonly ((output: O, item: unknown, index: number) => void)[],
): (output: O, items: readonly unknown[]) => void {
  const encoders = node.items.map(encoderOf);
  return (output, items) => {
    let index = 0;
    try {
      for (; index < writers.length; index++) writers[index]!(output, encoders[index]!(items[index], output), index);
    } catch (error) {
      throw within(error, index);
    }
  };
}

/** Reads the value for a key that the format has just read, and adds the entry. A repeated key is refused unless the last one is to win. */
export function entryReader<I extends Input>(
  node: MapNode,
  read: Read<I>,
  repeatedKey: 'error' | 'last' = 'error',
): (input: I, map: Map<unknown, unknown>, storedKey: unknown) => void {
  const decodeKey = decoderOf(node.keys);
  const readValue = decoding(node.values, read);
  const segmentOf = segmentsOf(node);
  const add = (input: I, map: Map<unknown, unknown>, storedKey: unknown): void => {
    if (map.size >= input.limits.items) throw limitExceeded(input.limits, 'items');
    try {
      const key = decodeKey(storedKey, input);
      if (repeatedKey === 'error' && map.has(key)) {
        throw new PolywireError('duplicate-member', `The map has ${describe(key)} as a key twice`);
      }
      map.set(key, readValue(input));
    } catch (error) {
      throw within(error, segmentOf(storedKey));
    }
  };
  return onTrail(node.plan, add, (_map, storedKey) => segmentOf(storedKey));
}

/** Calls `write` for each entry in its stored form. */
export function entriesWriter<O extends Output>(
  node: MapNode,
  write: (output: O, key: unknown, value: unknown, index: number) => void,
): (output: O, map: ReadonlyMap<unknown, unknown>) => void {
  const encodeKey = encoderOf(node.keys);
  const encodeValue = encoderOf(node.values);
  const segmentOf = segmentsOf(node);
  // Two keys can become one through a converter, rounding or letter case, and the document would not read back.
  const mayMerge = node.keys.conversion !== undefined || hasTwoSpellings(node.keys);
  return (output, map) => {
    const written = mayMerge ? new Set<unknown>() : undefined;
    let index = 0;
    for (const [key, value] of map) {
      const storedKey = encodeKey(key, output);
      try {
        if (written?.add(storedKey).size === index)
          throw new PolywireError('duplicate-member', 'Two keys are stored alike');
        write(output, storedKey, encodeValue(value, output), index++);
      } catch (error) {
        throw within(error, segmentOf(storedKey));
      }
    }
  };
}

function segmentsOf({ keys }: MapNode): (storedKey: unknown) => string | number {
  const form = textFormOf(keys);
  return (key) => (typeof key === 'number' && keys.kind === 'scalar' ? key : form.format(key));
}
