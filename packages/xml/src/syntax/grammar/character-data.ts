import { isWellFormed, quote } from '@polywire/core/adapter';
import { codePointName, CONTROL_CHARACTER, CONTROLS, FORBIDDEN, FORBIDDEN_CHARACTER } from '../characters.js';
import { isLocalName } from '../names.js';
import type { Source } from './source.js';

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const IN_TEXT = new RegExp(`[&\\r${FORBIDDEN}]|\\]\\]>`, 'gu');
/** Much faster, for text that has no lone surrogate. */
const IN_UNICODE_TEXT = new RegExp(`[&\\r${CONTROLS}]|\\]\\]>`, 'g');
const IN_ATTRIBUTE = new RegExp(`[&<\\t\\n\\r${FORBIDDEN}]`, 'gu');

/** Gives the index in the source for an offset in a raw value. */
export type Locator = (offset: number) => number;

export function decodeContent(source: Source, raw: string, at: Locator): string {
  return decode(source, raw, at, isWellFormed(raw) ? IN_UNICODE_TEXT : IN_TEXT, '\n');
}

export function decodeAttribute(source: Source, raw: string, at: Locator): string {
  return decode(source, raw, at, IN_ATTRIBUTE, ' ');
}

/** Replaces references, turns the white space that `special` matches into `space`, and refuses its other matches. */
function decode(source: Source, raw: string, at: Locator, special: RegExp, space: string): string {
  let value = '';
  let done = (special.lastIndex = 0);
  for (let match; (match = special.exec(raw)); special.lastIndex = done) {
    const { 0: found, index } = match;
    value += raw.slice(done, index);
    if (found === '&') {
      const name = referenceName(source, raw, index, at(index));
      value += resolveReference(source, name, at(index));
      done = index + name.length + 2;
    } else if (found === '\r' || found === '\n' || found === '\t') {
      value += space;
      done = index + (found === '\r' && raw[index + 1] === '\n' ? 2 : 1);
    } else if (found === '<' || found === ']]>') {
      throw source.fault(`${quote(found)} must be escaped here, with ${found === '<' ? '&lt;' : '&gt;'}`, at(index));
    } else {
      throw source.fault(forbidden(found), at(index));
    }
  }
  return value + raw.slice(done);
}

/** What stands between the `&` at `offset` and its `;`. */
export function referenceName(source: Source, raw: string, offset: number, index: number): string {
  const name = raw.slice(offset + 1, Math.max(raw.indexOf(';', offset), 0));
  if (PREDEFINED.has(name) || /^#(\d+|x[\dA-Fa-f]+)$/.test(name) || isLocalName(name)) return name;
  const found = quote(raw.slice(offset, offset + 20));
  throw source.fault(`Expected a reference such as &lt; or &#233;, found ${found}. Write a plain & as &amp;`, index);
}

export function resolveReference(source: Source, name: string, index: number): string {
  if (name[0] !== '#') {
    const value = PREDEFINED.get(name);
    if (value !== undefined) return value;
    const remedy = 'Only lt, gt, amp, quot and apos are supported. Write the characters directly';
    throw source.fault(`The entity ${quote(name)} is not expanded. ${remedy}`, index);
  }
  const code = name[1] === 'x' ? parseInt(name.slice(2), 16) : Number(name.slice(1));
  if (code > 0x10ffff) throw source.fault(`${quote(`&${name};`)} is beyond the last Unicode character`, index);
  const character = String.fromCodePoint(code);
  if (!FORBIDDEN_CHARACTER.test(character)) return character;
  if (!CONTROL_CHARACTER.test(character)) throw source.fault(forbidden(character), index);
  if (source.options.controlCharacters) return character;
  throw source.fault(`${forbidden(character)}. To accept references to it, turn on controlCharacters`, index);
}

/** The source between two indexes, where nothing is markup, once its characters are checked. */
export function literalText(source: Source, start: number, end: number): string {
  const text = source.text.slice(start, end);
  const match = FORBIDDEN_CHARACTER.exec(text);
  if (match) throw source.fault(forbidden(match[0]), start + match.index);
  return text;
}

function forbidden(character: string): string {
  return `XML does not allow the character ${codePointName(character)}`;
}
