import { type Codec, Decimal, t, type TypeLike } from '@polywire/core';
import { inChild } from '../child.js';
import { type Data, type FormatName, formatNames, formats } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { printTable } from '../report.js';

const MOST_MEGABYTES = 5;
const text = 'order-0123456789-abcdef';

/** Small values that a program may keep of a large document. */
const kept: Record<string, [type: TypeLike, value: unknown, readAs?: TypeLike]> = {
  string: [t.string, text],
  'long string': [t.string, text.repeat(20)],
  guid: [t.guid, '0f8fad5b-d9cb-469f-a165-70867728950e'],
  decimal: [t.decimal, new Decimal('1234567890123456.789')],
  bytes: [t.bytes, new Uint8Array(100)],
  'map key': [t.map(t.string, t.int32), new Map([[text, 1]])],
  dynamic: [t.dynamic, { [text]: [text] }],
  'kept member': [
    t.struct({ note: { type: t.string, id: 1 } }, { name: 'Part' }),
    { note: text },
    t.struct({}, { name: 'Part' }),
  ],
};

export async function retention({ only, format }: Options): Promise<void> {
  const names = formatNames.filter((name) => name.startsWith(format));
  const rows = chosen(kept, only).map(([name]) => [name]);
  for (const each of names) {
    const held = await inChild(measureRetention, [each, only], { flags: ['--expose-gc'] });
    held.forEach((megabytes, i) => rows[i]!.push(megabytes.toFixed(1)));
    if (Math.max(...held) > MOST_MEGABYTES) process.exitCode = 1;
  }
  printTable('Megabytes still held after writing and reading 30 MB, and keeping one value', ['kept', ...names], rows);
}

export async function measureRetention(format: FormatName, only: string): Promise<number[]> {
  const before = await usedMegabytes();
  const held: number[] = [];
  for (const [, [type, value, readAs = type]] of chosen(kept, only)) {
    const codecOf = (part: TypeLike): Codec<unknown, Data> =>
      formats[format].codec(
        t.struct({ part: { type: part, id: 1 }, pad: { type: t.list(t.string), id: 2 } }, { name: 'Large' }),
        { unknownMembers: 'keep' },
      );
    const partOf = (): unknown => {
      const document = codecOf(type).encode({
        part: value,
        pad: Array.from({ length: 30_000 }, () => 'x'.repeat(1000)),
      });
      return (codecOf(readAs).decode(Buffer.from(document as string)) as { part: unknown }).part;
    };
    const part = partOf();
    held.push(Math.max(0, (await usedMegabytes()) - before));
    if (part === undefined) throw new Error('Nothing was read');
  }
  return held;
}

/** Buffers are freed a little after the collection that finds them dead. */
async function usedMegabytes(): Promise<number> {
  for (let i = 0; i < 3; i++) {
    gc!();
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}
