import { PolywireError, type Limits } from '@polywire/core';
import { invalidValue, packed, quote, type TextOutput } from '@polywire/core/adapter';
import { nameEnd, openingOf, prepareName, tagsOf, XML_NAMESPACE, type PreparedName } from '../names.js';
import type { Fragment } from '../read/cursor.js';
import { StrictCursor } from '../read/strict-cursor.js';
import { cdataSections, escapeAttribute, escapeText, namespaceDeclaration, writeText } from './escape.js';
import { Prefixes } from './prefixes.js';

export interface WriteOptions {
  /** One level of indentation. Without it no white space is added. */
  readonly indent?: string | undefined;
  readonly newline?: string | undefined;
  /** Spell tags as DataContractSerializer does: `<a/>`, declarations after attributes, letters as prefixes. */
  readonly contractStyle?: boolean | undefined;
  /** Write control characters as references, as DataContractSerializer does, though XML forbids them. */
  readonly controlCharacters?: boolean | undefined;
  /** The prefix to use for a namespace, where one is needed. `xsi`, `xsd`, `z` and `pw` are known. */
  readonly prefixes?: ReadonlyMap<string, string> | undefined;
  /** The namespaces to declare on the root element. */
  readonly rootNamespaces?: readonly string[] | undefined;
  /** How many of the prefixes `q1`, `q2` and so on an earlier part of the document has used. */
  readonly madeUpPrefixes?: number | undefined;
  /** Bounds on raw fragments. */
  readonly limits?: Limits | undefined;
}

/** A class, because the engine may come to make all objects of a literal among the old ones, which a stream would fill. */
class OpenElement {
  prefix = '';
  indented = false;
  /** Its `xml:space`. */
  space: string | undefined = undefined;

  constructor(
    readonly parent: OpenElement | undefined,
    public name: PreparedName,
    readonly outerPrefixes: number,
    readonly outerNamespace: string,
    /** White space in here would be content. */
    public verbatim: boolean,
  ) {}
}

const XML_SPACE = /* @__PURE__ */ prepareName('space', XML_NAMESPACE);
const DECLARATION = /* @__PURE__ */ packed('<?xml version="1.0" encoding="utf-8"?>');

/** Writes a document from start to end. Attributes, `declare` and `qualify` belong between `start` and any content. */
export class XmlWriter {
  private element: OpenElement | undefined = undefined;
  /** The number of open elements. */
  depth = 0;
  private sharesNamespaces = false;
  private defaultNamespace = '';
  /** The start tag is still held back, because a later attribute may change its prefix. */
  private isHeld = false;
  /** The first `partCount` of these are its attributes. Joining them would cost more than writing each. */
  private readonly parts: string[] = [];
  private partCount = 0;
  /** Its namespace declarations, where they go last. */
  private declarations = '';
  /** A value in the held-back tag relies on the default namespace. */
  private defaultInUse = false;
  private readonly lineBreaks: string[] = [];
  private readonly prefixes: Prefixes;
  private readonly controls: boolean;
  private readonly indents: boolean;
  private readonly emptyTagEnd: string;

  constructor(
    private readonly output: TextOutput,
    private readonly options: WriteOptions = {},
  ) {
    this.prefixes = new Prefixes(options.prefixes, options.contractStyle === true, options.madeUpPrefixes);
    this.controls = options.controlCharacters ?? false;
    this.indents = options.indent !== undefined;
    this.emptyTagEnd = options.contractStyle ? '/>' : ' />';
  }

  /** The name of the open element. */
  get name(): PreparedName {
    return this.element!.name;
  }

  /** Whether the open element has no content so far. */
  get isEmpty(): boolean {
    return this.isHeld;
  }

  /** The `xml:space` that holds in the open element. */
  get space(): string | undefined {
    let element = this.element;
    while (element !== undefined && element.space === undefined) element = element.parent;
    return element?.space;
  }

  /** Says `xml:space="preserve"` on the open element, if that is still possible. Gives whether it holds there. */
  preserveSpace(): boolean {
    if (this.space !== 'preserve' && this.isEmpty && this.element!.space === undefined)
      this.attribute(XML_SPACE, 'preserve');
    return this.space === 'preserve';
  }

  /** In the root element: has each namespace that is needed below it declared once, there. See `withShared`. */
  shareNamespaces(prefixes: Readonly<Record<string, string>> = {}): void {
    if (this.depth !== 1) return;
    this.sharesNamespaces = true;
    const wanted = Object.entries(prefixes).map(([prefix, namespace]) => [namespace, prefix] as const);
    this.prefixes.preferred = new Map([...wanted, ...(this.options.prefixes ?? [])]);
  }

