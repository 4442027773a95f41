import { setOwn } from '@polywire/core/adapter';
import { isIndentation } from '../mapping/text.js';
import type { XmlInput } from '../read/input.js';
import { TreeCursor, type XmlCursor } from '../syntax/index.js';
import type { XmlElement } from './element.js';

/** Reads the open element, which is the root, as free-form data. */
export function parseRoot(input: XmlInput): XmlElement {
  return build(input, input.cursor, false);
}

/** Reads the open element as free-form data that stands alone: it declares the prefixes that it inherited and uses. */
export function parseElement(input: XmlInput): XmlElement {
  const { markup, inherited } = input.cursor.capture();
  const cursor = new TreeCursor(markup, { ...input.readOptions, fragment: { namespaces: inherited } });
  cursor.nextChild();
  const element = build(input, cursor, false);
  for (const [prefix, namespace] of inherited) {
    if (prefix !== '') element.attributes[`xmlns:${prefix}`] = namespace;
    else if (element.prefix !== undefined && namespace !== '') element.attributes.xmlns = namespace;
  }
  return element;
}

function build(input: XmlInput, cursor: XmlCursor, inheritsSpace: boolean): XmlElement {
  const { name, rawName, rawAttributes = [] } = cursor;
  const prefix = rawName.slice(0, Math.max(rawName.indexOf(':'), 0));
  const attributes: Record<string, string> = {};
  for (const attribute of rawAttributes) {
    if (attribute.name !== 'xmlns' || prefix !== '') setOwn(attributes, attribute.name, attribute.value);
  }
  const keepsSpace = attributes['xml:space'] === undefined ? inheritsSpace : attributes['xml:space'] === 'preserve';

  input.enter();
  const children: (XmlElement | string)[] = [];
  for (let count = 0; ; count++) {
    const text = cursor.characters();
    if (text !== '') children.push(text);
    if (!cursor.nextChild()) break;
    cursor.checkCount(count);
    children.push(build(input, cursor, keepsSpace));
  }
  input.leave();

  const elements = children.filter((child) => typeof child !== 'string');
  const isLaidOut = children.every((child) => typeof child !== 'string' || isIndentation(child));
  return {
    name: name.local,
    ...(name.namespace === '' ? {} : { namespace: name.namespace }),
    ...(prefix === '' ? {} : { prefix }),
    attributes,
    children: elements.length > 0 && isLaidOut && !keepsSpace ? elements : children,
  };
}
