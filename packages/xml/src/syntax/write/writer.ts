import { PolywireError, type Limits } from '@polywire/core';
import { invalidValue, quote } from '@polywire/core/adapter';
import { XML_NAMESPACE, type PreparedName } from '../names.js';
import { StrictCursor } from '../read/strict-cursor.js';
import { cdataSections, escapeAttribute, escapeText, namespaceDeclaration } from './escape.js';
import { Prefixes } from './prefixes.js';

export interface WriteOptions {
  /** One level of indentation. Without it no white space is added. */
  readonly indent?: string | undefined;
  readonly newline?: string | undefined;
  /** Write `<a/>` instead of `<a />`. */
  readonly tightEmptyTags?: boolean | undefined;
  /** Write control characters as references, as DataContractSerializer does, though XML forbids them. */
  readonly controlCharacters?: boolean | undefined;
  /** The prefix to use for a namespace, where one is needed. `xsi`, `xsd` and `z` are known. */
  readonly prefixes?: ReadonlyMap<string, string> | undefined;
  /** Bounds on raw fragments. */
  readonly limits?: Limits | undefined;
}

interface OpenElement {
  readonly parent: OpenElement | undefined;
  readonly name: PreparedName;
  readonly outerPrefixes: number;
  readonly outerNamespace: string;
  prefix: string;
  /** White space in here would be content. */
  verbatim: boolean;
  indented: boolean;
}

const CHUNK_LENGTH = 4096;

/** Writes a document from start to end. Attributes, `declare` and `qualify` belong between `start` and any content. */
export class XmlWriter {
  /** The latest text; what came before it is in `settled`. */
  private output = '';
  private settled = '';
  private element: OpenElement | undefined = undefined;
  private depth = 0;
  private defaultNamespace = '';
  /** The attributes of a start tag that is still held back, because a later one may change its prefix. */
  private pending: string | undefined = undefined;
  /** A value in the held-back tag relies on the default namespace. */
  private defaultInUse = false;
  private readonly lineBreaks: string[] = [];
  private readonly prefixes: Prefixes;
  private readonly controls: boolean;
  private readonly indents: boolean;
  private readonly emptyTagEnd: string;

  constructor(private readonly options: WriteOptions = {}) {
    this.prefixes = new Prefixes(options.prefixes);
    this.controls = options.controlCharacters ?? false;
    this.indents = options.indent !== undefined;
    this.emptyTagEnd = options.tightEmptyTags ? '/>' : ' />';
  }

  declaration(): void {
    this.output += '<?xml version="1.0" encoding="utf-8"?>';
    if (this.indents) this.output += this.lineBreak();
  }

  /**
   * Opens an element: in the default namespace, else under a prefix in scope, else by switching the default namespace.
   * Say `mixed` if text may follow a child, so that nothing inside is indented.
   */
  start(name: PreparedName, mixed = false): void {
    this.beforeChild();
    const { element: parent, defaultNamespace: outerNamespace, prefixes } = this;
    let prefix = '';
    if (name.namespace !== outerNamespace) {
      prefix = prefixes.of(name.namespace) ?? '';
      if (prefix === '') this.defaultNamespace = name.namespace;
    }
    const verbatim = mixed || (parent !== undefined && parent.verbatim);
    this.element = { parent, name, outerPrefixes: prefixes.size, outerNamespace, prefix, verbatim, indented: false };
    this.depth++;
    this.pending = '';
    this.defaultInUse = false;
  }

  /** Gives a namespace a prefix in the open element, unless it has one. `wanted` is used if it is free. */
  declare(namespace: string, wanted?: string): string {
    const known = this.prefixes.of(namespace);
    if (known !== undefined) return known;
    if (namespace === '') throw invalidValue('a namespace to declare', 'an empty one');
    const prefix = this.prefixes.add(namespace, wanted);
    this.addToTag(namespaceDeclaration(prefix, namespace, this.controls));
    return prefix;
  }

  /** The caller sees to it that no name comes twice in one element. */
  attribute(name: PreparedName, value: string): void {
    const { local, namespace } = name;
    if (local === 'xmlns' && namespace === '') throw invalidValue('an attribute name that is not reserved', '"xmlns"');
    const opening = namespace === '' ? name.attributeOpening : ` ${this.declare(namespace)}:${local}="`;
    this.addToTag(opening + escapeAttribute(value, this.controls) + '"');
    if (local === 'space' && namespace === XML_NAMESPACE && value === 'preserve') this.element!.verbatim = true;
  }

