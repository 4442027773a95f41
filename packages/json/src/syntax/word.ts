import { packed } from '@polywire/core/adapter';

/** Text that is looked for often, such as a member's name with its punctuation. It is compared four units at a time. */
export class Word {
  readonly length: number;
  /** Bytes do not tell this text from others, because it is too short or goes beyond ASCII. */
  readonly isOdd: boolean;
  private readonly words: readonly number[];
  /** The last four units, which may overlap the word before them. */
  private readonly last: number;

  constructor(readonly text: string) {
    const { length, words } = packed(text);
    this.length = text.length;
    this.isOdd = length < 4 || length !== text.length;
    this.words = words;
    this.last = packed(text.slice(-4)).words[0]! | 0;
  }

  /** The view must have room for the word from `at` on. */
  isIn(view: DataView, at: number): boolean {
    const { words } = this;
    const lastAt = at + this.length - 4;
    if (view.getInt32(lastAt, true) !== this.last) return false;
    for (let i = 0; at < lastAt; at += 4) if (view.getInt32(at, true) !== words[i++]) return false;
    return true;
  }
}
