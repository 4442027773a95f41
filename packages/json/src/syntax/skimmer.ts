import { checkItemCount, type Skimmer } from '@polywire/core/adapter';
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE, SLASH, SPACE } from './codes.js';
import type { JsonInput } from './input.js';
import { commentEnd, stringEnd } from './tokens.js';

/** Call before each item of an array or member of an object, with the number of those before it. */
export function checkCount(input: JsonInput, count: number): void {
  checkItemCount(input, count, skim);
}

function skim({ text, at }: JsonInput): Skimmer {
  return new CommaSkimmer(text, at);
}

class CommaSkimmer implements Skimmer {
  private closed = false;

  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  get left(): number {
    return this.text.length - this.at;
  }

  step(): boolean {
    if (this.closed) return false;
    const { text } = this;
    let { at } = this;
    let depth = 0;
    // A trailing comma is followed by no item.
    let found = false;
    while (at < text.length && depth >= 0) {
      const code = text.charCodeAt(at++);
      if (code === COMMA && depth === 0) break;
      if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
      else if (code === SLASH) at = commentEnd(text, at - 1) || text.length;
      else if (code > SPACE) found = true;
      if (code === OPEN_ARRAY || code === OPEN_OBJECT) depth++;
      else if (code === QUOTE) at = stringEnd(text, at);
    }
    this.at = at;
    this.closed = depth < 0;
    return found;
  }
}