  /** Spells a name for use in a value of the open element, such as its `xsi:type`, and declares what that needs. */
  qualify(name: PreparedName): string {
    if (name.namespace !== this.defaultNamespace) {
      if (name.namespace !== '') return `${this.declare(name.namespace)}:${name.local}`;
      // Only an empty default namespace can spell this name, so the element itself must take a prefix.
      if (this.defaultInUse || this.pending === undefined) {
        throw invalidValue('a name in a namespace, as this element needs its default namespace', quote(name.local));
      }
      this.element!.prefix = this.declare(this.element!.name.namespace);
      this.defaultNamespace = '';
    }
    this.defaultInUse = true;
    return name.local;
  }

  text(text: string): void {
    if (text !== '') this.content(escapeText(text, this.controls));
  }

  cdata(text: string): void {
    this.content(cdataSections(text, this.controls));
  }

  /** Writes one self-contained element, such as a cursor captured. It must be well-formed. */
  raw(xml: string): void {
    const cursor = new StrictCursor(xml, {
      limits: this.options.limits,
      controlCharacters: this.controls,
      // Capturing declares this on the element, which keeps it out of the default namespace around it.
      fragment: { namespaces: this.defaultNamespace === '' ? [] : [['', '']] },
    });
    cursor.nextChild();
    const markup = cursor.capture();
    cursor.finish();
    this.beforeChild();
    this.output += markup;
  }

  end(): void {
    const element = this.element!;
    const { name, prefix } = element;
    this.depth--;
    if (this.pending !== undefined) {
      this.flushTag(this.emptyTagEnd);
    } else {
      if (element.indented) this.output += this.lineBreak();
      this.output += prefix === '' ? name.endTag : `</${prefix}:${name.local}>`;
    }
    if (this.prefixes.size !== element.outerPrefixes) this.prefixes.restore(element.outerPrefixes);
    this.defaultNamespace = element.outerNamespace;
    this.element = element.parent;
  }

  /** Writes a whole element that has only text. */
  textElement(name: PreparedName, text: string): void {
    if (name.namespace === this.defaultNamespace && text !== '') {
      this.beforeChild();
      this.output += name.startTag + escapeText(text, this.controls) + name.endTag;
    } else {
      this.start(name);
      this.text(text);
      this.end();
    }
  }

  /** The text written since the last call, but for a start tag that can still get attributes. */
  take(): string {
    const text = this.settled + this.output;
    this.settled = this.output = '';
    return text;
  }

  /** Reading a character makes the engine join a string's many small pieces while they are still cheap to collect. */
  private settle(): void {
    this.output.charCodeAt(0);
    this.settled += this.output;
    this.output = '';
  }

  private addToTag(markup: string): void {
    if (this.pending === undefined) {
      throw new PolywireError('invalid-value', 'Attributes and namespaces must be written before any content');
    }
    this.pending += markup;
  }

  private flushTag(ending: string): void {
    const { name, prefix, outerNamespace } = this.element!;
    let attributes = this.pending!;
    this.pending = undefined;
    if (this.defaultNamespace !== outerNamespace) {
      attributes += namespaceDeclaration('', this.defaultNamespace, this.controls);
    }
    if (prefix !== '') this.output += `<${prefix}:${name.local}${attributes}${ending}`;
    else this.output += attributes === '' && ending === '>' ? name.startTag : name.tagOpening + attributes + ending;
  }

  private beforeChild(): void {
    if (this.output.length > CHUNK_LENGTH) this.settle();
    if (this.pending !== undefined) this.flushTag('>');
    const { element } = this;
    if (this.indents && element !== undefined && !element.verbatim) {
      element.indented = true;
      this.output += this.lineBreak();
    }
  }

  private content(markup: string): void {
    const element = this.element!;
    if (element.indented) {
      const reason = `Indentation would become part of the text of ${quote(element.name.local)}`;
      throw new PolywireError('data-loss', `${reason}. Start the element as mixed, or turn indentation off`);
    }
    if (this.pending !== undefined) this.flushTag('>');
    element.verbatim = true;
    this.output += markup;
  }

  private lineBreak(): string {
    const { newline = '\n', indent = '' } = this.options;
    return (this.lineBreaks[this.depth] ??= newline + indent.repeat(this.depth));
  }
}
