import type { Scan, Tape } from '@polywire/core/adapter';
import * as Code from '../syntax/codes.js';

// Finds where things end, and no more. Whether they are valid is for the codec's reader to say.

const STAR = 0x2a;
const LINE_END = /[\r\n]/g;
const BARE_END = /[ \t\r\n,\]}/]/g;
const NOT_SPACE = /[^ \t\r\n]/g;

/** Moves to the next match of a pattern for one character, and returns its code. */
function* until(tape: Tape<string>, pattern: RegExp): Scan<number> {
  do {
    pattern.lastIndex = tape.at;
    if (pattern.test(tape.chunk)) return tape.chunk.charCodeAt((tape.at = pattern.lastIndex - 1));
    tape.at = tape.chunk.length;
  } while (yield* tape.fill());
  return Code.END_OF_TEXT;
}

export function passLine(tape: Tape<string>): Scan<number> {
  return until(tape, LINE_END);
}

export function passSpace(tape: Tape<string>): Scan<number> {
  return until(tape, NOT_SPACE);
}

/** Passes white space and comments, and returns the code after them. */
export function* passBlank(tape: Tape<string>): Scan<number> {
  let code;
  while ((code = yield* passSpace(tape)) === Code.SLASH) yield* passComment(tape);
  return code;
}

/** Passes a slash, and the comment that it begins, if any. */
export function* passComment(tape: Tape<string>): Scan<void> {
  tape.at++;
  const kind = yield* tape.peek();
  if (kind === Code.SLASH) yield* passLine(tape);
  if (kind !== STAR) return;
  tape.at++;
  for (let previous = 0, code; (code = yield* tape.peek()) !== Code.END_OF_TEXT; previous = code) {
    tape.at++;
    if (code === Code.SLASH && previous === STAR) return;
  }
}

/** Passes the value that begins with `first`. False for a number or a word that the stream may have cut short. */
export function* passValue(tape: Tape<string>, first: number): Scan<boolean> {
  if (first === Code.END_OF_TEXT) return false;
  if (first !== Code.QUOTE && first !== Code.OPEN_OBJECT && first !== Code.OPEN_ARRAY) {
    tape.at++;
    return (yield* until(tape, BARE_END)) !== Code.END_OF_TEXT;
  }
  const nesting: Nesting = { depth: 0, inString: false, escaped: false };
  while (!passNested(tape, nesting)) {
    if (tape.at < tape.chunk.length) yield* passComment(tape);
    else if (!(yield* tape.fill())) break;
  }
  return true;
}

interface Nesting {
  depth: number;
  inString: boolean;
  escaped: boolean;
}

/** True at the end of the value; false at a comment or the end of the chunk. */
function passNested(tape: Tape<string>, nesting: Nesting): boolean {
  const { chunk } = tape;
  let { at } = tape;
  let { depth, inString, escaped } = nesting;
  let done = false;
  for (; at < chunk.length && !done; at++) {
    const code = chunk.charCodeAt(at);
    if (escaped) escaped = false;
    else if (code === Code.QUOTE) done = !(inString = !inString) && depth === 0;
    else if (inString) {
      escaped = code === Code.BACKSLASH;
      // A string that lacks its closing quote must not swallow the items after it.
      done = code < Code.SPACE;
    } else if (code === Code.OPEN_OBJECT || code === Code.OPEN_ARRAY) depth++;
    else if (code === Code.CLOSE_OBJECT || code === Code.CLOSE_ARRAY) done = --depth === 0;
    else if (code === Code.SLASH) break;
  }
  tape.at = at;
  nesting.depth = depth;
  nesting.inString = inString;
  nesting.escaped = escaped;
  return done;
}
