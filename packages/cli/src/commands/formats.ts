import { Catalog } from '../formats/catalog.js';
import { type CodecFlags, dialectsOf } from '../formats/side.js';
import { writeOutput } from '../io/output.js';

export async function formats({ plugin }: CodecFlags): Promise<void> {
  const rows = [['FORMAT', 'DATA', 'EXTENSIONS', 'DIALECTS (the first is the default)']];
  for (const { name, extensions, load } of (await Catalog.with(plugin)).entries) {
    const { format } = await load();
    rows.push([name, format.info.data, extensions.map((end) => `.${end}`).join(' '), dialectsOf(format).join(' ')]);
  }
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]!.length)) + 2;
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widthOf(column))).join(''));
  await writeOutput('-', [lines.map((line) => `${line.trimEnd()}\n`).join('')]);
}
