import { PolywireError, type Position } from '@polywire/core';
import {
  type Call,
  describe,
  Input,
  limitExceeded,
  positionIn,
  quote,
  TextCutter,
  TextUnits,
  wrongType,
} from '@polywire/core/adapter';
import type { JsonOptions } from '../options.js';
import * as Code from './codes.js';
import { commentEnd, ESCAPE, isDigit, matchEnd, NON_FINITE, stringEnd } from './tokens.js';
import type { Word } from './word.js';

/** What is read beyond RFC 8259. */
export type Syntax = Pick<JsonOptions, 'comments' | 'trailingCommas' | 'bareNonFinite'> & {
  /** The text was made from parsed values, so its numbers have been through a double and it has no positions. */
  readonly parsed?: boolean;
};

/** A strict scanner. Each method skips the white space before its token; `expected` is for the error. */
export class JsonInput extends Input {
  at = 0;
  /** Where the last token began. */
  token = 0;
  /** The name of the member whose value comes next. */
  name = '';
  /** The entries for the member that takes the rest of the object just read. */
  rest: unknown = undefined;
  /** Where the last object that began with its tag starts, and where that tag ends, so that it is read only once. */
  taggedObject = -1;
  afterTag = 0;
  /** Where containers that were skipped while looking ahead end, by their start. */
  ends: Map<number, number> | undefined;
  /** A running count of the characters that `ends` jumps over. */
  covered = 0;
  /** The text's units as bytes, with zeros after them. */
  readonly codes: Uint8Array;
  private readonly units: TextUnits;
  private readonly cutter: TextCutter;

  constructor(
    call: Call,
    readonly text: string,
    readonly syntax: Syntax,
  ) {
    super(call);
    this.units = new TextUnits(text);
    this.codes = this.units.bytes;
    this.cutter = new TextCutter(text);
  }

  mark(): number {
    this.lookingAhead = true;
    return this.at;
  }

  reset(mark: unknown): void {
    this.lookingAhead = false;
    this.token = this.at = mark as number;
  }

  position(): Position {
    return this.syntax.parsed ? {} : positionIn(this.text, this.token);
  }

  /** The first character of the next token. */
  peek(): number {
    const code = this.codes[(this.token = this.at)]!;
    return code > Code.SPACE && code !== Code.SLASH ? code : this.skipSpace();
  }

  /** Steps over the bracket that begins a value. */
  open(bracket: number, expected: string): void {
    if (this.peek() !== bracket) throw this.unexpected(expected);
    this.at++;
  }

  /** Steps to the next item or member, or else over the closing bracket. */
  more(close: number, first: boolean): boolean {
    let code = this.peek();
    if (code !== close && !first) {
      if (code !== Code.COMMA) throw this.malformed(`"," or "${String.fromCharCode(close)}"`);
      const comma = this.at++;
      code = this.peek();
      if (code === close && !this.syntax.trailingCommas)
        throw this.forbidden('a trailing comma', 'trailingCommas', comma);
    }
    if (code !== close) return true;
    this.at++;
    return false;
  }

  /** A member's name, with the colon after it. */
  key(): string {
    if (this.peek() !== Code.QUOTE) throw this.malformed('a name in double quotes');
    const start = this.at;
    const name = this.string('a name');
    if (this.peek() !== Code.COLON) throw this.malformed('":"');
    this.at++;
    this.token = start;
    return name;
  }

  string(expected: string): string {
    if (this.peek() !== Code.QUOTE) throw this.unexpected(expected);
    const start = this.at + 1;
    const at = this.units.plainEnd(start, Code.QUOTE, Code.BACKSLASH);
    if (this.codes[at] !== Code.QUOTE) return this.otherString(at);
    this.at = at + 1;
    return this.cutter.cut(start, at);
  }

  /** The text of a number. */
  number(expected: string): string {
    const first = this.peek();
    const { codes, at: start } = this;
    let at = first === Code.MINUS ? start + 1 : start;
    if (!isDigit(codes[at]!)) return this.nonFinite(expected);
    if (codes[at] === Code.ZERO && isDigit(codes[at + 1]!)) throw this.malformed('a number without a leading zero');
    at = this.digits(at);
    if (codes[at] === Code.POINT) at = this.digits(at + 1);
    if ((codes[at]! | 0x20) === Code.LETTER_E) {
      const sign = codes[++at];
      at = this.digits(sign === Code.PLUS || sign === Code.MINUS ? at + 1 : at);
    }
    if (at - start > this.limits.numberLength) throw limitExceeded(this.limits, 'numberLength');
    this.at = at;
    return this.cutter.cut(start, at);
  }

