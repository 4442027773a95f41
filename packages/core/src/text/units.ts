import { type Block, borrowBlock, returnBlock } from '../buffers/block.js';
import { encoder, isLatin1, slices } from './coders.js';
import { fourOf, narrowed, plainBytesOf } from './words.js';

/** Zeros after the text, at which any scan stops. A word may be read from each of the first four. */
const PADDING = 8;
const PIECE = 2048;

/**
 * A copy of a text with one byte for each UTF-16 unit, which a scanner reads several times faster than the string. A
 * unit beyond ASCII is some byte above 127. Zeros follow the last one.
 */
export class TextUnits {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  private readonly block: Block;

  constructor(text: string) {
    const { length } = text;
    const { bytes, view } = (this.block = borrowBlock(length + PADDING + 2 * Math.min(length, PIECE)));
    this.bytes = bytes;
    this.view = view;
    if (slices.latin1Write && isLatin1(text)) slices.latin1Write.call(bytes, text, 0, length);
    else for (let at = 0; at < length; at += PIECE) this.copy(text.slice(at, at + PIECE), at);
    view.setFloat64(length, 0);
  }

  /** The offset of the next control character or one of two ASCII codes, or else the text's length. */
  plainEnd(start: number, first: number, second: number): number {
    const { view } = this;
    const firsts = fourOf(first);
    const seconds = fourOf(second);
    for (let at = start; ; at += 4) {
      const plain = plainBytesOf(view.getInt32(at, true), firsts, seconds, seconds);
      if (plain < 4) return at + plain;
    }
  }

  /** Hands the buffer on to the next call. Read nothing afterwards. */
  release(): void {
    returnBlock(this.block);
  }

  private copy(piece: string, start: number): void {
    const { bytes, view } = this;
    const { length } = piece;
    if (slices.ucs2Write) {
      slices.ucs2Write.call(bytes, piece, start, 2 * length);
      // In place, since each word is read before it is overwritten.
      for (let to = start, from = start; to < start + length; to += 4, from += 8)
        view.setInt32(to, narrowed(view.getInt32(from, true), view.getInt32(from + 4, true)), true);
    } else if (!fitsAsUtf8(piece, bytes.subarray(start, start + length))) {
      for (let i = 0; i < length; i++) bytes[start + i] = Math.min(piece.charCodeAt(i), 0xff);
    }
  }
}

/** Encodes the text, which fits only if it is ASCII. */
function fitsAsUtf8(text: string, target: Uint8Array): boolean {
  return encoder.encodeInto(text, target).read === text.length;
}