  /** The finished document, with the shared namespaces in the start tag of its root. */
  withShared(document: string): string {
    const { shared } = this.prefixes;
    if (shared === undefined) return document;
    const end = document.search(/(?<!\?)>/);
    const declarations = [...shared].map(([prefix, namespace]) =>
      namespaceDeclaration(prefix, namespace, this.controls),
    );
    return document.slice(0, end) + declarations.join('') + document.slice(end);
  }

  declaration(): void {
    this.output.packed(DECLARATION);
    if (this.indents) this.lineBreak();
  }

  start(name: PreparedName): void {
    this.beforeChild();
    const { element: parent, defaultNamespace: outerNamespace, prefixes } = this;
    const verbatim = parent !== undefined && parent.verbatim;
    this.element = new OpenElement(parent, name, prefixes.size, outerNamespace, verbatim);
    this.depth++;
    this.isHeld = true;
    this.defaultInUse = false;
    if (parent === undefined) for (const namespace of this.options.rootNamespaces ?? []) this.declare(namespace);
    if (name.namespace !== outerNamespace) this.rename(name);
  }

  /** Names the element just started: in the default namespace, else under a prefix in scope, else by switching the default. */
  rename(name: PreparedName): void {
    const element = this.element!;
    const { outerNamespace } = element;
    element.name = name;
    if (name.namespace === outerNamespace || name.namespace === '') element.prefix = '';
    else element.prefix = this.isShared ? this.declare(name.namespace) : (this.prefixes.of(name.namespace) ?? '');
    this.defaultNamespace = element.prefix === '' ? name.namespace : outerNamespace;
  }

  /** Says that text may follow a child of the element just started, so that nothing inside is indented. */
  mixed(): void {
    this.element!.verbatim = true;
  }

  /** Declares the namespace of the children once, on the element just started, unless they can do without. */
  expect(namespace: string): void {
    if (namespace !== this.defaultNamespace && namespace !== '') this.declare(namespace);
  }

  /** Gives a namespace a prefix in the open element, unless it has one. `wanted` is used if it is free. */
  declare(namespace: string, wanted?: string): string {
    const known = this.prefixes.of(namespace);
    if (known !== undefined) return known;
    if (namespace === '') throw invalidValue('a namespace to declare', 'an empty one');
    const prefix = this.prefixes.choose(namespace, wanted);
    this.addPrefix(prefix, namespace, this.isShared);
    return prefix;
  }

  /** Gives this very prefix, or the default, the namespace that a value of the element just started relies on. */
  bind(prefix: string, namespace: string): void {
    const element = this.element!;
    const current = prefix === '' ? this.defaultNamespace : this.prefixes.namespaceOf(prefix);
    if (current !== namespace) {
      const isTaken =
        prefix === ''
          ? this.defaultInUse || element.name.namespace === ''
          : namespace === '' || this.prefixes.isNewerThan(element.outerPrefixes, prefix);
      if (isTaken) throw invalidValue(`a namespace that the prefix ${quote(prefix)} can have here`, quote(namespace));
      if (prefix === '') this.defaultNamespace = namespace;
      else this.addPrefix(prefix, namespace, this.isShared && current === undefined);
      const own = element.name.namespace;
      element.prefix = own === this.defaultNamespace ? '' : this.declare(own);
    }
    if (prefix === '') this.defaultInUse = true;
  }

  /** The caller sees to it that no name comes twice in one element. */
  attribute(name: PreparedName, value: string): void {
    const { local, namespace } = name;
    if (local === 'xmlns' && namespace === '') throw invalidValue('an attribute name that is not reserved', '"xmlns"');
    this.addToTag(namespace === '' ? name.attributeOpening : openingOf(name, this.declare(namespace)));
    this.addToTag(escapeAttribute(value, this.controls));
    this.addToTag('"');
    if (local !== 'space' || namespace !== XML_NAMESPACE) return;
    this.element!.space = value.trim();
    if (this.space === 'preserve') this.element!.verbatim = true;
  }

