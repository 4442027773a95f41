import { detached, quote } from '@polywire/core/adapter';
import { AMPERSAND, BANG, CLOSE_BRACKET, EQUALS, GREATER, LESS, QUESTION, SLASH } from '../codes.js';
import { decodeAttribute, decodeContent } from '../grammar/character-data.js';
import { ignorableEnd, readCdata } from '../grammar/markup.js';
import { isSpace, spaceEnd } from '../grammar/source.js';
import type { XmlName } from '../names.js';
import { BaseCursor } from './base-cursor.js';
import type { RawAttribute } from './cursor.js';

/** From this length on, a regular expression is faster than a loop. */
const LONG_TEXT = 48;
// eslint-disable-next-line no-control-regex -- Control characters are among what it looks for.
const NOT_PLAIN = /[\0-\x08\x0b-\x1f&<\]\ud800-\uffff]/g;

/** Reads XML 1.0 with namespaces straight from the text, and refuses all that is not well-formed. */
export class StrictCursor extends BaseCursor {
  private readonly input = this.source.text;
  /** The open elements' names, as their end tags must spell them. */
  private readonly open: string[] = [];
  /** The open element was written as `<a/>`. */
  private selfClosed = false;

  nextChild(expected?: XmlName): boolean {
    if (this.selfClosed) {
      this.selfClosed = false;
      this.leave();
      return false;
    }
    if (this.depth === 0 && this.index !== this.rootStart) return false;
    const { input } = this;
    let index = this.index;
    let code = input.charCodeAt(index);
    while (code <= 0x20 && isSpace(code)) code = input.charCodeAt(++index);
    let next = input.charCodeAt(index + 1);
    if (code !== LESS || next === BANG || next === QUESTION) {
      index = this.passBlank(index);
      next = input.charCodeAt(index + 1);
    }
    this.tagStart = index;
    if (next !== SLASH) {
      this.startTag(index + 1, expected);
      return true;
    }
    this.endTag(index + 2);
    return false;
  }

  override text(): string {
    if (this.selfClosed) return super.text();
    const { input, index } = this;
    const end = plainEnd(input, index);
    if (input.charCodeAt(end) !== LESS || input.charCodeAt(end + 1) !== SLASH) return super.text();
    this.endTag(end + 2);
    return this.source.cutter.cut(index, end);
  }

  characters(): string {
    if (this.selfClosed || this.depth === 0) return '';
    const { input, source } = this;
    for (let value = ''; ;) {
      const start = this.index;
      let end = plainEnd(input, start);
      if (input.charCodeAt(end) === LESS) {
        value += source.cutter.cut(start, end);
      } else {
        end = input.indexOf('<', end);
        if (end < 0) throw source.ended(this.wantedEndTag());
        value += decodeContent(source, source.cutter.cut(start, end), (offset) => start + offset);
      }
      this.index = end;
      const next = input.charCodeAt(end + 1);
      if (next !== BANG && next !== QUESTION) return value;
      this.index = ignorableEnd(source, end);
      if (this.index === end) {
        const section = readCdata(source, end);
        value += detached(section.value);
        this.index = section.end;
      }
    }
  }

  protected override leaveAt(end: number): void {
    this.selfClosed = false;
    super.leaveAt(end);
  }

  protected reenter(tagStart: number): void {
    this.tagStart = tagStart;
    this.startTag(tagStart + 1, undefined);
  }

  /** The index of the next tag, past comments and blank text in any spelling. */
  private passBlank(index: number): number {
    this.index = index;
    const text = this.characters();
    if (spaceEnd(text, 0) < text.length) throw this.strayText(text, index);
    return this.index;
  }

  private startTag(start: number, expected: XmlName | undefined): void {
    const { input } = this;
    const name =
      expected !== undefined && isNameAt(input, start, expected.local) ? expected.local : this.source.name(start);
    const end = start + name.length;
    this.open[this.depth] = name;
    if (input.charCodeAt(end) === GREATER) {
      this.index = end + 1;
      this.selfClosed = false;
      this.enter(name, undefined, expected);
    } else {
      this.enter(name, this.restOfTag(end), expected);
    }
  }

  private restOfTag(index: number): RawAttribute[] | undefined {
    const { input, source } = this;
    let attributes: RawAttribute[] | undefined;
    for (;;) {
      const start = spaceEnd(input, index);
      const code = input.charCodeAt(start);
      if (code === GREATER || code === SLASH) {
        this.selfClosed = code === SLASH;
        this.index = code === SLASH ? this.pass(GREATER, start + 1) : start + 1;
        return attributes;
      }
      if (start === index) throw source.expected('white space, ">" or "/>"', start);
      const name = source.name(start);
      const opening = spaceEnd(input, this.pass(EQUALS, spaceEnd(input, start + name.length)));
      const closing = source.closingQuote(opening);
      const attribute = { name, value: this.attributeValue(opening + 1, closing) };
      if (attributes === undefined) attributes = [attribute];
      else attributes.push(attribute);
      if (attributes.length > source.limits.members) throw source.exceeded('members', start);
      index = closing + 1;
    }
  }

  private attributeValue(start: number, end: number): string {
    const { input } = this;
    const raw = this.source.cutter.cut(start, end);
    for (let i = start; i < end; i++) {
      if (!isPlain(input.charCodeAt(i))) return decodeAttribute(this.source, raw, (offset) => start + offset);
    }
    return raw;
  }

  private endTag(start: number): void {
    const { input } = this;
    const name = this.open[this.depth - 1]!;
    if (!isNameAt(input, start, name)) {
      const found = quote(`</${this.source.name(start)}>`);
      throw this.source.fault(`Expected ${this.wantedEndTag()}, found ${found}`, start - 2);
    }
    const end = start + name.length;
    this.index = input.charCodeAt(end) === GREATER ? end + 1 : this.pass(GREATER, spaceEnd(input, end));
    this.leave();
  }

  private pass(code: number, index: number): number {
    if (this.input.charCodeAt(index) === code) return index + 1;
    throw this.source.expected(quote(String.fromCharCode(code)), index);
  }

  private wantedEndTag(): string {
    return quote(`</${this.open[this.depth - 1]}>`);
  }
}

/** 1 for each ASCII code that needs no second look. Comparisons would mispredict at each space and digit. */
const PLAIN = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  code >= 0x20 && code !== LESS && code !== AMPERSAND && code !== CLOSE_BRACKET ? 1 : 0,
);

/** Whether a character stands for itself wherever it is. */
function isPlain(code: number): boolean {
  return code < 128 ? PLAIN[code] === 1 : code < 0xd800;
}

/** The end of the text at `index` that needs no decoding and no further check. */
function plainEnd(input: string, start: number): number {
  for (let index = start; index < start + LONG_TEXT; index++) {
    const code = input.charCodeAt(index);
    if (!isPlain(code) && code !== 0x0a && code !== 0x09) return index;
  }
  NOT_PLAIN.lastIndex = start + LONG_TEXT;
  return NOT_PLAIN.test(input) ? NOT_PLAIN.lastIndex - 1 : input.length;
}

/** Whether the whole name of the tag at `index` is `name`. */
function isNameAt(input: string, index: number, name: string): boolean {
  const { length } = name;
  for (let i = 0; i < length; i++) if (input.charCodeAt(index + i) !== name.charCodeAt(i)) return false;
  const next = input.charCodeAt(index + length);
  return next === GREATER || next === SLASH || isSpace(next);
}
