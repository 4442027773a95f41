import { type Context, PolywireError } from '@polywire/core';
import { describe, invalidValue, quote, wrongType } from '@polywire/core/adapter';
import { keyOf } from '../mapping/names.js';
import type { XmlName } from '../options.js';
import type { XmlInput } from '../read/input.js';
import { type PreparedName, prepareName, XML_NAMESPACE } from '../syntax/index.js';
import type { XmlOutput } from '../write/output.js';
import type { XmlElement } from './element.js';
import { parseElement } from './parse.js';
import { printElement } from './print.js';

/** One element, for a type that reads its own XML. Nothing outside the element can be reached. */
export interface XmlReader {
  /** The local name. */
  readonly name: string;
  readonly namespace: string;
  readonly context: Context;
  attribute(name: string, namespace?: string): string | undefined;
  /** The text directly inside the element. */
  text(): string;
  /** The child elements, or those of one local name. */
  children(name?: string): XmlReader[];
  /** The element as a document of its own, for another codec to decode. */
  markup(): string;
}

/** Fills one element, for a type that writes its own XML. Attributes come first. */
export interface XmlWriter {
  readonly context: Context;
  attribute(name: string, value: string, namespace?: string): void;
  text(text: string): void;
  cdata(text: string): void;
  /** Adds a child, by default in the namespace of its parent. */
  element(name: XmlName, content?: string | ((writer: XmlWriter) => void)): void;
  /** Adds a child that is already markup, such as another codec's document without a declaration. */
  markup(xml: string): void;
}

/** Leaves the open element, and gives a reader of all that was in it. */
export function scopedReader(input: XmlInput): XmlReader {
  const { context, readOptions } = input;

  function readerOf(element: XmlElement, outer: readonly XmlElement[]): XmlReader {
    const chain = [...outer, element];
    const namespaceOf = (prefix: string): string | undefined =>
      prefix === 'xml' ? XML_NAMESPACE : chain.map(({ attributes }) => attributes[`xmlns:${prefix}`]).findLast(Boolean);
    return {
      name: element.name,
      namespace: element.namespace ?? '',
      context,
      attribute: (name, namespace = '') =>
        Object.entries(element.attributes).find(([key]) => {
          const [prefix, local] = key.split(':');
          return namespace === '' ? key === name : local === name && namespaceOf(prefix!) === namespace;
        })?.[1],
      text: () => element.children.filter((child) => typeof child === 'string').join(''),
      children: (name) =>
        element.children.flatMap((child) =>
          typeof child === 'string' || (name !== undefined && child.name !== name) ? [] : readerOf(child, chain),
        ),
      markup() {
        const declarations = outer.flatMap(({ attributes }) =>
          Object.entries(attributes).filter(([key]) => key.startsWith('xmlns:')),
        );
        const attributes = { ...Object.fromEntries(declarations), ...element.attributes };
        return printElement({ ...element, attributes }, readOptions);
      },
    };
  }

  return readerOf(parseElement(input), []);
}

/** Lets `fill` write into the open element, and nowhere else. `reserved` is an attribute that it already has. */
export function writeScoped(output: XmlOutput, fill: (writer: XmlWriter) => void, reserved?: PreparedName): void {
  const { writer, context } = output;
  const { namespace: own } = writer.name;
  const attributes = new Set(reserved && [keyOf(reserved)]);
  let active = true;
  const checked = (text: unknown): string => {
    if (!active) throw new PolywireError('callback-failed', 'An XmlWriter was used outside of its own element');
    if (typeof text !== 'string') throw wrongType('a string', describe(text));
    return text;
  };

  const scoped: XmlWriter = {
    context,
    attribute(local, value, namespace) {
      const name = prepareName(checked(local), namespace);
      if (attributes.has(keyOf(name))) {
        throw invalidValue('an attribute that the element does not have yet', quote(keyOf(name)));
      }
      attributes.add(keyOf(name));
      writer.attribute(name, checked(value));
    },
    text: (text) => writer.text(checked(text)),
    cdata: (text) => writer.cdata(checked(text)),
    markup: (xml) => writer.raw(checked(xml)),
    element(name, content = '') {
      const { name: local, namespace = own } = typeof name === 'string' ? { name } : name;
      writer.start(prepareName(checked(local), namespace));
      active = false;
      writeScoped(output, typeof content === 'function' ? content : (child) => child.text(content));
      active = true;
      writer.end();
    },
  };
  // Text may come after a child, and indentation would then be part of it.
  writer.mixed();
  output.enter(scoped);
  fill(scoped);
  output.leave();
  active = false;
}
