import { joined, varintOf } from './bytes.js';

interface Late {
  /** Where the message's fields start. The byte before them stands in for the length. */
  readonly start: number;
  readonly length: number;
  /** The bytes that this length and those within the message will add. */
  readonly growth: number;
}

/**
 * The lengths of large messages, put in when the document is finished. Making room for each at once would move a
 * message's bytes again at every level around it.
 */
export class LateLengths {
  private readonly all: Late[] = [];
  /** Those that no message has closed around yet, in their order. */
  private readonly outermost: Late[] = [];

  add(start: number, end: number): void {
    const { outermost } = this;
    let inner = 0;
    while (outermost.length > 0 && outermost.at(-1)!.start > start) inner += outermost.pop()!.growth;
    const length = end - start + inner;
    const late = { start, length, growth: inner + varintOf(length).length - 1 };
    outermost.push(late);
    this.all.push(late);
  }

  /** A copy of the document with the lengths in place. */
  completed(draft: Uint8Array): Uint8Array {
    const parts: ArrayLike<number>[] = [];
    let from = 0;
    for (const { start, length } of this.all.sort((a, b) => a.start - b.start)) {
      parts.push(draft.subarray(from, start - 1), varintOf(length));
      from = start;
    }
    parts.push(draft.subarray(from));
    return joined(parts);
  }
}
