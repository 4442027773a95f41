import { attached } from './attached.js';
import { setOwn } from './objects.js';

// JavaScript lists keys such as "1" first, in ascending order. A record whose document had another order remembers that.

const keyOrder = /* @__PURE__ */ attached<ReadonlySet<string>>('keyOrder');

/** Makes a plain object of a document's entries. Of two with one key, the last wins. */
export class RecordBuilder {
  readonly record: Record<string, unknown> = {};
  private last: string | undefined = undefined;
  private order: Set<string> | undefined = undefined;

  add(key: string, value: unknown): void {
    const { record, last } = this;
    if (this.order === undefined && last !== undefined && isIndex(key) && !(isIndex(last) && +last < +key))
      keyOrder.set(record, (this.order = new Set(Object.keys(record))));
    this.order?.add(key);
    this.last = key;
    setOwn(record, key, value);
  }
}

/** As `Object.fromEntries`, but `orderedEntries` gives them back in this order. */
export function orderedRecord(entries: Iterable<readonly [string, unknown]>): Record<string, unknown> {
  const builder = new RecordBuilder();
  for (const [key, value] of entries) builder.add(key, value);
  return builder.record;
}

/** As `Object.entries`, but in the order of the record's document. Keys that were added since come last. */
export function orderedEntries(record: object): [string, unknown][] {
  const entries = Object.entries(record);
  const order = keyOrder.used ? keyOrder.get(record) : undefined;
  if (order === undefined) return entries;
  const ranks = new Map([...order].map((key, rank) => [key, rank]));
  return entries.sort(([a], [b]) => (ranks.get(a) ?? ranks.size) - (ranks.get(b) ?? ranks.size));
}

function isIndex(key: string): boolean {
  return key.charCodeAt(0) <= 0x39 && String(+key >>> 0) === key;
}
