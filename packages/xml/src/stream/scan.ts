import type { Scan, Tape } from '@polywire/core/adapter';
import {
  APOSTROPHE,
  BANG,
  CLOSE_BRACKET,
  GREATER,
  HYPHEN,
  OPEN_BRACKET,
  QUESTION,
  QUOTE,
  SLASH,
} from '../syntax/codes.js';
import { tagEnd } from '../syntax/index.js';

// Finds where things end, and no more. Whether they are well-formed is for the cursor to say.

export type Text = Tape<string>;
/** `other` is a comment, a processing instruction, a CDATA section or a part of a DOCTYPE. */
type Markup = 'start' | 'empty' | 'end' | 'other';

/** Moves to the next such character. False at the end of the stream. */
export function* until(tape: Text, character: string): Scan<boolean> {
  for (let at; (at = tape.chunk.indexOf(character, tape.at)) !== tape.at;) {
    tape.at = at < 0 ? tape.chunk.length : at;
    if (at < 0 && !(yield* tape.fill())) return false;
  }
  return true;
}

/** Passes the markup that begins at a `<`, or as much of it as there is. */
export function* passMarkup(tape: Text): Scan<Markup> {
  tape.at++;
  const first = yield* tape.peek();
  if (first !== BANG && first !== QUESTION) {
    const last = yield* passTag(tape, GREATER);
    return first === SLASH ? 'end' : last === SLASH ? 'empty' : 'start';
  }
  tape.at++;
  const second = yield* tape.peek();
  if (first === QUESTION) yield* passEnding(tape, QUESTION, 1);
  else if (second === OPEN_BRACKET) yield* passEnding(tape, CLOSE_BRACKET, 2);
  else if (second === HYPHEN && (yield* tape.skip(2))) yield* passEnding(tape, HYPHEN, 2);
  // The declarations within a DOCTYPE's brackets are markup of their own.
  else yield* passTag(tape, OPEN_BRACKET);
  return 'other';
}

/** Passes the content and the end tag of the element whose start tag was just passed. */
export function* passContent(tape: Text): Scan<void> {
  let depth = 1;
  while ((depth = passWholeTags(tape, depth)) > 0 && (yield* until(tape, '<'))) {
    const markup = yield* passMarkup(tape);
    depth += markup === 'start' ? 1 : markup === 'end' ? -1 : 0;
  }
}

/** Passes up to a `>` or an `ending` outside quotes, and returns the code before it. */
function* passTag(tape: Text, ending: number): Scan<number> {
  let last = 0;
  let quote = 0;
  do {
    for (const { chunk } = tape; tape.at < chunk.length;) {
      const code = chunk.charCodeAt(tape.at++);
      if (quote !== 0) quote = code === quote ? 0 : quote;
      else if (code === QUOTE || code === APOSTROPHE) quote = code;
      else if (code === GREATER || code === ending) return last;
      last = code;
    }
  } while (yield* tape.fill());
  return 0;
}

/** Passes up to a `>` that follows `count` of `delimiter`. */
function* passEnding(tape: Text, delimiter: number, count: number): Scan<void> {
  let run = 0;
  do {
    for (const { chunk } = tape; tape.at < chunk.length;) {
      const code = chunk.charCodeAt(tape.at++);
      if (code === GREATER && run >= count) return;
      run = code === delimiter ? run + 1 : 0;
    }
  } while (yield* tape.fill());
}

/** The usual case, without pausing: text and tags that lie within the chunk. Returns the depth that is left. */
function passWholeTags(tape: Text, outerDepth: number): number {
  const { chunk } = tape;
  let depth = outerDepth;
  for (let start; depth > 0 && (start = chunk.indexOf('<', tape.at)) >= 0 && start + 1 < chunk.length;) {
    const first = chunk.charCodeAt(start + 1);
    const end = first === BANG || first === QUESTION ? -1 : tagEnd(chunk, start + 1);
    if (end < 0) break;
    depth += first === SLASH ? -1 : chunk.charCodeAt(end - 1) === SLASH ? 0 : 1;
    tape.at = end + 1;
  }
  return depth;
}
