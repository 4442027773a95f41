import type { Limits, PolywireError, Position } from '@polywire/core';
import { checkItemCount, quote, type Skimmer } from '@polywire/core/adapter';
import { miscEnd } from '../grammar/markup.js';
import { rootStart } from '../grammar/prolog.js';
import { Source, type ReadOptions } from '../grammar/source.js';
import { isLocalName, sameName, XML_NAMESPACE, type XmlName } from '../names.js';
import type { Fragment, Mark, RawAttribute, XmlAttribute, XmlCursor } from './cursor.js';
import { Namespaces } from './namespaces.js';
import { prefixesIn } from './prefixes.js';
import { NamesakeSkimmer, SiblingSkimmer } from './skimmer.js';

const NO_NAME: XmlName = { local: '', namespace: '' };
const XML_SPACE: XmlName = { local: 'space', namespace: XML_NAMESPACE };
const NO_ATTRIBUTES: readonly XmlAttribute[] = [];
/** A shorter element is skipped again about as fast as it is looked up. */
const WORTH_REMEMBERING = 128;

/** All of a cursor that does not depend on where its tags come from. */
export abstract class BaseCursor implements XmlCursor {
  name = NO_NAME;
  attributes = NO_ATTRIBUTES;
  rawName = '';
  rawAttributes: readonly RawAttribute[] | undefined = undefined;
  depth = 0;
  readonly limits: Limits;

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
  /** For each open element, once one has had `xml:space`: whether it preserves white space. */
  private spaces: boolean[] | undefined = undefined;
  /** Where skipped elements end, so that looking ahead at every level of a deep document takes linear time. */
  private ends: Map<number, number> | undefined = undefined;

  constructor(text: string, options: ReadOptions = {}) {
    this.source = new Source(text, options);
    this.limits = this.source.limits;
    this.names = new Namespaces(this.source);
    this.maxDepth = options.elementDepth ?? this.limits.depth;
    this.index = this.tagStart = this.rootStart = rootStart(this.source);
  }

  abstract nextChild(expected?: XmlName): boolean;
  abstract characters(): string;
  /** Enters the element at `tagStart` again. The cursor is back in its parent. */
  protected abstract reenter(tagStart: number): void;

  checkCount(count: number, amongOthers = false): void {
    checkItemCount<BaseCursor>(this, count, amongOthers ? BaseCursor.namesakes : BaseCursor.siblings);
  }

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

  namespaceOf(prefix: string): string | undefined {
    return this.names.scope.get(prefix);
  }

  get preservesSpace(): boolean {
    return this.spaces?.[this.depth] ?? this.source.options.fragment?.preservesSpace ?? false;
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

  skip(untyped = false): void {
    const { depth, starts, source, ends } = this;
    const known = untyped ? undefined : ends?.get(starts[depth - 1]!);
    if (known !== undefined) return this.leaveAt(known);
    const counts = [0];
    while (depth > 0 && this.depth >= depth) {
      this.characters();
      const level = this.depth - depth;
      const start = starts[this.depth - 1]!;
      if (this.nextChild()) {
        counts[level + 1] = 0;
        if (untyped && level + 1 >= source.limits.depth) throw source.exceeded('depth', this.tagStart);
        if (untyped) this.checkCount(counts[level]!++);
      } else if (this.index - start > WORTH_REMEMBERING) {
        ends?.set(start, this.index);
      }
    }
  }

  capture(): Fragment {
    const { source, depth } = this;
    const { scope } = this.names;
    const start = this.starts[depth - 1]!;
    const declared = new Set(this.rawAttributes?.map(({ name }) => name));
    this.skip(true);
    this.tagStart = start;
    const markup = source.cutter.cut(start, this.index);
    const inherited = ['', ...prefixesIn(markup)].flatMap((prefix) => {
      const namespace = scope.get(prefix) ?? (prefix === '' ? '' : undefined);
      if (namespace === undefined || declared.has(prefix === '' ? 'xmlns' : `xmlns:${prefix}`)) return [];
      this.copiedSize += namespace.length;
      return [[prefix, namespace] as const];
    });
    // Many small elements under long namespaces would otherwise multiply.
    if (this.copiedSize > source.limits.expandedSize) throw source.exceeded('expandedSize', start);
    return { markup, inherited };
  }

  mark(): Mark {
    this.ends ??= new Map();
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
    this.rawName = name;
    this.rawAttributes = raw;
    this.attributes = raw === undefined ? NO_ATTRIBUTES : names.enter(raw, tagStart);
    const space = raw === undefined ? undefined : this.attribute(XML_SPACE);
    if (space !== undefined) (this.spaces ??= [])[depth + 1] = space.trim() === 'preserve';
    else if (this.spaces !== undefined) this.spaces[depth + 1] = this.spaces[depth]!;
    if (expected !== undefined && name === expected.local && names.isDefault(expected.namespace)) {
      this.name = expected;
    } else {
      const found = names.resolve(name, tagStart);
      this.name = expected !== undefined && sameName(found, expected) ? expected : found;
    }
  }

  /** Leaves the open element, which is known to end at `end`. */
  protected leaveAt(end: number): void {
    this.index = end;
    this.leave();
  }

  protected leave(): void {
    this.names.restore(this.outerSizes[--this.depth]!);
  }

  protected strayText(text: string, index: number): PolywireError {
    return this.source.fault(`Expected an element, found the text ${quote(text.trim() || text)}`, index, 'wrong-type');
  }

  private static siblings({ source, tagStart }: BaseCursor): Skimmer {
    return new SiblingSkimmer(source.text, tagStart);
  }

  private static namesakes({ source, tagStart }: BaseCursor): Skimmer {
    return new NamesakeSkimmer(source.text, tagStart);
  }
}
