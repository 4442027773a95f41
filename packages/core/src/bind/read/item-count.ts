import { limitExceeded, type Limits } from '../../errors/limits.js';

/** Walks the items of one collection, from the current one on, without building them and without moving the reader. */
export interface Skimmer {
  /** The bytes or characters ahead of it in the document. */
  readonly left: number;
  /** Passes an item. False where there is none, and in any doubt: it may count too few, but never too many. */
  step(): boolean;
}

/** The count at which the rest of a collection is looked at. */
const LONG = 2 ** 14;
/** How often the pace of the items is taken. */
const SAMPLE = 256;

/** How much each reader may still skim. Unbounded, long lists within each other would take quadratic time. */
const allowances = /* @__PURE__ */ new WeakMap<object, number>();

/**
 * For a format without item counts: call it at each item with the number of items so far. It rejects a collection that
 * exceeds `limits.items` early, before most of it is built.
 */
export function checkItemCount<Reader extends { readonly limits: Limits }>(
  reader: Reader,
  count: number,
  skim: (reader: Reader) => Skimmer,
): void {
  const { limits } = reader;
  if (count >= limits.items || (count === LONG && findsMore(reader, skim(reader), limits.items - count))) {
    throw limitExceeded(limits, 'items');
  }
}

function findsMore(reader: object, skimmer: Skimmer, room: number): boolean {
  const start = skimmer.left;
  const allowance = allowances.get(reader) ?? 2 * start;
  if (allowance <= 0 || start <= room) return false;
  let found = 0;
  while (skimmer.step()) {
    if (++found > room) return true;
    // At this pace the document ends well before the limit, as nearly all do.
    if (found % SAMPLE === 0 && (found * start) / (start - skimmer.left) < room / 2) break;
  }
  allowances.set(reader, allowance - (start - skimmer.left));
  return false;
}