  /** Steps over `word` if the text goes on with it. */
  take(word: string): boolean {
    const { text, at } = this;
    for (let i = 0; i < word.length; i++) if (text.charCodeAt(at + i) !== word.charCodeAt(i)) return false;
    this.at = at + word.length;
    return true;
  }

  /** The same for a word that is looked for often. */
  takeWord(word: Word): boolean {
    if (word.isOdd) return this.take(word.text);
    const end = this.at + word.length;
    if (end > this.text.length || !word.isIn(this.units.view, this.at)) return false;
    this.at = end;
    return true;
  }

  /** `true`, `false` or `null`; `undefined` where none of them comes next. */
  literal(): boolean | null | undefined {
    const code = this.peek();
    if (code === Code.LETTER_T) return this.take('true') || undefined;
    if (code === Code.LETTER_F) return this.take('false') ? false : undefined;
    return this.take('null') ? null : undefined;
  }

  /** Refuses anything but white space, and then does what `release` does. */
  end(expected = 'the end of the document'): void {
    if (this.skipSpace() !== Code.END_OF_TEXT) throw this.malformed(expected);
    this.release();
  }

  /** Hands the buffer on to the next call. Read nothing afterwards. */
  release(): void {
    this.units.release();
  }

  /** The error for the next token: another kind of value, or none at all. */
  unexpected(expected: string): PolywireError {
    const code = this.peek();
    if (code === Code.OPEN_OBJECT) return wrongType(expected, 'an object');
    if (code === Code.OPEN_ARRAY) return wrongType(expected, 'an array');
    if (code === Code.QUOTE) return wrongType(expected, describe(this.string(expected)));
    if (isDigit(this.text.charCodeAt(code === Code.MINUS ? this.at + 1 : this.at))) {
      return wrongType(expected, `the number ${this.number(expected).slice(0, 60)}`);
    }
    const literal = this.literal();
    return literal === undefined ? this.malformed(expected) : wrongType(expected, describe(literal));
  }

  malformed(expected: string, at = this.at): PolywireError {
    this.token = at;
    const word = /^(?:[\w.+-]+|.)/su.exec(this.text.slice(at, at + 20))?.[0];
    const found = word === undefined ? 'the end of the document' : quote(word);
    return new PolywireError('malformed', `Expected ${expected}, found ${found}`);
  }

  private forbidden(what: string, option: keyof Syntax, at: number): PolywireError {
    this.token = at;
    return new PolywireError('malformed', `JSON does not allow ${what}. To read it, set ${option}: true`);
  }

  private skipSpace(): number {
    const { text, codes } = this;
    let { at } = this;
    for (; at < text.length; at++) {
      const code = codes[at];
      if (code === Code.SPACE || code === 0x0a || code === 0x0d || code === 0x09) continue;
      if (code !== Code.SLASH || !/[/*]/.test(text.charAt(at + 1))) break;
      if (!this.syntax.comments) throw this.forbidden('a comment', 'comments', at);
      const end = commentEnd(text, at);
      if (end === 0) throw this.malformed('the end of the comment', text.length);
      at = end - 1;
    }
    this.token = this.at = at;
    return at < text.length ? codes[at]! : Code.END_OF_TEXT;
  }

  private digits(start: number): number {
    const { codes } = this;
    let at = start;
    while (isDigit(codes[at]!)) at++;
    if (at === start) throw this.malformed('a digit', at);
    return at;
  }

  private nonFinite(expected: string): string {
    const end = matchEnd(NON_FINITE, this.text, this.at);
    if (end === 0) throw this.unexpected(expected);
    const name = this.text.slice(this.at, end);
    if (!this.syntax.bareNonFinite) throw this.forbidden(`${name} without quotes`, 'bareNonFinite', this.at);
    this.at = end;
    return name;
  }

  /** Lets the engine check and decode a string that has escapes. It is plain up to `at`. */
  private otherString(at: number): string {
    const end = stringEnd(this.text, at);
    try {
      const value = JSON.parse(this.text.slice(this.token, end)) as string;
      this.at = end;
      return value;
    } catch (error) {
      throw this.faultInString(at) ?? error;
    }
  }

  /** The engine's own error has no position that can be relied on. */
  private faultInString(at: number): PolywireError | undefined {
    const { text } = this;
    for (let code; (code = text.charCodeAt(at)) !== Code.QUOTE;) {
      if (!(code >= Code.SPACE)) return this.malformed('a closing quote, or an escape for a control character', at);
      const next = code === Code.BACKSLASH ? matchEnd(ESCAPE, text, at + 1) : at + 1;
      if (next === 0) return this.malformed('an escape such as \\n or \\u00e9', at + 1);
      at = next;
    }
    return undefined;
  }
}
