import { readFileSync } from 'node:fs';
import { type Codec, define, t, type Type, type TypeLike } from '@polywire/core';
import { inChild, peakMegabytes } from '../child.js';
import { type Data, type FormatName, formatNames, formats } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { median, printTable, timeOf } from '../report.js';
import { flattened } from '../speed/contender.js';
import { order, Order } from '../speed/orders.js';
import { chain, Link, times } from './shapes.js';

const FACTOR = 10;

interface Case {
  /** The count at 1x. The document grows in step with it. */
  readonly count: number;
  readonly format?: FormatName;
  model(count: number): { type: TypeLike; value(): unknown };
}

const Attributes = t.struct(
  { all: { type: t.map(t.string, t.string), xml: { any: true, attribute: true } } },
  { name: 'Attributes' },
);

const attributes = (nameOf: (index: number) => string): Case => ({
  count: 10_000,
  format: 'xml',
  model: (count) => ({ type: Attributes, value: () => ({ all: new Map(times(count, (i) => [nameOf(i), 'value'])) }) }),
});

function subtypes(count: number): ReturnType<Case['model']> {
  class Base {
    id = 1;
  }
  define(Base, { fields: { id: { type: t.int32, id: 1 } } });
  const classes = times(count, (i) => define(class extends Base {}, { name: `Subtype${i}`, id: i + 2 }));
  return { type: t.list(Base), value: () => times(count * 200, (i) => new classes[i % count]!()) };
}

interface Page {
  text: string;
  next?: Page | undefined;
}

const Page: Type<Page> = t.struct(
  { text: { type: t.string, id: 1 }, next: { type: t.optional(t.lazy(() => Page)), id: 2 } },
  { name: 'Page' },
);

function pages(depth: number): Page {
  return { text: 'word '.repeat(400), ...(depth > 1 && { next: pages(depth - 1) }) };
}

const cases: Readonly<Record<string, Case>> = {
  items: { count: 10_000, model: (count) => ({ type: t.list(Order), value: () => times(count, order) }) },
  attributes: attributes((i) => `a${i}`),
  namespaces: attributes((i) => `{urn:n${i}}a`),
  subtypes: { count: 100, model: subtypes },
  depth: { count: 50, model: (count) => ({ type: t.list(Link), value: () => times(1000, () => chain(count)) }) },
  'depth with text': {
    count: 50,
    model: (count) => ({ type: t.list(Page), value: () => times(50, () => pages(count)) }),
  },
};

type Figures = Record<'read' | 'write' | 'memory', number>;

export async function growth({ only, format }: Options): Promise<void> {
  const rows: string[][] = [];
  for (const [name, each] of chosen(cases, only)) {
    for (const wire of (each.format ? [each.format] : formatNames).filter((wire) => wire.startsWith(format))) {
      const small = await figuresAt(name, wire, each.count, FACTOR);
      const large = await figuresAt(name, wire, each.count * FACTOR, 1);
      const cells = (['read', 'write', 'memory'] as const).map(
        (key) => `${small[key].toFixed(1)} → ${large[key].toFixed(0)} (${(large[key] / small[key]).toFixed(1)}x)`,
      );
      rows.push([`${each.count.toLocaleString('en')} ${name}`, wire, ...cells]);
    }
  }
  printTable('From 1x to 10x', ['at 1x', 'format', 'read, ms', 'write, ms', 'memory to read, MB'], rows);
}

function figuresAt(name: string, format: FormatName, count: number, copies: number): Promise<Figures> {
  const { type, value } = cases[name]!.model(count);
  const document = formats[format].codec(type).encode(value());
  return inChild(measureGrowth, [name, format, count, copies], { stdin: [document] });
}

/**
 * `memory` is what making the codec and reading once add to the resident peak. A time is that of one among `copies`
 * documents whose results all stay alive, so that both sizes give the collector and the caches the same work.
 */
export function measureGrowth(name: string, format: FormatName, count: number, copies: number): Figures {
  const document = readFileSync(0);
  const before = peakMegabytes();
  const codec = formats[format].codec(cases[name]!.model(count).type);
  const memory = readOnce(codec, document) - before;
  const medianOf = (run: () => unknown): number => median(times(7, () => timeOf(run))) / copies;
  const readAll = (): unknown[] => times(copies, () => codec.decode(document));
  const read = medianOf(readAll);
  const values = readAll();
  return { read, write: medianOf(() => values.map((each) => flattened(codec.encode(each)))), memory };
}

/** Checks that the document reads back, and returns the peak that reading it reached. */
function readOnce(codec: Codec<unknown, Data>, document: Buffer): number {
  const value = codec.decode(document);
  const peak = peakMegabytes();
  if (!document.equals(Buffer.from(codec.encode(value)))) throw new Error('The document does not read back');
  return peak;
}