  /** Spells a name for use in a value of the open element, such as its `xsi:type`, and declares what that needs. */
  qualify(name: PreparedName): string {
    if (name.namespace !== this.defaultNamespace) {
      if (name.namespace !== '') return `${this.declare(name.namespace)}:${name.local}`;
      // Only an empty default namespace can spell this name, so the element itself must take a prefix.
      if (this.defaultInUse || !this.isHeld) {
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

  /** Writes one self-contained element. It must be well-formed. */
  raw(xml: string): void {
    const cursor = new StrictCursor(xml, {
      limits: this.options.limits,
      controlCharacters: this.controls,
      fragment: {},
    });
    cursor.nextChild();
    const fragment = cursor.capture();
    cursor.finish();
    this.fragment(fragment);
  }

  /** Writes an element that a cursor captured, and declares on it what it inherited there and would not here. */
  fragment({ markup, inherited }: Fragment): void {
    this.beforeChild();
    const split = nameEnd(markup, 1);
    this.output.raw(markup.slice(0, split));
    for (const [prefix, namespace] of inherited) {
      const here = prefix === '' ? this.defaultNamespace : this.prefixes.namespaceOf(prefix);
      if (here !== namespace) this.output.raw(namespaceDeclaration(prefix, namespace, this.controls));
    }
    this.output.raw(markup.slice(split));
  }

  end(): void {
    const element = this.element!;
    const { name, prefix } = element;
    this.depth--;
    if (this.isHeld) {
      this.flushTag(this.emptyTagEnd);
    } else {
      if (element.indented) this.lineBreak();
      if (prefix === '') this.output.packed(tagsOf(name).end);
      else this.output.raw(`</${prefix}:${name.local}>`);
    }
    if (this.prefixes.size !== element.outerPrefixes) this.prefixes.restore(element.outerPrefixes);
    this.defaultNamespace = element.outerNamespace;
    this.element = element.parent;
  }

  /** Writes a whole element that has only text. Text that is `plain`, as a date's is, has nothing to escape. */
  textElement(name: PreparedName, text: string, plain = false): void {
    if (name.namespace !== this.defaultNamespace || text === '') return this.anyElement(name, text);
    const { output } = this;
    const { start, end } = tagsOf(name);
    this.beforeChild();
    output.packed(start);
    if (plain) output.raw(text);
    else writeText(output, text, this.controls);
    output.packed(end);
  }

  /** The same for a number, which `format` is asked to spell only if it is a long one. */
  numberElement(name: PreparedName, value: number, format: (value: number) => string): void {
    if (name.namespace !== this.defaultNamespace) return this.anyElement(name, format(value));
    const { output } = this;
    const { start, end } = tagsOf(name);
    this.beforeChild();
    output.packed(start);
    if (!output.shortNumber(value)) output.raw(format(value));
    output.packed(end);
  }

  private get isShared(): boolean {
    return this.sharesNamespaces && this.depth > 1;
  }

  private addPrefix(prefix: string, namespace: string, onRoot: boolean): void {
    this.prefixes.bind(prefix, namespace, onRoot);
    if (onRoot) return;
    const declaration = namespaceDeclaration(prefix, namespace, this.controls);
    this.addToTag(this.options.contractStyle ? '' : declaration);
    if (this.options.contractStyle) this.declarations += declaration;
  }

  private anyElement(name: PreparedName, text: string): void {
    this.start(name);
    this.text(text);
    this.end();
  }

  private addToTag(markup: string): void {
    if (!this.isHeld) {
      throw new PolywireError('invalid-value', 'Attributes and namespaces must be written before any content');
    }
    this.parts[this.partCount++] = markup;
  }

  private flushTag(ending: string): void {
    const { name, prefix, outerNamespace } = this.element!;
    const { output, parts, partCount, defaultNamespace, declarations } = this;
    this.isHeld = false;
    const isBare = partCount === 0 && defaultNamespace === outerNamespace;
    if (isBare && prefix === '' && ending === '>') return output.packed(tagsOf(name).start);
    if (prefix === '') output.packed(tagsOf(name).opening);
    else output.raw(`<${prefix}:${name.local}`);
    for (let i = 0; i < partCount; i++) output.raw(parts[i]!);
    if (defaultNamespace !== outerNamespace) output.raw(namespaceDeclaration('', defaultNamespace, this.controls));
    output.raw(declarations);
    output.raw(ending);
    this.partCount = 0;
    this.declarations = '';
  }

  private beforeChild(): void {
    if (this.isHeld) this.flushTag('>');
    if (this.indents) this.indentChild();
  }

  private indentChild(): void {
    const { element } = this;
    if (element === undefined || element.verbatim) return;
    element.indented = true;
    this.lineBreak();
  }

  private content(markup: string): void {
    const element = this.element!;
    if (element.indented) {
      const reason = `Indentation would become part of the text of ${quote(element.name.local)}`;
      throw new PolywireError('data-loss', `${reason}. Turn indentation off`);
    }
    if (this.isHeld) this.flushTag('>');
    element.verbatim = true;
    this.output.raw(markup);
  }

  private lineBreak(): void {
    const { depth, options } = this;
    this.output.raw((this.lineBreaks[depth] ??= (options.newline ?? '\n') + (options.indent ?? '').repeat(depth)));
  }
}
