import type { Limits } from '@polywire/core';
import { limitExceeded, setOwn } from '@polywire/core/adapter';
import { isBlank, isIndentation } from '../mapping/text.js';
import type { XmlInput } from '../read/input.js';
import { type ReadOptions, StrictCursor, TreeCursor, type XmlCursor } from '../syntax/index.js';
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
  const options = { ...input.readOptions, fragment: { namespaces: inherited } };
  checkValuesAhead(markup, options, input.limits);
  const cursor = new TreeCursor(markup, options);
  cursor.nextChild();
  const element = build(input, cursor);
  for (const [prefix, namespace] of inherited) {
    if (prefix !== '') element.attributes[`xmlns:${prefix}`] = namespace;
    else if (element.prefix !== undefined && namespace !== '') element.attributes.xmlns = namespace;
  }
  return element;
}

/** fast-xml-parser builds its whole tree at once, so a text with room for too many values is counted first. */
export function checkValuesAhead(text: string, options: ReadOptions, limits: Limits): void {
  const { values = Infinity } = limits;
  if (text.length <= values * '<a/>'.length) return;
  const cursor = new StrictCursor(text, options);
  let count = -1;
  let depth = 0;
  do {
    if (depth > 0) cursor.characters();
    if (cursor.nextChild()) {
      depth++;
      count += 1 + (cursor.rawAttributes?.length ?? 0);
      if (count > values) throw limitExceeded(limits, 'values');
    } else depth--;
  } while (depth > 0);
}

function build(input: XmlInput, cursor: XmlCursor): XmlElement {
  const { name, rawName, rawAttributes = [] } = cursor;
  const prefix = rawName.slice(0, Math.max(rawName.indexOf(':'), 0));
  input.countValues(rawAttributes.length);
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
    input.countValues(1);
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
