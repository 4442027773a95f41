import type { PolywireError, Position } from '@polywire/core';
import { quote } from '@polywire/core/adapter';
import { miscEnd } from '../grammar/markup.js';
import { rootStart } from '../grammar/prolog.js';
import { Source, type ReadOptions } from '../grammar/source.js';
import { isLocalName, nameEnd, sameName, type XmlName } from '../names.js';
import { namespaceDeclaration } from '../write/escape.js';
import type { Mark, XmlAttribute, XmlCursor } from './cursor.js';
import { Namespaces, type RawAttribute } from './namespaces.js';

const NO_NAME: XmlName = { local: '', namespace: '' };
const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/** All of a cursor that does not depend on where its tags come from. */
export abstract class BaseCursor implements XmlCursor {
  name = NO_NAME;
  attributes = NO_ATTRIBUTES;
  depth = 0;

  protected readonly source: Source;
  protected readonly names: Namespaces;
  protected readonly maxDepth: number;
  protected readonly rootStart: number;
  /** Where the tag that `position` reports begins. */
  protected tagStart = 0;
  /** How far the text is read. Exact at least after an end tag. */
  protected index = 0;

  // For each open element: where it begins, and the size of the scope around it.
  private readonly starts: number[] = [];
  private readonly outerSizes: number[] = [];
  private copiedSize = 0;

  constructor(text: string, options: ReadOptions = {}) {
    this.source = new Source(text, options);
    this.names = new Namespaces(this.source);
    this.maxDepth = options.elementDepth ?? this.source.limits.depth;
    this.index = this.tagStart = this.rootStart = rootStart(this.source);
  }

  abstract nextChild(expected?: XmlName): boolean;
  abstract characters(): string;
  /** Enters the element at `tagStart` again. The cursor is back in its parent. */
  protected abstract reenter(tagStart: number): void;

  attribute(name: XmlName): string | undefined {
    const { attributes } = this;
    for (let i = 0; i < attributes.length; i++) if (sameName(attributes[i]!, name)) return attributes[i]!.value;
    return undefined;
  }

  resolve(qualifiedName: string): XmlName {
    const name = qualifiedName.trim();
    const colon = name.indexOf(':');
    if (isLocalName(name.slice(colon + 1))) return this.names.resolve(name, this.tagStart);
    throw this.source.fault(`Expected a name or prefix:name, found ${quote(name)}`, this.tagStart, 'invalid-value');
  }

  namespaces(): [string, string][] {
    return this.names.scope.entries();
  }

  text(): string {
    const { tagStart } = this;
    const value = this.characters();
    if (this.nextChild()) {
      throw this.source.fault(
        `Expected text, found the element ${quote(this.name.local)}`,
        this.tagStart,
        'wrong-type',
      );
    }
    this.tagStart = tagStart;
    return value;
  }

  skip(): void {
    for (const { depth } = this; depth > 0 && this.depth >= depth; this.nextChild()) this.characters();
  }

  capture(): string {
    const { source, depth } = this;
    const start = this.starts[depth - 1]!;
    const inherited = this.names.scope.entries(this.outerSizes[depth - 1]);
    const declarations = inherited.map(([prefix, namespace]) => namespaceDeclaration(prefix, namespace, true)).join('');
    // Many small elements under many declarations would otherwise multiply.
    this.copiedSize += declarations.length;
    if (this.copiedSize > source.limits.expandedSize) throw source.exceeded('expandedSize', start);
    this.skip();
    this.tagStart = start;
    const split = nameEnd(source.text, start + 1);
    return source.text.slice(start, split) + declarations + source.text.slice(split, this.index);
  }

  mark(): Mark {
    return { depth: this.depth, tagStart: this.starts[this.depth - 1]! };
  }

  reset({ depth, tagStart }: Mark): void {
    this.depth = depth;
    this.leave();
    this.reenter(tagStart);
  }

  position(): Position {
    return this.source.position(this.tagStart);
  }

  finish(): void {
    const { source } = this;
    const end = miscEnd(source, this.index);
    if (end < source.text.length) throw source.expected('nothing after the root element', end);
  }

  /** Opens the element at `tagStart`, whose tag spells its name as `name`. */
  protected enter(name: string, raw: readonly RawAttribute[] | undefined, expected: XmlName | undefined): void {
    const { names, depth, tagStart } = this;
    if (depth >= this.maxDepth) throw this.source.exceeded('depth', tagStart);
    this.starts[depth] = tagStart;
    this.outerSizes[depth] = names.scope.size;
    this.depth = depth + 1;
    this.attributes = raw === undefined ? NO_ATTRIBUTES : names.enter(raw, tagStart);
    if (expected !== undefined && name === expected.local && names.isDefault(expected.namespace)) {
      this.name = expected;
    } else {
      const found = names.resolve(name, tagStart);
      this.name = expected !== undefined && sameName(found, expected) ? expected : found;
    }
  }

  protected leave(): void {
    this.names.restore(this.outerSizes[--this.depth]!);
  }

  protected strayText(text: string, index: number): PolywireError {
    return this.source.fault(`Expected an element, found the text ${quote(text.trim() || text)}`, index, 'wrong-type');
  }
}
