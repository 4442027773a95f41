import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
const bin = join(root, 'packages/cli/bin/polywire.js');

// Outside the repository, so that nothing is installed beside the files of a test.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'polywire-cli-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Whether `script` is the one of util-linux, which lends a command a terminal. */
export const hasTerminal = spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0;

/** A folder with these files, in which the built command runs. */
export function folder(files = {}) {
  const cwd = mkdtempSync(join(scratch, 'case-'));
  const path = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  // nx sets FORCE_COLOR, and Node warns on standard error where NO_COLOR is set too.
  const env = {
    ...process.env,
    FORCE_COLOR: undefined,
    PATH: `${join(root, 'node_modules/.bin')}:${process.env.PATH}`,
  };
  const start = (line, node = []) => spawn(process.execPath, [...node, bin, ...line.split(' ')], { cwd, env });
  return {
    path,
    start,
    read: (name) => readFileSync(path(name), 'utf8'),
    bytes: (name) => readFileSync(path(name)),
    list: (name = '.') => readdirSync(path(name)).sort(),
    /** Arguments are separated by spaces. */
    run: (line, input = '', node = []) => finished(start(line, node), input),
    shell: (script) => finished(spawn('bash', ['-o', 'pipefail', '-c', script], { cwd, env }), ''),
    /** Runs a shell command whose streams are all one terminal. */
    terminal: (script) => finished(spawn('script', ['-qec', script, '/dev/null'], { cwd, env })),
  };
}

export function finished(child, input) {
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => {});
  if (input !== undefined) child.stdin.end(input);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) => {
      const bytes = Buffer.concat(out);
      resolve({ code, signal, bytes, out: bytes.toString(), err: Buffer.concat(err).toString() });
    });
  });
}

export const success = (out) => ({ code: 0, err: '', out });
export const fixture = (name) => readFileSync(join(root, 'tools/interop/fixtures', name));
export const orders = readFileSync(join(root, 'tools/interop/src/models/orders.ts'), 'utf8');

export const shapes = `import { field, model, t } from '@polywire/core';

@model({ abstract: true })
export abstract class Shape {
  @field(t.int32, { id: 1 }) Id = 0;
}

@model({ id: 10 })
export class Circle extends Shape {
  @field(t.float64, { id: 1 }) Radius = 0;
}
`;
export const circle = '{"$type":"Circle","Id":1,"Radius":2.5}';
