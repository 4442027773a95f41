import { readFileSync } from 'node:fs';
import { defaultLimits, PolywireError } from '@polywire/core';
import { inChild } from '../child.js';
import { type FormatName, formatNames, formats } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { printTable } from '../report.js';
import { type Excess, excesses } from './excesses.js';

const DEADLINE_MS = 1000;

export async function limits({ only, format }: Options): Promise<void> {
  const names = formatNames.filter((name) => name.startsWith(format));
  const rows: string[][] = [];
  for (const [name, each] of chosen(excesses, only)) {
    const row = [name];
    for (const format of names) row.push(await outcomeOf(name, each, format));
    rows.push(row);
  }
  printTable('Milliseconds to a PolywireError, with default limits and a heap of 256 MB', ['past', ...names], rows);
}

async function outcomeOf(name: string, excess: Excess, format: FormatName): Promise<string> {
  if (excess.formats?.includes(format) === false) return '';
  const data = excess.document(format);
  const items = excess.items?.(format) ?? defaultLimits.items;
  const child = { flags: ['--max-old-space-size=256'], stdin: [data] };
  const { time, message } = await inChild(measureRefusal, [name, format, items], child).catch((error: Error) => ({
    time: NaN,
    message: error.message,
  }));
  const figure = time.toFixed(0) + (data.length > 1e7 ? ` (${(data.length / 1e6).toFixed(0)} MB)` : '');
  if (excess.expected.test(message) && time < DEADLINE_MS) return figure;
  console.error(`${name} in ${format}, after ${time.toFixed(0)} ms: ${message.slice(0, 500)}`);
  process.exitCode = 1;
  return `${figure}, failed`;
}

export async function measureRefusal(
  name: string,
  format: FormatName,
  items: number,
): Promise<{ time: number; message: string }> {
  const { type, options, endless } = excesses[name]!;
  const { codec, stream } = formats[format];
  const document = readFileSync(0);
  const start = performance.now();
  try {
    if (endless) await stream(type).read(forEver(document, endless)).next();
    else codec(type, { ...options, limits: { ...options?.limits, items } }).decode(document);
  } catch (error) {
    if (!(error instanceof PolywireError)) throw error;
    return { time: performance.now() - start, message: error.message };
  }
  throw new Error('The document was accepted');
}

function* forEver(head: Uint8Array, fill: string): Iterable<Uint8Array> {
  yield head;
  for (;;) yield Buffer.alloc(65_536, fill);
}
