import * as Code from './codes.js';

// Where tokens end, found without a cursor.

export const NON_FINITE = /NaN|-?(?:Infinity|INF)/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
export const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;

export function isDigit(code: number): boolean {
  return code >= Code.ZERO && code <= Code.NINE;
}

/** The end of the comment at `at`, or 0. */
export function commentEnd(text: string, at: number): number {
  return matchEnd(COMMENT, text, at);
}

/** The end of what `pattern` matches at `at`, or 0. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** The end of the string whose content goes on at `start`, or of the text if it is never closed. */
export function stringEnd(text: string, start: number): number {
  for (let quote = start - 1; (quote = text.indexOf('"', quote + 1)) >= 0;) {
    let escapes = quote;
    while (text.charCodeAt(escapes - 1) === Code.BACKSLASH) escapes--;
    if ((quote - escapes) % 2 === 0) return quote + 1;
  }
  return text.length;
}
