import { countValues } from '../../call/progress.js';
import type { Input, Read } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { limitExceeded } from '../../errors/limits.js';
import { within } from '../../errors/path.js';
import { describe } from '../../errors/wording.js';
import { keyIdentityOf } from '../../plan/duplicates.js';
import type { ListNode, MapNode, Node } from '../../plan/nodes.js';
import { decoderOf, decoding, segmentsOf } from '../../plan/stored.js';
import { generate, generates } from '../code/generate.js';
import { onTrail } from './trail.js';

/** Before a collection grows by `added` items to `size`. */
function countItems({ coreState: progress }: Input, size: number, added: number): void {
  if (size > progress.limits.items) throw limitExceeded(progress.limits, 'items');
  countValues(progress, added);
}

/** Reads one more item, of a list or a tuple, into `items`. `item` is the node of that item. */
export function itemReader<I extends Input>(item: Node, read: Read<I>): (input: I, items: unknown[]) => void {
  const readItem = decoding(item, read);
  const append = (input: I, items: unknown[]): void => {
    countItems(input, items.length + 1, 1);
    try {
      // Unlike `push`, this stays in optimised code when the first item changes the kind of the array.
      items[items.length] = readItem(input);
    } catch (error) {
      throw within(error, items.length);
    }
  };
  // The same, but with calls of its own for the engine to optimise.
  const generated = (): typeof append =>
    generate(
      { readItem, countItems, within },
      `function append(input, items) {
        countItems(input, items.length + 1, 1);
        try { items[items.length] = readItem(input); } catch (error) { throw within(error, items.length); }
      }`,
    );
  return onTrail(item.plan, generates(item.plan.options) ? generated() : append, (items) => items.length);
}

/**
 * Lists to copy, by length, since `push` gives even one item room for seventeen. Longer ones are not allocated ahead:
 * nested headers can each claim the rest of the input.
 */
const SHORT_LISTS = /* @__PURE__ */ Array.from({ length: 17 }, (_, length) => Array.from({ length }, () => 0));

/**
 * Reads a list whose length the format knows and has checked against the size of its input. Where the items do not
 * simply follow each other, `stepTo` goes to each, in the `source` that the call was given.
 */
export function listReader<I extends Input, Source = void>(
  node: ListNode,
  read: Read<I>,
  stepTo?: (input: I, index: number, source: Source) => void,
): (input: I, length: number, source: Source) => unknown[] {
  const decoded = decoding(node.item, read);
  const readItem = onTrail(
    node.plan,
    (input: I, index: number, source: Source) => (stepTo?.(input, index, source), decoded(input)),
    (index) => index,
  );
  const begin = (input: I, length: number): unknown[] => {
    countItems(input, length, length);
    return input.created<unknown[]>(SHORT_LISTS[length]?.slice() ?? input.newList());
  };
  if (generates(node.plan.options)) {
    return generate(
      { begin, readItem, within },
      `function readList(input, length, source) {
        const items = begin(input, length);
        let index = 0;
        try { for (; index < length; index++) items[index] = readItem(input, index, source); }
        catch (error) { throw within(error, index); }
        return items;
      }`,
    );
  }
  return (input, length, source) => {
    const items = begin(input, length);
    let index = 0;
    try {
      for (; index < length; index++) items[index] = readItem(input, index, source);
    } catch (error) {
      throw within(error, index);
    }
    return items;
  };
}

/**
 * Creates a function that reads the value for a key and adds the entry. A duplicate key is an error, unless you let the
 * last one win.
 */
export function entryReader<I extends Input>(
  node: MapNode,
  read: Read<I>,
  repeatedKey: 'error' | 'last' = 'error',
): (input: I, map: Map<unknown, unknown>, storedKey: unknown) => void {
  const decodeKey = decoderOf(node.keys);
  const readValue = decoding(node.values, read);
  const segmentOf = segmentsOf(node);
  const identityOf = keyIdentityOf(node.keys);
  /** A key that equals an earlier one of the map is that very one. */
  const keyFor = (input: I, map: object, storedKey: unknown): unknown => {
    if (identityOf === undefined) return storedKey;
    const byMap = input.table<object, Map<unknown, unknown>>('keys');
    const keys = byMap.get(map) ?? new Map<unknown, unknown>();
    const identity = identityOf(storedKey);
    if (!keys.has(identity)) byMap.set(map, keys.set(identity, decodeKey(storedKey, input)));
    return keys.get(identity);
  };
  const add = (input: I, map: Map<unknown, unknown>, storedKey: unknown): void => {
    countItems(input, map.size + 1, 1);
    try {
      const key = keyFor(input, map, storedKey);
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
