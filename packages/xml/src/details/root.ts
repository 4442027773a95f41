import { decoding } from '@polywire/core/adapter';
import type { BranchSlot, ElementSlot } from '../mapping/shapes.js';
import { isNil, nullOf } from '../read/attributes.js';
import type { Reader } from '../read/input.js';
import { sameName } from '../syntax/index.js';

/** Reads a root of a simple type: as its value, or as the class that holds it where the element has details. */
export function detailedRootReader({ node, branches }: BranchSlot, [readValue, readHolder]: Reader[]): Reader {
  const readPlain = decoding(node.branches[0]!.node, readValue!);
  const { name } = branches[0] as ElementSlot;
  return (input) => {
    const { cursor } = input;
    if (isNil(input) && cursor.attributes.length === 1 && sameName(cursor.name, name)) return nullOf(input, node);
    const start = cursor.mark();
    const holder = readHolder!(input);
    if (input.notes?.details !== undefined) return holder;
    cursor.reset(start);
    return readPlain(input);
  };
}
