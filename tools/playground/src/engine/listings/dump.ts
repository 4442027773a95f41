import { toHex } from '../../hex.js';
import type { Listing, Style } from '../../protocol.js';
import { type Line, listingOf, type Piece } from './listing.js';
import { leafOf } from './objects.js';

const BYTES_PER_LINE = 6;
/** The rest of a long string is in its bytes. */
const LONGEST_NOTE = 60;

/** One item of a binary document: its header, the value that follows, and what they mean. */
export interface Span {
  readonly start: number;
  /** Where the tag, type or length ends and the value begins. */
  readonly body: number;
  readonly end: number;
  /** The columns that the note is indented by. */
  readonly depth: number;
  readonly note: Line;
}

/** Lines of offset, bytes and meaning. The bytes of a value have the colour of its note. */
export function dumpOf(bytes: Uint8Array, spans: Iterable<Span>): Listing {
  const digits = Math.max(3, bytes.length.toString(16).length);
  function* lines(): Generator<Line> {
    for (const { start, body, end, depth, note } of spans) {
      const style = (note.findLast((piece) => typeof piece !== 'string' && piece[0] !== 'comment')?.[0] ??
        'number') as Style;
      for (let from = start; from < end; from += BYTES_PER_LINE) {
        const hex = toHex(bytes.subarray(from, Math.min(from + BYTES_PER_LINE, end)));
        const split = 3 * Math.max(0, body - from);
        const rest = from === start ? [' '.repeat(3 * BYTES_PER_LINE + 1 - hex.length + depth), ...note] : [];
        yield [
          ['comment', from.toString(16).padStart(digits, '0')],
          '  ',
          hex.slice(0, split),
          [style, hex.slice(split)],
          ...rest,
        ];
      }
    }
  }
  return listingOf(lines());
}

export function valueNote(value: unknown): Line {
  if (typeof value === 'bigint') return [['number', String(value)]];
  if (value instanceof Uint8Array) return [['number', counted(value.length, 'byte')]];
  const isLong = typeof value === 'string' && value.length > LONGEST_NOTE;
  return leafOf(isLong ? `${value.slice(0, LONGEST_NOTE)}…` : value) ?? [['number', String(value)]];
}

export function remark(text: string): Piece {
  return ['comment', text];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A property's name, in quotes if it could break the line or be misread. */
export function nameNote(name: string): Piece {
  return ['name', /^[^\s"\p{C}]+$/u.test(name) ? name : JSON.stringify(name)];
}
