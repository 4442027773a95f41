import type { Listing, Style } from '../../protocol.js';

/** The characters of a result that the page shows. Copy and Download give all of it. */
const PREVIEW = 200_000;

export type Piece = string | readonly [style: Style, text: string];
export type Line = readonly Piece[];

export function plainListing(text: string): Listing {
  return { text: text.slice(0, PREVIEW), marks: [], isCut: text.length > PREVIEW };
}

/** Takes only as many lines as are shown. */
export function listingOf(lines: Iterable<Line>): Listing {
  let text = '';
  const marks = [];
  for (const line of lines) {
    if (text !== '') text += '\n';
    for (const piece of line) {
      const from = text.length;
      text += textOf(piece).slice(0, Math.max(0, PREVIEW - from));
      if (typeof piece !== 'string' && text.length > from) marks.push({ from, to: text.length, style: piece[0] });
    }
    if (text.length >= PREVIEW) return { text, marks, isCut: true };
  }
  return { text, marks, isCut: false };
}

export function textOf(piece: Piece): string {
  return typeof piece === 'string' ? piece : piece[1];
}
