// A long part of a string is a view of it, and keeps all of it alive.

/** The engine copies shorter parts. */
const SHORTEST_VIEW = 13;
/** To keep this much of a document alive does no harm. */
export const STRETCH = 4096;

/** The same text, without a hold on any string that it was cut from. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

/** Cuts the strings that a program gets out of a document, so that keeping one does not keep the document. */
export class TextCutter {
  /** A copy of a stretch of the text. Cutting many strings from it is faster than copying each. */
  private stretch: string;
  private start = 0;

  constructor(private readonly text: string) {
    this.stretch = text.length <= STRETCH ? text : '';
  }

  cut(start: number, end: number): string {
    if (end - start < SHORTEST_VIEW) return this.text.slice(start, end);
    if (start < this.start || end > this.start + this.stretch.length) {
      this.stretch = detached(this.text.slice(start, Math.max(end, start + STRETCH)));
      this.start = start;
    }
    return this.stretch.slice(start - this.start, end - this.start);
  }
}

/** The engine keeps the text that a regular expression last matched. */
export function forgetLastMatch(): void {
  // A bundler drops this call on a literal, as one without effect.
  new RegExp('^').test('');
}
