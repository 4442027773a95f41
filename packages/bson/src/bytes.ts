import { PolywireError, type Position } from '@polywire/core';
import { quote } from '@polywire/core/adapter';
import { BSONOffsetError, BSONType, calculateObjectSize, deserialize, NumberUtils, onDemand, serialize } from 'bson';

type Element = (typeof onDemand)['BSONElement'];
type Container = Map<string, unknown> | unknown[];

/** MongoDB's limit. Not far above it, `serialize` overruns a buffer that the whole process shares. */
const MAX_SIZE = 16 * 2 ** 20;
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function print(document: unknown): Uint8Array {
  const size = calculateObjectSize(document as object);
  if (size > MAX_SIZE) {
    throw new PolywireError(
      'limit-exceeded',
      `A BSON document is limited to 16 MiB, but this one needs ${size} bytes. Split it`,
    );
  }
  return new Uint8Array(serialize(document as object));
}

/**
 * Gives each document as a `Map`. `deserialize` alone would reorder names such as `1`, drop the first of two equal
 * names and misread those that are not UTF-8. Nothing recurs here, so depth is left to the codec's limit.
 */
export function parse(bytes: Uint8Array): unknown {
  const root = new Map<string, unknown>();
  const pending: [Container, start: number][] = [[root, 0]];
  let offset = 0;
  try {
    const size = NumberUtils.getInt32LE(bytes, 0);
    if (size !== bytes.length) throw new Error(`it has ${bytes.length} bytes, and its header says ${size}`);
    for (const [container, start] of pending) {
      for (const element of elementsAt(bytes, (offset = start))) {
        const [type, , , valueStart] = element;
        offset = valueStart;
        const child = type === BSONType.object ? new Map() : type === BSONType.array ? [] : undefined;
        if (child) pending.push([child, valueStart]);
        add(container, nameOf(bytes, element), child ?? leafOf(bytes, element), offset);
      }
    }
    return root;
  } catch (cause) {
    if (cause instanceof PolywireError) throw cause;
    if (cause instanceof BSONOffsetError) offset = cause.offset;
    throw new PolywireError('malformed', `This is not valid BSON: ${(cause as Error).message}`, { offset, cause });
  }
}

/** Where the value at this path starts. */
export function locate(bytes: Uint8Array, path: readonly unknown[]): Position {
  let offset = 0;
  for (const key of path) {
    const elements = elementsAt(bytes, offset);
    const element = typeof key === 'number' ? elements[key] : elements.find((each) => nameOf(bytes, each) === key);
    offset = element![3];
  }
  return { offset };
}

function elementsAt(bytes: Uint8Array, start: number): Element[] {
  if (NumberUtils.getInt32LE(bytes, start) < 5) throw new Error('a document has at least 5 bytes');
  return Array.from(onDemand.parseToElements(bytes, start));
}

function add(container: Container, name: string, value: unknown, offset: number): void {
  if (Array.isArray(container)) container.push(value);
  else if (!container.has(name)) container.set(name, value);
  else throw new PolywireError('duplicate-member', `The document has the name ${quote(name)} twice`, { offset });
}

function nameOf(bytes: Uint8Array, [, start, length]: Element): string {
  return utf8.decode(bytes.subarray(start, start + length));
}

/** Has the package read one value, from a copy that is its own document with the empty name. */
function leafOf(bytes: Uint8Array, [type, , , start, length]: Element): unknown {
  const document = new Uint8Array(length + 7);
  NumberUtils.setInt32LE(document, 0, document.length);
  document[4] = type;
  document.set(bytes.subarray(start, start + length), 6);
  const value: unknown = deserialize(document, { promoteValues: false, bsonRegExp: true })[''];
  if (value instanceof Date && Number.isNaN(value.getTime())) {
    throw new PolywireError('invalid-value', 'The date is beyond the range of a Date', { offset: start });
  }
  return value ?? null;
}
