import { isLatin1, slices } from '../text/coders.js';
import { type Block, blockOf } from './block.js';
import { packed } from './byte-output.js';
import { fourOf, plainBytesOf } from './words.js';

/** Below this length, the calls into the platform cost more than they save. */
const LONG_TEXT = 64;
const PIECE = 4096;
const LONGEST_ESCAPE = 8;

/** A piece of text, and after it the same piece with its escapes. */
let scratch: Block | undefined;

/**
 * Creates a function that gives what `escape` gives, several times faster for long text. `escape` must replace
 * characters one by one. Up to U+00FF it may change only control characters and `specials`, which are one to three
 * ASCII characters, each to between two and eight ASCII characters.
 */
export function escaper(specials: string, escape: (text: string) => string): (text: string) => string {
  const { latin1Slice, latin1Write } = slices;
  if (!latin1Slice || !latin1Write) return escape;
  const wanted = Int32Array.from([0, 1, 2], (i) => fourOf(specials.charCodeAt(i % specials.length)));
  /** For each code that has been met: the length of its escape, and its two words. */
  const escapes = new Int32Array(3 * 128);

  function learn(code: number): number {
    const { length, words } = packed(escape(String.fromCharCode(code)));
    escapes.set([length, ...words], 3 * code);
    return length;
  }

  function escapePiece(text: string): string {
    const { bytes, view } = (scratch ??= blockOf((1 + LONGEST_ESCAPE) * PIECE + 16));
    const length = latin1Write!.call(bytes, text, 0, text.length);
    // The last word may reach past the text, and must find nothing there.
    view.setInt32(length, -1);
    const first = wanted[0]!;
    const second = wanted[1]!;
    const third = wanted[2]!;
    const start = length + 4;
    let from = 0;
    let to = start;
    while (from < length) {
      const word = view.getInt32(from, true);
      const plain = plainBytesOf(word, first, second, third);
      view.setInt32(to, word, true);
      from += plain;
      to += plain;
      if (plain === 4) continue;
      const code = bytes[from++]!;
      const size = escapes[3 * code] || learn(code);
      view.setInt32(to, escapes[3 * code + 1]!, true);
      view.setInt32(to + 4, escapes[3 * code + 2]!, true);
      to += size;
    }
    return to - start === from ? text : latin1Slice!.call(bytes, start, to - (from - length));
  }

  return (text) => {
    if (text.length < LONG_TEXT || !isLatin1(text)) return escape(text);
    let escaped = '';
    for (let at = 0; at < text.length; at += PIECE) escaped += escapePiece(text.slice(at, at + PIECE));
    return escaped;
  };
}
