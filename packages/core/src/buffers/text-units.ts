import { encoder, isLatin1, slices } from '../text/coders.js';
import { type Block, borrowBlock, returnBlock } from './block.js';
import { fourOf, plainBytesOf } from './words.js';

/** Zeros after the text, at which any scan stops. A word may be read from each of the first four. */
const PADDING = 8;
const PIECE = 1024;
const WIDE = 0xff;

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
    const { bytes, view } = (this.block = borrowBlock(length + 2 * PIECE + 3 * PADDING));
    this.bytes = bytes;
    this.view = view;
    if (slices.latin1Write && slices.ucs2Write) {
      slices.latin1Write.call(bytes, text, 0, length);
      if (!isLatin1(text)) for (let at = 0; at < length; at += PIECE) this.markWide(text, at);
    } else if (encoder.encodeInto(text, bytes.subarray(0, length)).read < length) {
      // Only ASCII fits.
      for (let at = 0; at < length; at++) bytes[at] = Math.min(text.charCodeAt(at), WIDE);
    }
    view.setFloat64(length, 0);
  }

  /** The offset of the next control character or one of two ASCII codes, or else the text's length. */
  plainEnd(start: number, first: number, second: number): number {
    const { view } = this;
    const firsts = fourOf(first);
    const seconds = fourOf(second);
    for (let at = start; ; at += 4) {
      const plain = plainBytesOf(view.getInt32(at, true), firsts, seconds);
      if (plain < 4) return at + plain;
    }
  }

  /** Hands the buffer on to the next call. Read nothing afterwards. */
  release(): void {
    returnBlock(this.block);
  }

  /** Replaces the low byte of each wide unit in one piece. The room after the text takes the piece's whole units. */
  private markWide(text: string, start: number): void {
    const { bytes, view } = this;
    const piece = text.slice(start, start + PIECE);
    const room = text.length + PADDING;
    const end = room + slices.ucs2Write!.call(bytes, piece, room, 2 * piece.length);
    for (let at = room; at < end; at += 16) {
      const bits =
        view.getInt32(at, true) |
        view.getInt32(at + 4, true) |
        view.getInt32(at + 8, true) |
        view.getInt32(at + 12, true);
      if ((bits & 0xff00ff00) === 0) continue;
      for (let high = at + 1; high < Math.min(at + 16, end); high += 2)
        if (bytes[high] !== 0) bytes[start + ((high - room) >> 1)] = WIDE;
    }
  }
}
