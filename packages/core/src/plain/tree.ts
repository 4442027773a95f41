import { Input, Output } from '../bind/session.js';
import type { Position } from '../errors/error.js';
import { describe, wrongType } from '../errors/wording.js';
import { isPlainObject } from '../model/converters.js';
import type { Hierarchy, Node, UnionNode } from '../plan/nodes.js';
import { hasIdentity } from '../bind/references.js';
import { isBytes } from '../values/scalars.js';

/**
 * What a parser and printer hold beyond null, booleans, finite numbers, strings, arrays and plain objects. Everything
 * else is stored as exact text.
 *
 * - `bytes`: `Uint8Array`
 * - `dates`: `Date`
 * - `int64`: `bigint`
 * - `maps`: `Map`, in order and with keys that are not strings
 * - `special-floats`: NaN, the infinities and -0
 */
export type Native = 'bytes' | 'dates' | 'int64' | 'maps' | 'special-floats';

export type Holds = ReadonlySet<Native>;

/** A place in a parsed tree. */
export class TreeInput extends Input {
  value: unknown;
  /** The key under which `value` stands in its object. */
  key = '';

  mark(): unknown {
    return this.value;
  }

  reset(mark: unknown): void {
    this.value = mark;
  }

  position(): Position {
    return {};
  }

  /** Moves to `value`. */
  at(value: unknown): this {
    this.value = value;
    return this;
  }
}

/** A tree being built. Each writer leaves its result in `value`. */
export class TreeOutput extends Output {
  value: unknown;
  /** The object or collection that is being filled. */
  parent: unknown;
  /** The id for the object that is about to be written. */
  id: number | undefined;
}

/** A parser may give an object as a `Map`. */
export function entriesOf(value: unknown, expected: string): Map<unknown, unknown> {
  if (value instanceof Map) return value;
  if (isPlainObject(value)) return new Map(Object.entries(value));
  throw wrongType(expected, describe(value));
}

/** One member of an object; `undefined` if it is missing or `value` is no object. */
export function memberOf(value: unknown, key: string): unknown {
  if (value instanceof Map) return value.get(key);
  return isPlainObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

export function markNameOf({ discriminator }: Hierarchy): string | undefined {
  return discriminator.by === 'mark' && discriminator.style === 'member' ? (discriminator.name ?? '$type') : undefined;
}

export type Token = 'boolean' | 'number' | 'string' | 'bytes' | 'date' | 'array' | 'object';

export function tokenOf(value: unknown): Token {
  const type = typeof value;
  if (type === 'boolean' || type === 'number' || type === 'string') return type;
  if (type === 'bigint') return 'number';
  return Array.isArray(value) ? 'array' : isBytes(value) ? 'bytes' : value instanceof Date ? 'date' : 'object';
}

/** The branch that each kind of plain value belongs to; nothing if two share one, so that the union needs `[id, value]`. */
export function branchesByToken({ branches }: UnionNode, holds: Holds): Map<Token, number> | undefined {
  const pairs = branches.flatMap(({ node }, index) => tokensOf(node, holds).map((token) => [token, index] as const));
  const table = new Map(pairs);
  return table.size === pairs.length ? table : undefined;
}

function tokensOf(node: Node, holds: Holds): Token[] {
  if (node.kind === 'scalar') {
    const { name } = node;
    if (name === 'boolean') return ['boolean'];
    if (name === 'bytes' && holds.has('bytes')) return ['bytes'];
    if (name === 'date' && holds.has('dates')) return ['date'];
    if (name.startsWith('float')) return holds.has('special-floats') ? ['number'] : ['number', 'string'];
    return /^u?int/.test(name) && (holds.has('int64') || !name.endsWith('64')) ? ['number'] : ['string'];
  }
  if (node.kind === 'enum') return node.open || node.flags ? ['string', 'number'] : ['string'];
  const isArray = node.kind === 'tuple' || (node.kind === 'list' && !hasIdentity(node));
  return isArray
    ? ['array']
    : node.kind === 'list'
      ? ['object']
      : (['array', 'object'].slice(mayBeArray(node) ? 0 : 1) as Token[]);
}

function mayBeArray(node: Node): boolean {
  if (node.kind !== 'object') return true;
  const { discriminator } = node.hierarchy;
  return discriminator.by === 'mark' && discriminator.style === 'pair';
}
