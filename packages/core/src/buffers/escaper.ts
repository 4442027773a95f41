import { isLatin1, slices } from '../text/coders.js';
import type { TextOutput } from './text-output.js';

/** Below this length, the calls into the platform cost more than they save. */
const LONG_TEXT = 64;
const PIECE = 4096;
const LONGEST_ESCAPE = 8;

/** What one escaper has learnt of its function, from the characters that it has met. */
interface Escapes {
  readonly escape: (text: string) => string;
  readonly singles: string[];
  /** What each pair of codes becomes, if that fits a little-endian word; otherwise 0. */
  readonly pairs: Int32Array;
}

/** Returns the number of characters written. */
type PieceWriter = (output: TextOutput, piece: string, escapes: Escapes) => number;

let writePiece: PieceWriter | undefined;

/**
 * Creates a function that writes what `escape` gives, several times faster for long text, and returns its length.
 * `escape` must replace characters one by one. Up to U+00FF, it keeps each or replaces it by two to eight ASCII characters.
 */
export function escaper(escape: (text: string) => string): (output: TextOutput, text: string) => number {
  let escapes: Escapes | undefined;
  return (output, text) => {
    if (text.length < LONG_TEXT || !slices.latin1Write || !isLatin1(text)) {
      const escaped = escape(text);
      output.raw(escaped);
      return escaped.length;
    }
    escapes ??= { escape, singles: [], pairs: new Int32Array(2 ** 16) };
    writePiece ??= pieceWriter();
    let written = 0;
    for (let at = 0; at < text.length; at += PIECE) written += writePiece(output, text.slice(at, at + PIECE), escapes);
    return written;
  };
}

/** Called once: the engine builds the constants of an only closure into its code, which halves the time of the loop. */
function pieceWriter(): PieceWriter {
  /** A piece of text, and after it the same piece with its escapes. */
  const buffer = new ArrayBuffer((1 + LONGEST_ESCAPE) * PIECE + 4);
  const bytes = new Uint8Array(buffer);
  const view = new DataView(buffer);
  /** The bytes of a word up to its last that is not zero. */
  const lengthOf = (word: number): number => 4 - (Math.clz32(word) >> 3);

  function putOne(at: number, code: number, { escape, singles }: Escapes): number {
    const escaped = (singles[code] ??= escape(String.fromCharCode(code)));
    for (let i = 0; i < escaped.length; i++) bytes[at++] = escaped.charCodeAt(i);
    return at;
  }

  function putPair(at: number, pair: number, escapes: Escapes): number {
    view.setInt32(at, 0);
    const end = putOne(putOne(at, pair & 0xff, escapes), pair >> 8, escapes);
    const word = view.getInt32(at, true);
    if (lengthOf(word) === end - at) escapes.pairs[pair] = word;
    return end;
  }

  function keepsWord(at: number, pairs: Int32Array): boolean {
    const codes = view.getInt32(at, true);
    const first = pairs[codes & 0xffff]!;
    const second = pairs[codes >>> 16]!;
    return first === (codes & 0xffff) && second === codes >>> 16 && first !== 0 && second !== 0;
  }

  /** Whether the piece is known to stay as it is. Most do, and then need no copy. */
  function isKept(length: number, pairs: Int32Array): boolean {
    for (let at = 0; at < length - 4; at = (at + 4) | 0) if (!keepsWord(at, pairs)) return false;
    return length >= 4 && keepsWord(length - 4, pairs);
  }

  return (output, piece, escapes) => {
    const { pairs } = escapes;
    const length = slices.latin1Write!.call(bytes, piece, 0, piece.length) | 0;
    if (isKept(length, pairs)) {
      output.raw(piece);
      return length;
    }
    let to = length;
    for (let from = 0; from < length; from += 2) {
      // With pairs from a table, there is no branch to mispredict at each escape.
      for (; from < length - 3; from = (from + 4) | 0) {
        const codes = view.getInt32(from, true);
        const first = pairs[codes & 0xffff]!;
        const second = pairs[codes >>> 16]!;
        if (first === 0 || second === 0) break;
        view.setInt32(to, first, true);
        to = (to + lengthOf(first)) | 0;
        view.setInt32(to, second, true);
        to = (to + lengthOf(second)) | 0;
      }
      if (from < length - 1) to = putPair(to, view.getUint16(from, true), escapes) | 0;
      else if (from < length) to = putOne(to, bytes[from]!, escapes) | 0;
    }
    output.latin1(new Uint8Array(buffer, length, to - length));
    return to - length;
  };
}
