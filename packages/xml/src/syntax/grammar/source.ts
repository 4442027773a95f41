import { defaultLimits, PolywireError, type ErrorCode, type Limits, type Position } from '@polywire/core';
import { limitExceeded, positionIn, quote, TextCutter } from '@polywire/core/adapter';
import { nameEnd, startsName } from '../names.js';

export interface ReadOptions {
  readonly limits?: Limits | undefined;
  /** Levels of nested elements, where one level of objects takes several. By default `limits.depth`. */
  readonly elementDepth?: number | undefined;
  /** Accept references such as `&#x1;` to characters that XML forbids. DataContractSerializer writes them. */
  readonly controlCharacters?: boolean | undefined;
  /** Accept white space before the XML declaration, which XML forbids. */
  readonly spaceBeforeDeclaration?: boolean | undefined;
  /** The text is one element out of a larger document, so it has no declaration and no DOCTYPE. */
  readonly fragment?: FragmentContext | undefined;
}

export interface FragmentContext {
  /** The prefixes in scope around the element; `''` is the default namespace. */
  readonly namespaces?: Iterable<readonly [string, string]> | undefined;
  /** Whether `xml:space="preserve"` holds around the element. */
  readonly preservesSpace?: boolean | undefined;
  /** Where the text begins in the larger document. */
  readonly origin?: Position | undefined;
}

class EndOfText extends Error {}

/** Whether the only fault found is that the text stopped, so that more text might mend it. */
export function endedEarly(error: unknown): boolean {
  return error instanceof PolywireError && error.cause instanceof EndOfText;
}

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function spaceEnd(text: string, index: number): number {
  while (index < text.length && isSpace(text.charCodeAt(index))) index++;
  return index;
}

/** The text being read: its smallest tokens, and errors that point into it. */
export class Source {
  readonly limits: Limits;
  readonly cutter: TextCutter;

  constructor(
    readonly text: string,
    readonly options: ReadOptions,
  ) {
    this.limits = options.limits ?? defaultLimits;
    this.cutter = new TextCutter(text);
  }

  /** Whether `token` is at `index`. Text that stops inside the token is an error. */
  has(token: string, index: number): boolean {
    const { text } = this;
    if (text.startsWith(token, index)) return true;
    if (text.length - index < token.length && token.startsWith(text.slice(index))) throw this.ended('more markup');
    return false;
  }

  /** The index after `token`, which must be at `index`. */
  pass(token: string, index: number): number {
    if (!this.has(token, index)) throw this.expected(quote(token), index);
    return index + token.length;
  }

  /** The index of the next `token`, which must exist. */
  find(token: string, from: number): number {
    const index = this.text.indexOf(token, from);
    if (index < 0) throw this.ended(quote(token));
    return index;
  }

  /** The name at `index`, with any prefix. */
  name(index: number): string {
    const end = nameEnd(this.text, index);
    if (!startsName(this.text, index)) throw this.expected('a name', index);
    if (end === this.text.length) throw this.ended('more markup');
    return this.cutter.cut(index, end);
  }

  /** The index of the quote that closes the one at `index`. */
  closingQuote(index: number): number {
    const delimiter = this.text[index];
    if (delimiter !== '"' && delimiter !== "'") throw this.expected('a value in quotes', index);
    return this.find(delimiter, index + 1);
  }

  position(index: number): Position {
    const { line = 1, column = 1 } = positionIn(this.text, index);
    const { line: firstLine = 1, column: firstColumn = 1 } = this.options.fragment?.origin ?? {};
    return { line: firstLine + line - 1, column: line === 1 ? firstColumn + column - 1 : column };
  }

  fault(reason: string, index: number, code: ErrorCode = 'malformed'): PolywireError {
    return new PolywireError(code, reason, this.position(index));
  }

  expected(what: string, index: number): PolywireError {
    if (index >= this.text.length) return this.ended(what);
    return this.fault(`Expected ${what}, found ${quote(this.text.slice(index, index + 20))}`, index);
  }

  ended(what: string): PolywireError {
    return new PolywireError('malformed', `Expected ${what}, found the end of the text. Is the document cut off?`, {
      ...this.position(this.text.length),
      cause: new EndOfText('The text ended too early'),
    });
  }

  exceeded(limit: keyof Limits, index: number): PolywireError {
    const { reason, code } = limitExceeded(this.limits, limit);
    return this.fault(reason, index, code);
  }
}
