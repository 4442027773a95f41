// Prints what core and each format add to a browser bundle, the format's library included.
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.js';
import { formats, root } from './workspace.js';

const core = `export { field, model, t } from '@polywire/core';`;
const programs = new Map([['core, for models alone', core]]);
for (const format of Object.keys(formats)) {
  programs.set(`core + ${format}`, `${core} export { ${format} } from '@polywire/${format}';`);
  if (`${format}Stream` in (await import(`@polywire/${format}`))) {
    programs.set(
      `core + ${format} + stream`,
      `${core} export { ${format}, ${format}Stream } from '@polywire/${format}';`,
    );
  }
}

const row = (name: string, ...cells: string[]): string => name.padEnd(28) + cells.map((it) => it.padStart(10)).join('');
const kilobytes = (bytes: Uint8Array): string => `${(bytes.length / 1000).toFixed(1)} kB`;

console.log(row('', 'minified', 'gzipped'));
for (const [name, contents] of programs) {
  const code = Buffer.from(await bundle({ stdin: { contents, resolveDir: root } }));
  console.log(row(name, kilobytes(code), kilobytes(gzipSync(code, { level: 9 }))));
}
