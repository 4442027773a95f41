import type { Call, Input } from '../call/session.js';
import { PolywireError, type Position } from '../errors/error.js';
import { holdingLimit, limitExceeded } from '../errors/limits.js';
import { locate, within } from '../errors/path.js';
import type { PieceReader, Units } from './definition.js';
import { Envelope } from './envelope.js';
import type { Medium, Pile } from './medium.js';

/** A step of a splitter, which pauses wherever it waits for the next chunk. Run one with `yield*`. */
export type Scan<Result> = Generator<undefined, Result, void>;

/** A stretch of the stream. It may share memory with the current chunk. */
export interface Piece<Data> {
  readonly data: Data;
  readonly offset: number;
  readonly position: Position;
}

// The pieces of a chunk wait together. As literals, the engine could take them for long-lived and make them all among the
// old objects, where even dead ones keep their data alive. It never does that with instances.

class CutPiece<Data> implements Piece<Data> {
  constructor(
    readonly data: Data,
    readonly offset: number,
    readonly position: Position,
  ) {}
}

/** @internal */
export class ItemPiece<Data> {
  constructor(
    readonly piece: Piece<Data>,
    readonly reader: PieceReader<Data>,
    readonly index: number,
  ) {}
}

/** A stream as a splitter sees it. The splitter moves `at` through `chunk`, and cuts off what it has passed. */
export class Tape<Data extends Units> {
  chunk: Data;
  at = 0;
  /** Set by the splitter, for the paths of errors. */
  inList = false;
  /** @internal No chunk will follow. */
  ended = false;
  /** The number of items so far. */
  count = 0;
  /** @internal The items that await reading. */
  readonly items: ItemPiece<Data>[] = [];
  /** @internal */
  readonly envelope: Envelope<Data>;
  /** The uncut piece is `carried`, and the chunk from `start` to `at`. */
  private readonly carried: Pile<Data>;
  private start = 0;
  private pieceOffset = 0;
  private position: Position;

  /** @internal */
  constructor(
    private readonly medium: Medium<Data>,
    readonly call: Call,
    private readonly listPath: readonly string[],
  ) {
    this.chunk = medium.empty;
    this.carried = medium.pile();
    this.position = medium.origin;
    this.envelope = new Envelope(medium, call.limits);
  }

  /** The number of characters or bytes before `at`, in the whole stream. */
  get offset(): number {
    return this.pieceOffset + this.carried.length + this.at - this.start;
  }

  /** Waits until there is something at `at`. False at the end of the stream. */
  *fill(): Scan<boolean> {
    while (this.at >= this.chunk.length) {
      if (this.ended) return false;
      this.expect(0);
      this.carried.add(this.medium.slice(this.chunk, this.start));
      this.chunk = this.medium.empty;
      this.start = this.at = 0;
      yield;
    }
    return true;
  }

  /** The character code or byte at `at`, or -1 at the end of the stream. */
  *peek(): Scan<number> {
    if (this.at >= this.chunk.length && !(yield* this.fill())) return -1;
    const { chunk, at } = this;
    return typeof chunk === 'string' ? chunk.charCodeAt(at) : chunk[at]!;
  }

  /** Passes this many characters or bytes. False if the stream ends before. */
  *skip(length: number): Scan<boolean> {
    this.expect(length);
    let left = length;
    while (left > this.chunk.length - this.at) {
      left -= this.chunk.length - this.at;
      this.at = this.chunk.length;
      if (!(yield* this.fill())) return false;
    }
    this.at += left;
    return true;
  }

  /** All that was passed since the last cut. It is dropped unless it goes to `item` or `keep`. */
  cut(): Piece<Data> {
    this.expect(0);
    const { medium, carried, position, pieceOffset: offset } = this;
    let data = medium.slice(this.chunk, this.start, this.at);
    if (carried.length > 0) {
      carried.add(data);
      data = carried.take();
    }
    this.start = this.at;
    this.pieceOffset += data.length;
    this.position = medium.after(position, data);
    return new CutPiece(data, offset, position);
  }

  item(piece: Piece<Data>, reader: PieceReader<Data>): void {
    this.items.push(new ItemPiece(piece, reader, this.count++));
  }

  /** Adds a piece to the document around the items, or `data` in its stead. */
  keep(piece: Piece<Data> = this.cut(), data: Data = piece.data): void {
    this.envelope.add(piece, data);
  }

  /** Reads at once a piece of the list that is no item, so that the codec's own reader refuses what is wrong in it. */
  check(piece: Piece<Data>, reader: PieceReader<Data>): void {
    let input: Input | undefined;
    try {
      reader.read((input = reader.input(piece.data, this.call)), this.count);
    } catch (error) {
      throw this.locate(error, piece, input, this.listPath);
    }
  }

  /** The error for a malformed piece, the uncut one. */
  fault(reason: string): PolywireError {
    this.expect(0);
    return this.here(new PolywireError('malformed', reason));
  }

  /** @internal An error at the start of the uncut piece. */
  here(error: unknown): PolywireError {
    const path = this.inList ? [...this.listPath, this.count] : [];
    return this.locate(error, { position: this.position }, undefined, path);
  }

  /** @internal Gives an error from within a piece its path and position in the stream. */
  locate(
    error: unknown,
    { position }: Pick<Piece<Data>, 'position'>,
    input: Input | undefined,
    path: readonly (string | number)[],
  ): PolywireError {
    const located = locate(path.reduceRight(within, error), input?.position());
    const { code, reason, cause } = located;
    const place = this.medium.shift(located, this.medium.origin, position);
    return new PolywireError(code, reason, { ...place, path: located.path, cause });
  }

  private expect(more: number): void {
    const { limits } = this.call;
    const limit = holdingLimit(limits);
    if (this.offset - this.pieceOffset + more > limits[limit]) throw this.here(limitExceeded(limits, limit));
  }
}
