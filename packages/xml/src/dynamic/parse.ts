import { setOwn } from '@polywire/core/adapter';
import { isBlank, isIndentation } from '../mapping/text.js';
import type { XmlInput } from '../read/input.js';
import { TreeCursor, type XmlCursor } from '../syntax/index.js';
import type { XmlElement } from './element.js';

/** Reads the open element, which is the root, as free-form data. */
export function parseRoot(input: XmlInput): XmlElement {
  return withoutLayout(build(input, input.cursor), false);
}

/** Reads the open element as free-form data that stands alone: it declares the prefixes that it inherited and uses. */
export function parseElement(input: XmlInput): XmlElement {
  const { preservesSpace } = input.cursor;
  return withoutLayout(parseVerbatim(input), preservesSpace);
}

/** The same with all its white space, as within mixed content. */
export function parseVerbatim(input: XmlInput): XmlElement {
  const { markup, inherited } = input.cursor.capture();
  const cursor = new TreeCursor(markup, { ...input.readOptions, fragment: { namespaces: inherited } });
  cursor.nextChild();
  const element = build(input, cursor);
  for (const [prefix, namespace] of inherited) {
    if (prefix !== '') element.attributes[`xmlns:${prefix}`] = namespace;
    else if (element.prefix !== undefined && namespace !== '') element.attributes.xmlns = namespace;
  }
  return element;
}

function build(input: XmlInput, cursor: XmlCursor): XmlElement {
  const { name, rawName, rawAttributes = [] } = cursor;
  const prefix = rawName.slice(0, Math.max(rawName.indexOf(':'), 0));
  const attributes: Record<string, string> = {};
  for (const attribute of rawAttributes) {
    if (attribute.name !== 'xmlns' || prefix !== '') setOwn(attributes, attribute.name, attribute.value);
  }

  input.enter();
  const children: (XmlElement | string)[] = [];
  for (let count = 0; ; count++) {
    const text = cursor.characters();
    if (text !== '') children.push(text);
    if (!cursor.nextChild()) break;
    cursor.checkCount(count);
    children.push(build(input, cursor));
  }
  input.leave();

  return {
    name: name.local,
    ...(name.namespace === '' ? {} : { namespace: name.namespace }),
    ...(prefix === '' ? {} : { prefix }),
    attributes,
    children,
  };
}

/** Takes out the indentation, down to where there is text: within that, a line break may be all that parts two words. */
function withoutLayout(element: XmlElement, inheritsSpace: boolean): XmlElement {
  const { attributes, children } = element;
  const keepsSpace = attributes['xml:space'] === undefined ? inheritsSpace : attributes['xml:space'] === 'preserve';
  const elements = children.filter((child) => typeof child !== 'string');
  if (children.some((child) => typeof child === 'string' && !isBlank(child))) return element;
  for (const child of elements) withoutLayout(child, keepsSpace);
  const isLaidOut = children.every((child) => typeof child !== 'string' || isIndentation(child));
  if (elements.length > 0 && isLaidOut && !keepsSpace) element.children = elements;
  return element;
}
