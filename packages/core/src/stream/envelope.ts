import { PolywireError, type Position } from '../errors/error.js';
import { holdingLimit, limitExceeded, type Limits } from '../errors/limits.js';
import { locate } from '../errors/path.js';
import type { Units } from './definition.js';
import type { Medium, Pile } from './medium.js';
import type { Piece } from './tape.js';

/** A place where the envelope goes on after something was taken out. */
interface Seam {
  readonly inEnvelope: Position;
  readonly inStream: Position;
}

/** Gathers a document without its items, and knows where its parts stood. */
export class Envelope<Data extends Units> {
  private readonly pile: Pile<Data>;
  private readonly seams: Seam[] = [];
  private end: Position;
  private removed: number | undefined;

  constructor(
    private readonly medium: Medium<Data>,
    private readonly limits: Limits,
  ) {
    this.pile = medium.pile();
    this.end = medium.origin;
  }

  add({ offset, position }: Piece<Data>, data: Data): void {
    const { pile, seams, limits } = this;
    const limit = holdingLimit(limits);
    if (pile.length + data.length > limits[limit]) throw locate(limitExceeded(limits, limit), position);
    if (offset - pile.length !== this.removed) {
      this.removed = offset - pile.length;
      // Two seams are there however short the list.
      if (seams.length > limits.items + 2) throw locate(limitExceeded(limits, 'items'), position);
      seams.push({ inEnvelope: this.end, inStream: position });
    }
    pile.add(data);
    this.end = this.medium.after(this.end, data);
  }

  take(): Data {
    return this.pile.take();
  }

  /** Moves an error from its position in the envelope to that in the stream. */
  relocate(error: PolywireError): PolywireError {
    const { code, reason, path, cause } = error;
    const seam = this.seams.findLast(({ inEnvelope }) => !isBefore(error, inEnvelope));
    if (seam === undefined || (error.line ?? error.offset) === undefined) return error;
    return new PolywireError(code, reason, {
      ...this.medium.shift(error, seam.inEnvelope, seam.inStream),
      path,
      cause,
    });
  }
}

function isBefore(a: Position, b: Position): boolean {
  if (b.offset !== undefined) return a.offset! < b.offset;
  return a.line === b.line ? a.column! < b.column! : a.line! < b.line!;
}
