import type { Skimmer } from '@polywire/core/adapter';
import { APOSTROPHE, BANG, GREATER, LESS, QUESTION, QUOTE, SLASH } from '../codes.js';
import { nameEnd } from '../names.js';

// Finds where elements end, and no more. Whether they are well-formed is for the cursor to say.

/** Walks the element at `at` and its later siblings. */
export class SiblingSkimmer implements Skimmer {
  constructor(
    protected readonly text: string,
    private at: number,
  ) {}

  get left(): number {
    return this.text.length - this.at;
  }

  step(): boolean {
    const { text } = this;
    for (
      let depth = 0, start;
      (start = text.charCodeAt(this.at) === LESS ? this.at : text.indexOf('<', this.at)) >= 0;
    ) {
      const first = text.charCodeAt(start + 1);
      const isTag = first !== BANG && first !== QUESTION;
      const end = isTag ? tagEnd(text, start + 1) : otherEnd(text, start);
      if (end < 0) break;
      if (isTag && depth === 0 && (first === SLASH || !this.counts(start, end))) return false;
      this.at = end + 1;
      if (isTag && (depth += first === SLASH ? -1 : text.charCodeAt(end - 1) === SLASH ? 0 : 1) === 0) return true;
    }
    this.at = text.length;
    return false;
  }

  /** Whether the sibling with this start tag is an item. */
  protected counts(_start: number, _end: number): boolean {
    return true;
  }
}

/** Stops at the first sibling that may have another name, for items that stand among other members. */
export class NamesakeSkimmer extends SiblingSkimmer {
  private name: string | undefined;

  protected override counts(start: number, end: number): boolean {
    const { text } = this;
    const split = nameEnd(text, start + 1);
    const name = text.slice(start + 1, split);
    return name === (this.name ??= name) && (split === end || !text.slice(split, end).includes('xmlns'));
  }
}

/** The index of the `>` that ends the tag, or -1. */
export function tagEnd(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > GREATER) continue;
    if (code === GREATER) return at;
    if ((code === QUOTE || code === APOSTROPHE) && (at = text.indexOf(text[at]!, at + 1)) < 0) break;
  }
  return -1;
}

/** The same for a comment, a CDATA section or a processing instruction. */
function otherEnd(text: string, start: number): number {
  const ending = text[start + 1] === '?' ? '?>' : text[start + 2] === '[' ? ']]>' : '-->';
  const at = text.indexOf(ending, start + ending.length + 1);
  return at < 0 ? -1 : at + ending.length - 1;
}
