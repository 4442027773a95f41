import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, root } from './support.js';

const page = readFileSync(join(root, 'docs/cli.md'), 'utf8');

/** The blocks that follow a line such as "`shapes.ts`:". */
const files = [...page.matchAll(/`([\w.]+)`:\n\n```\w+\n([^]*?)```/g)].map(([, name, text]) => [name, text]);
/** Each "$ command" of the console blocks, with the lines that follow it. */
const examples = [...page.matchAll(/```console\n([^]*?)```/g)].flatMap(([, block]) =>
  [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({ command, shown })),
);

test('the examples of the manual print what it shows', async () => {
  const { shell } = folder(Object.fromEntries(files));
  expect(examples).toHaveLength(page.match(/^\$ /gm).length);
  for (const { command, shown } of examples) {
    const { out } = await shell(`{ ${command}; } 2>&1`);
    expect({ command, shown: out.trimEnd() }).toEqual({ command, shown: shown.trimEnd() });
  }
});
