import type { ListPath, ListWire } from '@polywire/core/adapter';
import { joined, varintOf } from '../syntax/bytes.js';
import { ProtobufOutput, tagged } from '../syntax/output.js';
import { NULL_ITEM } from '../syntax/types.js';
import { ValueWriters } from '../write/values.js';
import { routeOf } from './route.js';
import { type Lengths, Splitter } from './split.js';

/** A repeated field inside one document. */
export function listWire(path: ListPath): ListWire<Uint8Array, Lengths> {
  const route = routeOf(path);
  const splitter = new Splitter(path, route);
  const { number, packed, nullSentinels } = route.field;
  const write = path.renewing((grown) => {
    const { item } = routeOf(grown).field;
    const form = new ValueWriters().of(item);
    return packed === 'never' ? tagged(number, form, item.group) : form.write;
  });

  return {
    needs: packed !== 'never' || route.outer.some(({ group }) => !group) ? 'length' : undefined,
    sampleSize: packed === 'unless-single' ? 2 : 1,
    split: (tape) => splitter.message(tape),
    resume: ({ document, end, place }) => ({
      head: ({ length }) => lengthened(document.subarray(0, end), place, length),
      output: (call) => new ProtobufOutput(call),
      write: (output: ProtobufOutput, value, index) =>
        value === null && nullSentinels ? output.sentinel(number, NULL_ITEM, index) : write(output, value),
      finish: (output: ProtobufOutput) => output.finish(),
    }),
  };
}

/** Adds `more` to each length. One that takes more bytes then adds these to the lengths around it. */
function lengthened(head: Uint8Array, [length, ...outer]: Lengths, more: number): Uint8Array {
  if (length === undefined) return head;
  const longer = joined([head.subarray(0, length.start), varintOf(length.value + more), head.subarray(length.end)]);
  return lengthened(longer, outer, more + longer.length - head.length);
}
