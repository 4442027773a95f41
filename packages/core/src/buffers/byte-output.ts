import { type Call, Output } from '../call/session.js';
import { encoder } from '../text/coders.js';
import { type Block, blockOf, borrowBlock, returnBlock } from './block.js';

/** Bytes that are written often, packed so that they are copied four at a time. */
export interface Packed {
  readonly length: number;
  /** Little-endian, with the last one padded with zeros. */
  readonly words: readonly number[];
}

export function packed(content: string | Uint8Array): Packed {
  const bytes = typeof content === 'string' ? encoder.encode(content) : content;
  const words = Array.from({ length: Math.ceil(bytes.length / 4) }, () => 0);
  bytes.forEach((byte, i) => (words[i >> 2]! |= byte << (8 * (i & 3))));
  return { length: bytes.length, words };
}

/** A document being written to a growing buffer. */
export class ByteOutput extends Output {
  declare bytes: Uint8Array;
  declare view: DataView;
  /** The offset of the next byte. */
  declare at: number;
  declare private capacity: number;
  declare private block: Block;

  constructor(call: Call) {
    super(call);
    this.block = borrowBlock(0);
    this.at = 0;
    this.bytes = this.block.bytes;
    this.view = this.block.view;
    this.capacity = this.block.size;
  }

  /** Makes room for more bytes, which may replace `bytes` and `view`. */
  reserve(length: number): void {
    if (this.at + length > this.capacity) this.grow(length);
  }

  byte(byte: number): void {
    if (this.at === this.capacity) this.grow(1);
    this.bytes[this.at++] = byte;
  }

  packed({ length, words }: Packed): void {
    this.reserve(length + 3);
    const { view, at } = this;
    for (let i = 0; i < words.length; i++) view.setInt32(at + 4 * i, words[i]!, true);
    this.at = at + length;
  }

  /** Hands the buffer on to the next output. Copy the document out of it first, and write nothing afterwards. */
  release(): void {
    returnBlock(this.block);
  }

  private grow(length: number): void {
    const { bytes, view } = (this.block = blockOf(Math.max(2 * this.capacity, this.at + length)));
    bytes.set(this.bytes.subarray(0, this.at));
    this.bytes = bytes;
    this.view = view;
    this.capacity = bytes.length;
  }
}
