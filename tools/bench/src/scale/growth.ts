import { readFileSync } from 'node:fs';
import { define, t, type TypeLike } from '@polywire/core';
import { inChild, peakMegabytes } from '../child.js';
import { type FormatName, formatNames, formats } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { median, printTable, timeOf } from '../report.js';
import { flattened } from '../speed/contender.js';
import { order, Order } from '../speed/orders.js';
import { chain, Link, times } from './shapes.js';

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
  count: 20_000,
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

const cases: Readonly<Record<string, Case>> = {
  items: { count: 10_000, model: (count) => ({ type: t.list(Order), value: () => times(count, order) }) },
  attributes: attributes((i) => `a${i}`),
  namespaces: attributes((i) => `{urn:n${i}}a`),
  subtypes: { count: 100, model: subtypes },
  depth: { count: 50, model: (count) => ({ type: t.list(Link), value: () => times(1000, () => chain(count)) }) },
};

type Figures = Record<'read' | 'write' | 'memory', number>;

export async function growth({ only, format }: Options): Promise<void> {
  const rows: string[][] = [];
  for (const [name, each] of chosen(cases, only)) {
    for (const wire of (each.format ? [each.format] : formatNames).filter((wire) => wire.startsWith(format))) {
      const small = await figuresAt(name, wire, each.count);
      const large = await figuresAt(name, wire, each.count * 10);
      const cells = (['read', 'write', 'memory'] as const).map(
        (key) => `${small[key].toFixed(1)} → ${large[key].toFixed(0)} (${(large[key] / small[key]).toFixed(1)}x)`,
      );
      rows.push([`${each.count.toLocaleString('en')} ${name}`, wire, ...cells]);
    }
  }
  printTable('From 1x to 10x', ['at 1x', 'format', 'read, ms', 'write, ms', 'memory to read, MB'], rows);
}

function figuresAt(name: string, format: FormatName, count: number): Promise<Figures> {
  const { type, value } = cases[name]!.model(count);
  const document = formats[format].codec(type).encode(value());
  return inChild(measureGrowth, [name, format, count], { stdin: [document] });
}

/** `memory` is what making the codec and reading once add to the resident peak. */
export function measureGrowth(name: string, format: FormatName, count: number): Figures {
  const document = readFileSync(0);
  const before = peakMegabytes();
  const codec = formats[format].codec(cases[name]!.model(count).type);
  const value = codec.decode(document);
  const memory = peakMegabytes() - before;
  if (!document.equals(Buffer.from(codec.encode(value)))) throw new Error('The document does not read back');
  const medianOf = (run: () => unknown): number => median(times(5, () => timeOf(run)));
  return {
    read: medianOf(() => codec.decode(document)),
    write: medianOf(() => flattened(codec.encode(value))),
    memory,
  };
}
