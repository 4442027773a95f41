import { strictEqual } from 'node:assert';
import { fileURLToPath } from 'node:url';
import { t } from '@polywire/core';
import { inChild, peakMegabytes } from '../child.js';
import { type FormatName, formatNames, formats } from '../formats.js';
import type { Options } from '../options.js';
import { printTable } from '../report.js';
import { order, Order } from '../speed/orders.js';

const Orders = t.list(Order);

/** Converts a list from each format to the next. The source comes through a pipe, so no disk is needed. */
export async function memory({ format, megabytes }: Options): Promise<void> {
  const sample = Array.from({ length: 2000 }, order);
  const program = fileURLToPath(new URL('scale/converter.js', import.meta.url));
  const rows: string[][] = [];
  for (const [i, from] of formatNames.entries()) {
    if (!from.startsWith(format)) continue;
    const to = formatNames[(i + 1) % formatNames.length]!;
    const { codec, stream } = formats[from];
    const count = Math.ceil((megabytes * 1e6 * sample.length) / codec(Orders).encode(sample).length);
    const stdin = stream(Orders).write(cycle(sample, count), { count });
    const { read, written, before, peak } = await inChild(measureConversion, [from, to, count], { stdin, program });
    rows.push([
      `${from} to ${to}`,
      ...[count, read, written, before, peak].map((n) => Math.round(n).toLocaleString('en')),
    ]);
  }
  printTable(
    'Streamed conversion',
    ['formats', 'orders', 'MB read', 'MB written', 'MB at the start', 'MB at the peak'],
    rows,
  );
}

function* cycle<T>(items: readonly T[], count: number): Iterable<T> {
  for (let i = 0; i < count; i++) yield items[i % items.length]!;
}

export async function measureConversion(
  from: FormatName,
  to: FormatName,
  count: number,
): Promise<Record<'read' | 'written' | 'before' | 'peak', number>> {
  const before = peakMegabytes();
  let written = 0;
  // With `count`, the writer refuses any other number of items.
  for await (const chunk of formats[to]
    .stream(Orders)
    .write(formats[from].stream(Orders).read(process.stdin), { count })) {
    written += chunk.length;
  }
  strictEqual(process.stdin.readableEnded, true);
  return { read: process.stdin.bytesRead / 1e6, written: written / 1e6, before, peak: peakMegabytes() };
}
