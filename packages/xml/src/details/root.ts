import { decoding, type Node, requireLoss } from '@polywire/core/adapter';
import { isHint } from '../mapping/names.js';
import type { BranchSlot, ElementSlot } from '../mapping/shapes.js';
import { isNil, nullOf } from '../read/attributes.js';
import type { Reader } from '../read/input.js';
import { sameName } from '../syntax/index.js';
import { attributeKey } from './keys.js';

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

/** For a root that is a list or may be null, neither of which has room for details. */
export function refusingDetails({ kind, nullable }: Node, read: Reader): Reader {
  return (input) => {
    const hint = input.cursor.attributes.find(isHint);
    const value = kind === 'list' ? 'a list' : nullable && isNil(input) ? 'null' : undefined;
    if (hint && value) {
      const name = attributeKey(hint).slice(1);
      requireLoss(input, 'kept', `The root is read as ${value}, which cannot hold its attribute ${name}. Remove that`);
    }
    return read(input);
  };
}
