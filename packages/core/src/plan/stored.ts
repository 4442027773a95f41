import type { Input, Output, Read, Session, Write } from '../call/session.js';
import { choices, describe, invalidValue, wrongType } from '../errors/wording.js';
import { isMap } from '../runtime/objects.js';
import type { TextForm } from '../values/scalars.js';
import { hasTwoSpellings } from './duplicates.js';
import type { EnumNode, MapNode, Node, ScalarNode } from './nodes.js';

export type Transform = (value: unknown, session: Session) => unknown;

const unchanged: Transform = (value) => value;

/** The program's value in its stored form, checked as far as this node goes; its parts are checked in their turn. */
export function encoderOf(node: Node): Transform {
  const strict = checkOf(node);
  const check: Transform = node.nullable
    ? (value, session) => (value === null ? null : strict(value, session))
    : strict;
  const encode = node.conversion?.encode;
  return encode ? (value, session) => check(encode(value, session), session) : check;
}

export function decoderOf(node: Node): Transform {
  return node.conversion?.decode ?? unchanged;
}

/** Wraps a reader so that it applies the node's converter. Core's list, map and object helpers already do this. */
export function decoding<I extends Input>(node: Node, read: Read<I>): Read<I> {
  const decode = node.conversion?.decode;
  return decode ? (input) => decode(read(input), input) : read;
}

/** The counterpart of {@link decoding}: converts and checks the program's value before `write` sees it. */
export function encoding<O extends Output>(node: Node, write: Write<O>): Write<O> {
  const encode = encoderOf(node);
  return (output, value) => write(output, encode(value, output));
}

function checkOf(node: Node): Transform {
  const refuse = (value: unknown): never => {
    throw (node.kind === 'enum' && value !== undefined && value !== null ? invalidValue : wrongType)(
      expectedOf(node),
      describe(value),
    );
  };
  switch (node.kind) {
    case 'scalar':
      return node.scalar.check;
    case 'enum':
      return (value) => (node.has(value) ? value : refuse(value));
    case 'list':
      if (node.collection === 'set' && (hasTwoSpellings(node.item) || isConvertedLeaf(node.item)))
        return distinctItems(node.item);
      return (value) => (Array.isArray(value) ? value : refuse(value));
    case 'tuple':
      return (value) => (Array.isArray(value) && value.length === node.items.length ? value : refuse(value));
    case 'map':
      return (value, session) =>
        value instanceof Map ? value : isMap(value) ? ownMapOf(value, session) : refuse(value);
    case 'object':
      return (value) => (typeof value === 'object' && value !== null ? value : refuse(value));
    default:
      return (value) => (value === undefined || value === null ? refuse(value) : value);
  }
}

/** Formats get a real Map, and the same one each time, so that it can be referred to. */
function ownMapOf(foreign: Map<unknown, unknown>, session: Session): unknown {
  const copies = session.table('maps');
  return copies.get(foreign) ?? copies.set(foreign, new Map(foreign)).get(foreign);
}

function isConvertedLeaf({ kind, conversion }: Node): boolean {
  return conversion !== undefined && (kind === 'scalar' || kind === 'enum');
}

/** Objects come back as many as they were, so only primitives can become one. */
function distinctItems(item: Node): Transform {
  const encode = encoderOf(item);
  return (items, session) => {
    const stored = (items as unknown[])
      .filter((value) => Object(value) !== value)
      .map((value) => encode(value, session));
    if (new Set(stored).size < stored.length)
      throw invalidValue('the distinct items of a set', 'two that are stored alike');
    return items;
  };
}

/** Describes a node for an error message: `an int32`, `a list`, `an instance of Shape`. */
export function expectedOf(node: Node): string {
  switch (node.kind) {
    case 'scalar':
      return node.scalar.expected;
    case 'enum':
      return `${node.flags ? 'a combination' : 'one'} of ${choices(node.entries.map(({ name }) => name))}`;
    case 'tuple':
      return `a tuple of ${node.items.length} items`;
    case 'object':
      return `an object of type ${node.hierarchy.declared.name}`;
    case 'union':
      return node.branches.map((branch) => expectedOf(branch.node)).join(' or ');
    default:
      return node.kind === 'dynamic' ? 'a value' : `a ${node.kind}`;
  }
}

/** The standard text for a scalar or enum, for map keys and for formats with no representation of their own. */
export function textFormOf(node: ScalarNode | EnumNode): TextForm {
  return node.kind === 'scalar' ? node.scalar : { parse: node.fromName, format: (value) => node.toName(value) };
}

/** The segment that a key of this map has in a path. */
export function segmentsOf({ keys }: MapNode): (storedKey: unknown) => string | number {
  const form = textFormOf(keys);
  return (key) => (typeof key === 'number' && keys.kind === 'scalar' ? key : form.format(key));
}
