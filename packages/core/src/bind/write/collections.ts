import type { Output } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import { hasTwoSpellings, keyIdentityOf } from '../../plan/duplicates.js';
import type { ListNode, MapNode, TupleNode } from '../../plan/nodes.js';
import { encoderOf, segmentsOf } from '../../plan/stored.js';
import { generate, generates } from '../code/generate.js';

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

/** Calls `write` for each entry in its stored form. */
export function entriesWriter<O extends Output>(
  node: MapNode,
  write: (output: O, key: unknown, value: unknown, index: number) => void,
): (output: O, map: ReadonlyMap<unknown, unknown>) => void {
  const encodeKey = encoderOf(node.keys);
  const encodeValue = encoderOf(node.values);
  const segmentOf = segmentsOf(node);
  const identityOf = keyIdentityOf(node.keys) ?? (hasTwoSpellings(node.keys) ? (key: unknown) => key : undefined);
  return (output, map) => {
    const written = identityOf && new Set<unknown>();
    let index = 0;
    for (const [key, value] of map) {
      const storedKey = encodeKey(key, output);
      try {
        if (written?.add(identityOf!(storedKey)).size === index)
          throw new PolywireError('duplicate-member', 'Two keys are stored alike');
        write(output, storedKey, encodeValue(value, output), index++);
      } catch (error) {
        throw within(error, segmentOf(storedKey));
      }
    }
  };
}
