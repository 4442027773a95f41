import { identify, type Node, readReference } from '@polywire/core/adapter';
import { type Tag, typeMemberOf } from '../mapping/tags.js';
import { OPEN_OBJECT, QUOTE } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import { beginsWith, fieldsIn, findMember, readFields } from '../syntax/walk.js';
import { readInt32, type Reader } from './scalars.js';

export function readTag(input: JsonInput): Tag {
  const expected = 'the name or number of a type';
  const code = input.peek();
  if (code === QUOTE) return input.string(expected);
  if (/[-\d]/.test(String.fromCharCode(code))) return readInt32(input);
  throw input.unexpected(expected);
}

export function readId(input: JsonInput): string {
  return input.string('an id in a string');
}

/** Takes `{"$ref":…}` in place of what `read` reads, and tells that the node whose value may have an id. */
export function orReference(node: Node, read: (input: JsonInput, identified: Node) => unknown): Reader {
  return (input) =>
    beginsWith(input, '$ref')
      ? readReference(input, node, readFields(input, { $ref: readId }, 1).$ref as string)
      : read(input, node);
}

/**
 * Takes a value bare or as `{"$id":…,"$type":…,"$values":…}`. The declared type alone decides what is built, so the
 * name is not used. `isObject` says that the bare value is an object too.
 */
export function withMetadata(node: Node, key: '$value' | '$values', read: Reader, isObject = false): Reader {
  const typeMember = typeMemberOf(node);
  return (input) => {
    if (input.peek() !== OPEN_OBJECT || (isObject && !findMember(input, key, () => true))) return read(input);
    const id = findMember(input, '$id', readId);
    const identified = identify(input, node, id);
    let value: unknown;
    // Not `readFields`, which would stay on the stack for all that the value holds.
    for (const name of fieldsIn(input, [key, '$id', typeMember], 1)) {
      if (name === key) value = identified(read(input));
      else (name === '$id' ? readId : readTag)(input);
    }
    return value;
  };
}
