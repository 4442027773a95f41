import { type Codec, type PolywireError, t } from '@polywire/core';
import { positionIn, sniffEncoding } from '@polywire/core/adapter';
import { xml, type XmlElement } from '@polywire/xml';
import { faultAt, inFile, type Location } from '../files.js';

export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML = 'http://www.w3.org/XML/1998/namespace';
export const SERIALIZATION = 'http://schemas.microsoft.com/2003/10/Serialization/';

/** A local name and its namespace, which may be empty. */
export interface QName {
  readonly name: string;
  readonly namespace: string;
}

export function keyOf({ name, namespace }: QName): string {
  return namespace === '' ? name : `{${namespace}}${name}`;
}

/** Whether an attribute is about the document. An imported model has no member for one. */
export function isInfrastructure({ name, namespace }: QName): boolean {
  return namespace === XSI || namespace === SERIALIZATION || (namespace === XML && name === 'space');
}

interface Document {
  readonly file: string;
  readonly data: string | Uint8Array;
  elements: number;
}

/** Start tags, and the markup that may hold something like one. */
const MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!(?:"[^"]*"|'[^']*'|[^"'>[])*|<(?!\/)/gs;

let freeForm: Codec<unknown, string> | undefined;

/** An element that knows its prefixes and its place in its file. */
export class Element implements QName {
  readonly name: string;
  readonly namespace: string;
  /** By their names as written. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  /** The runs of text between the children. */
  readonly texts: readonly string[];
  /** The `xs:schema` around it, as in a WSDL file, or else the root of its file. */
  readonly root: Element;
  private readonly index: number;

  static parse(file: string, data: string | Uint8Array, codec = (freeForm ??= xml(t.dynamic))): Element {
    const root = inFile(file, () => codec.decode(data)) as XmlElement | null;
    if (!Array.isArray(root?.children)) throw faultAt({ file }, 'The document is a bare value, which needs no model');
    return new Element(root, undefined, { file, data, elements: 0 });
  }

  private constructor(
    readonly source: XmlElement,
    readonly parent: Element | undefined,
    private readonly document: Document,
  ) {
    this.index = document.elements++;
    this.name = source.name;
    this.namespace = source.namespace ?? '';
    this.root = parent === undefined || (this.name === 'schema' && this.namespace === XSD) ? this : parent.root;
    this.attributes = new Map(Object.entries(source.attributes));
    this.texts = source.children.filter((child) => typeof child === 'string');
    this.children = source.children.flatMap((child) =>
      typeof child === 'string' ? [] : [new Element(child, this, document)],
    );
  }

  /** The runs of text and the children, in their order. */
  get content(): (string | Element)[] {
    let next = 0;
    return this.source.children.map((child) => (typeof child === 'string' ? child : this.children[next++]!));
  }

  /** All the text inside, at any depth. */
  get text(): string {
    return this.content.map((part) => (typeof part === 'string' ? part : part.text)).join('');
  }

  /** The value of an attribute, without the white space around it. */
  get(attribute: string): string | undefined {
    return this.attributes.get(attribute)?.trim();
  }

  flag(attribute: string): boolean {
    return isTrue(this.get(attribute));
  }

  all(...names: string[]): Element[] {
    return this.children.filter(({ name }) => names.includes(name));
  }

  first(...names: string[]): Element | undefined {
    return this.children.find(({ name }) => names.includes(name));
  }

  /** A name such as `xs:int`, by the prefixes that are declared here. */
  resolve(text: string): QName {
    const colon = text.indexOf(':');
    const prefix = text.slice(0, Math.max(colon, 0));
    const namespace = this.namespaceOf(prefix);
    if (namespace === undefined) throw this.fault(`The prefix of ${text} is not declared. Add xmlns:${prefix}`);
    return { name: text.slice(colon + 1), namespace };
  }

  location(): Location {
    const { file, data } = this.document;
    const text = typeof data === 'string' ? data : new TextDecoder(sniffEncoding(data)).decode(data);
    const starts = [...text.matchAll(MARKUP)].filter(([markup]) => markup === '<');
    return { file, ...positionIn(text, starts[this.index]?.index ?? 0) };
  }

  fault(reason: string): PolywireError {
    return faultAt(this.location(), reason);
  }

  private namespaceOf(prefix: string): string | undefined {
    if (prefix === (this.source.prefix ?? '')) return this.namespace;
    const declared = prefix === 'xml' ? XML : this.attributes.get(prefix === '' ? 'xmlns' : `xmlns:${prefix}`);
    return declared ?? this.parent?.namespaceOf(prefix) ?? (prefix === '' ? '' : undefined);
  }
}

export function isTrue(text: string | undefined): boolean {
  return text === 'true' || text === '1';
}
