import { DateOnly, DateTime, DateTimeOffset, Decimal, TimeOnly, TimeSpan } from '@polywire/core';
import { toHex } from '../../hex.js';
import type { Result } from '../../protocol.js';
import { type Line, listingOf, type Piece, textOf } from './listing.js';

// By key, because the bundle is minified.
const valueClasses = Object.entries({ Decimal, DateTime, DateTimeOffset, DateOnly, TimeOnly, TimeSpan, Date });

/** A decoded value as a debugger would show it, with the class and the bases of each object. */
export function listObjects(value: unknown): Result {
  let text = '';
  for (const line of linesOf(value, '', [])) text += `${line.map(textOf).join('')}\n`;
  return { preview: listingOf(linesOf(value, '', [])), content: new Blob([text], { type: 'text/plain' }) };
}

/** A value that takes one line. */
export function leafOf(value: unknown): Line | undefined {
  if (typeof value === 'string') return [['string', JSON.stringify(value)]];
  if (typeof value === 'number') return [['number', Object.is(value, -0) ? '-0' : String(value)]];
  if (typeof value === 'bigint') return [['number', `${value}n`]];
  if (typeof value !== 'object' || value === null) return [['keyword', String(value)]];
  if (value instanceof Uint8Array) return wrapped('Uint8Array', toHex(value).replaceAll('\n', ' '));
  const [name] = valueClasses.find(([, type]) => value instanceof type) ?? [];
  return name === undefined ? undefined : wrapped(name, value instanceof Date ? value.toISOString() : String(value));
}

function wrapped(name: string, text: string): Line {
  return [['keyword', name], '(', ['number', text], ')'];
}

function* linesOf(value: unknown, indent: string, label: Line): Generator<Line> {
  const leaf = leafOf(value);
  if (leaf) return yield [indent, ...label, ...leaf];

  const isList = Array.isArray(value) || value instanceof Set;
  const [open, close] = isList ? '[]' : '{}';
  const [name, ...bases] = Array.isArray(value) ? [] : classesOf(value as object);
  const start: Line = [indent, ...label, ...(name ? [['type', name] as const, ' '] : []), open!];
  const note: Piece[] = bases.length > 0 ? [['comment', ` // extends ${bases.join(', ')}`]] : [];
  const children = childrenOf(value as object);
  if (children.length === 0) return yield [...start, close!, ...note];
  yield [...start, ...note];
  for (const [label, child] of children) yield* linesOf(child, `${indent}  `, label);
  yield [indent, close!];
}

function childrenOf(value: object): [label: Line, child: unknown][] {
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, (item) => [[], item]);
  if (value instanceof Map) return Array.from(value, ([key, item]) => [[...leafOf(key)!, ' => '], item]);
  return Object.entries(value)
    .filter(([, child]) => child !== undefined)
    .map(([key, child]) => [[['name', /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key)], ': '], child]);
}

/** The class of an object, and then its bases. */
function classesOf(object: object): string[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype === null || prototype === Object.prototype
    ? []
    : [prototype.constructor.name, ...classesOf(prototype)];
}
