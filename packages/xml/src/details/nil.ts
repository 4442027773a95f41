import { PolywireError } from '@polywire/core';
import { wrongType } from '@polywire/core/adapter';
import type { ObjectContent } from '../mapping/shapes.js';
import type { Reader, XmlInput } from '../read/input.js';

/** Whether an element that is nil can be an object all the same, whose details say so. */
export function notesNil({ node, shape, implied = node.hierarchy.layouts[0] }: ObjectContent): boolean {
  return !node.nullable && implied !== undefined && shape.of(implied).details !== undefined;
}

export function readNilObject(input: XmlInput, read: Reader): unknown {
  const { local } = input.cursor.name;
  try {
    return read(input);
  } catch (error) {
    if (!(error instanceof PolywireError) || !['missing-member', 'invalid-value'].includes(error.code)) throw error;
    throw wrongType(`the element ${local} with its members`, 'null. To allow null, use t.nullable');
  }
}
