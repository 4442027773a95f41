import type { Position } from '../errors/error.js';
import { encoder } from '../text/coders.js';
import { detached } from '../text/cutter.js';
import { positionIn } from '../text/position.js';
import type { Units } from './definition.js';

/** All that differs between text and bytes. */
export interface Medium<Data extends Units> {
  readonly empty: Data;
  readonly origin: Position;
  slice(data: Data, start: number, end?: number): Data;
  pile(): Pile<Data>;
  /** The position after `data`, which stands at `start`. */
  after(start: Position, data: Data): Position;
  /** Where a position within a piece is, given where the piece begins in its own count and in the stream's. */
  shift(position: Position, from: Position, to: Position): Position;
  toBytes(data: Data): Uint8Array;
}

/** Gathers copies of data, in time linear in their length. */
export interface Pile<Data> {
  length: number;
  add(data: Data): void;
  /** Empties the pile. */
  take(): Data;
}

export const text: Medium<string> = {
  empty: '',
  origin: { line: 1, column: 1 },
  slice: (data, start, end) => detached(data.slice(start, end)),
  pile: () => new TextPile(),
  after(start, data) {
    if (data.includes('\r')) return text.shift(positionIn(data, data.length), text.origin, start);
    let line = start.line!;
    let last = -start.column!;
    for (let at = -1; (at = data.indexOf('\n', at + 1)) >= 0; last = at) line++;
    return new TextPosition(line, data.length - last);
  },
  shift: ({ line = 1, column = 1 }, from, to) =>
    new TextPosition(line - from.line! + to.line!, line === from.line ? column - from.column! + to.column! : column),
  toBytes: (data) => encoder.encode(data),
};

export const bytes: Medium<Uint8Array> = {
  empty: /* @__PURE__ */ new Uint8Array(0),
  origin: { offset: 0 },
  slice: (data, start, end) => data.subarray(start, end),
  pile: () => new BytePile(),
  after: (start, data) => new BytePosition(start.offset! + data.length),
  shift: ({ offset = 0 }, from, to) => ({ offset: offset - from.offset! + to.offset! }),
  toBytes: (data) => data,
};

// Classes, for the reason given at `CutPiece`: every piece has a position.

class TextPosition implements Position {
  constructor(
    readonly line: number,
    readonly column: number,
  ) {}
}

class BytePosition implements Position {
  constructor(readonly offset: number) {}
}

/** Tiny parts cost far more than their text, so this many are joined into one. */
const PARTS_PER_RUN = 1024;

class TextPile implements Pile<string> {
  length = 0;
  private runs: string[] = [];
  private parts: string[] = [];

  add(data: string): void {
    this.length += data.length;
    if (this.parts.push(data) === PARTS_PER_RUN) this.runs.push(this.parts.splice(0).join(''));
  }

  take(): string {
    this.length = 0;
    return this.runs.splice(0).concat(this.parts.splice(0)).join('');
  }
}

class BytePile implements Pile<Uint8Array> {
  length = 0;
  private buffer = bytes.empty;

  add(data: Uint8Array): void {
    const end = this.length + data.length;
    if (end > this.buffer.length) {
      const larger = new Uint8Array(Math.max(end, 2 * this.buffer.length));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(data, this.length);
    this.length = end;
  }

  take(): Uint8Array {
    const data = this.buffer.slice(0, this.length);
    this.length = 0;
    return data;
  }
}
