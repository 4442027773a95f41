import { defaultLimits } from '@polywire/core';
import { type Packed, packed } from '@polywire/core/adapter';
import type { MsgpackInput } from './input.js';
import { MsgpackOutput } from './output.js';

/** Bytes that a model fixes, such as a member's name. They are compared and copied four at a time. */
export class Literal implements Packed {
  readonly length: number;
  readonly words: readonly number[];
  /** The bits of the last word that belong to the literal. */
  private readonly mask: number;

  constructor(write: (output: MsgpackOutput) => void) {
    const output = new MsgpackOutput({ context: {}, limits: defaultLimits, allowLoss: [] });
    write(output);
    const { length, words } = packed(output.finish());
    this.length = length;
    this.words = words;
    this.mask = -1 >>> (8 * (4 * words.length - length));
  }

  static string(text: string): Literal {
    return new Literal((output) => output.string(text));
  }

  /** Steps over these bytes if they come next. */
  takeFrom(input: MsgpackInput): boolean {
    const { words, length } = this;
    const { view, at, size } = input;
    const last = words.length - 1;
    if (at + 4 * words.length > size) return this.takeFromEnd(input);
    for (let i = 0; i < last; i++) if (view.getInt32(at + 4 * i, true) !== words[i]) return false;
    if ((view.getInt32(at + 4 * last, true) & this.mask) !== words[last]) return false;
    input.start = at;
    input.at = at + length;
    return true;
  }

  private takeFromEnd(input: MsgpackInput): boolean {
    for (let i = 0; i < this.length; i++) {
      if (input.bytes[input.at + i] !== ((this.words[i >> 2]! >> (8 * (i & 3))) & 0xff)) return false;
    }
    input.start = input.take(this.length);
    return true;
  }
}
