import { keyOf } from '../mapping/names.js';
import type { Placement } from '../mapping/shapes.js';
import { XML_NAMESPACE, type XmlName, XSI_NAMESPACE } from '../syntax/index.js';

// Details are what a document says about an object's element, and about those of its members, beyond their values.
// They are stored in every format, so these keys must not change. A key is a part, such as `@xsi:schemaLocation`. For
// another element than the object's own, its member and its number there come first: `price[0]/@xsi:nil`.

export type Details = Map<string, string>;

/** The text as it was spelled. The attributes of a text element hold only while it still has this value. */
export const TEXT = 'text()';
/** The name of an element that the class of its value does not tell. */
export const NAME = 'name()';
/** How many elements come before one that a wildcard admitted. */
export const POSITION = 'position()';

export const NIL = '@xsi:nil';
/** Its value is `{namespace}local`. */
export const TYPE = '@xsi:type';

const PREFIXES = new Map([
  [XSI_NAMESPACE, 'xsi:'],
  [XML_NAMESPACE, 'xml:'],
]);

export function attributeKey(name: XmlName): string {
  const prefix = PREFIXES.get(name.namespace);
  return `@${prefix === undefined ? keyOf(name) : prefix + name.local}`;
}

/** The `{namespace}local` of an attribute's key. */
export function expandedName(key: string): string {
  const [namespace, prefix] = [...PREFIXES].find(([, known]) => key.startsWith(known, 1)) ?? [];
  return prefix === undefined ? key.slice(1) : `{${namespace}}${key.slice(1 + prefix.length)}`;
}

export function declarationKey(prefix: string): string {
  return prefix === '' ? '@xmlns' : `@xmlns:${prefix}`;
}

/** The prefix that a key declares, if it declares one. */
export function declaredPrefix(key: string): string | undefined {
  return /^@xmlns(?::|$)(.*)/s.exec(key)?.[1];
}

/** How a member that is an attribute, or the object's own text, was spelled. */
export function spellingKey(placement: Placement): string {
  return placement.kind === 'attribute' ? `text(${attributeKey(placement.name)})` : TEXT;
}

export function elementKey(member: string, number: number): string {
  return `${member}[${number}]/`;
}

/** The element's part of a key, which is empty for the object's own, and the rest. A member's name has no slash. */
export function splitKey(key: string): [element: string, part: string] {
  const [element = ''] = /^(?!@|text\()[^/]*\]\//.exec(key) ?? [];
  return [element, key.slice(element.length)];
}
