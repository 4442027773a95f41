// Prints what core and each format add to a browser bundle, the format's library included, and holds each to a budget.
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.js';
import { root } from './workspace.js';

const MODELS = `export { field, model, t } from '@polywire/core';`;

const withFormat = (format: string): string => `${MODELS} export { ${format} } from '@polywire/${format}';`;
const withStream = (format: string): string =>
  `${withFormat(format)} export { ${format}Stream } from '@polywire/${format}';`;

/** Each budget is in kB after gzip. */
const programs: readonly [name: string, code: string, budget: number][] = [
  ['PolywireError', `export { PolywireError } from '@polywire/core';`, 0.6],
  ['Decimal', `export { Decimal } from '@polywire/core';`, 1.2],
  ['core, for models alone', MODELS, 5.2],
  ['core + json', withFormat('json'), 61.5],
  ['core + json + stream', withStream('json'), 69],
  ['core + xml', withFormat('xml'), 108],
  ['core + xml + stream', withStream('xml'), 116],
  ['core + msgpack', withFormat('msgpack'), 75.5],
  ['core + msgpack + stream', withStream('msgpack'), 83],
  ['core + protobuf', withFormat('protobuf'), 72],
  ['core + protobuf + stream', withStream('protobuf'), 80],
  ['core + bson', withFormat('bson'), 81],
];

const row = (name: string, ...cells: string[]): string => name.padEnd(28) + cells.map((it) => it.padStart(10)).join('');
const shown = (kilobytes: number): string => `${kilobytes.toFixed(1)} kB`;

console.log(row('', 'minified', 'gzipped', 'budget'));
for (const [name, contents, budget] of programs) {
  const code = Buffer.from(await bundle({ stdin: { contents, resolveDir: root } }));
  const gzipped = gzipSync(code, { level: 9 }).length / 1000;
  const isOver = gzipped > budget;
  console.log(row(name, ...[code.length / 1000, gzipped, budget].map(shown), ...(isOver ? ['EXCEEDED'] : [])));
  if (isOver) process.exitCode = 1;
}
