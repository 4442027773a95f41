import { PolywireError } from '@polywire/core';
import {
  describe,
  dynamicKindOf,
  invalidValue,
  quote,
  type Scalar,
  scalars,
  setOwn,
  within,
} from '@polywire/core/adapter';
import type { XmlElement } from '@polywire/xml';

// XML as fast-xml-parser gives it with its attributes: `{ "a": { "@_id": "1", "b": ["x", "y"], "#text": "z" } }`.

/** The loss of the order of elements that alternate, and of the place of text among elements. */
export const ORDER_LOSS = 'xml-order';

const ATTRIBUTE = '@_';
const TEXT = '#text';

/** Values stay text, as `007` and `1.10` would change as numbers. */
export function toCompact(root: unknown, dropsOrder: boolean): unknown {
  if (!Array.isArray((root as XmlElement | null)?.children)) return root;
  return at(tagOf(root as XmlElement), (tag) => ({ [tag]: contentOf(root as XmlElement, '', dropsOrder) }));
}

export function fromCompact(document: unknown): XmlElement {
  const roots = isRecord(document) ? Object.entries(document).filter(([key]) => key !== '?xml') : [];
  const [root, ...others] = roots.flatMap(([tag, content]) => at(tag, () => elementsOf(tag, content, new Map())));
  if (root !== undefined && others.length === 0) return root;
  throw invalidValue('an object with one member, which is the root element', describe(document));
}

function contentOf(element: XmlElement, outerNamespace: string, dropsOrder: boolean): unknown {
  const { prefix, namespace = '', attributes, children } = element;
  const inner = prefix === undefined ? namespace : (attributes.xmlns ?? outerNamespace);
  const declared =
    prefix === undefined && namespace !== outerNamespace ? { xmlns: namespace, ...attributes } : attributes;
  const elements = children.filter((child) => typeof child !== 'string');
  const text = children.filter((child) => typeof child === 'string').join('');
  if (elements.length === 0 && Object.keys(declared).length === 0) return text;

  const groups = new Map<string, unknown[]>();
  for (const [index, child] of elements.entries()) {
    const tag = tagOf(child);
    const group = groups.get(tag) ?? [];
    if (group.length > 0 && tagOf(elements[index - 1]!) !== tag && !dropsOrder)
      throw orderLost(`${quote(tag)} alternates with other elements`);
    group.push(at(tag, () => contentOf(child, inner, dropsOrder)));
    groups.set(tag, group);
  }
  const hasText = elements.length === 0 ? text !== '' : text.trim() !== '';
  const isTextFirst = children.findLastIndex((child) => typeof child === 'string') <= 0;
  if (hasText && !isTextFirst && !dropsOrder) throw orderLost('Text follows an element');

  const content = {};
  for (const [name, value] of Object.entries(declared)) setOwn(content, ATTRIBUTE + name, value);
  if (hasText) setOwn(content, TEXT, text);
  for (const [tag, group] of groups) setOwn(content, tag, group.length === 1 ? group[0] : group);
  return content;
}

function elementsOf(tag: string, content: unknown, outer: ReadonlyMap<string, string>): XmlElement[] {
  if (!Array.isArray(content)) return [elementOf(tag, content, outer)];
  return content.map((item, index) => at(index, () => elementOf(tag, item, outer)));
}

function elementOf(tag: string, content: unknown, outer: ReadonlyMap<string, string>): XmlElement {
  const entries = Object.entries(isRecord(content) ? content : { [TEXT]: textOf(content) });
  const attributes: Record<string, string> = {};
  const scope = new Map(outer);
  for (const [key, value] of entries.filter(([key]) => key.startsWith(ATTRIBUTE))) {
    const [name, text] = [key.slice(ATTRIBUTE.length), at(key, () => textOf(value))];
    setOwn(attributes, name, text);
    if (/^xmlns(:|$)/.test(name)) scope.set(name.slice('xmlns:'.length), text);
  }
  const children = entries.flatMap(([key, value]): (XmlElement | string)[] => {
    if (key.startsWith(ATTRIBUTE)) return [];
    return at(key, () => (key === TEXT ? [textOf(value)].filter(Boolean) : elementsOf(key, value, scope)));
  });
  const colon = tag.indexOf(':');
  const prefix = tag.slice(0, Math.max(colon, 0));
  if (prefix !== '' && !scope.has(prefix))
    throw invalidValue(`a member ${ATTRIBUTE}xmlns:${prefix} on or around ${quote(tag)}`, 'none');
  return { name: tag.slice(colon + 1), namespace: scope.get(prefix) ?? '', prefix, attributes, children };
}

function textOf(value: unknown): string {
  const kind = dynamicKindOf(value);
  if (kind in scalars) return (scalars[kind as keyof typeof scalars] as Scalar).format(value);
  throw invalidValue('text, a number or a boolean, as XML has nothing else here', describe(value));
}

function tagOf({ prefix, name }: XmlElement): string {
  return prefix === undefined ? name : `${prefix}:${name}`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return dynamicKindOf(value) === 'record';
}

function orderLost(what: string): PolywireError {
  const remedy = `Leave out --compact, or pass --allow-loss ${ORDER_LOSS}`;
  return new PolywireError('data-loss', `${what}, and the compact form has no such order. ${remedy}`);
}

function at<Key extends string | number, T>(key: Key, work: (key: Key) => T): T {
  try {
    return work(key);
  } catch (error) {
    throw within(error, key);
  }
}
