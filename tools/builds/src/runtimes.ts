import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../../release/src/bundle.js';
import { check } from '../../release/src/check.js';
import type { Folder } from '../../release/src/folder.js';
import { installed, newProject } from './project.js';

const OFFLINE = ['DO_NOT_TRACK=1', 'DENO_NO_UPDATE_CHECK=1', 'DENO_DIR=.deno'];

/** Runs a script with Bun, and gives the lines that it logs. */
export function bun(project: Folder, script: string): string[] {
  // The package's own command exists only after its install script has run.
  const [platform] = readdirSync(installed('@oven'));
  const output = project.run('env', ...OFFLINE, installed(`@oven/${platform}/bin/bun`), '--no-install', script);
  return output.trimEnd().split('\n');
}

export async function checkRuntimes(): Promise<void> {
  const project = newProject('runtimes');
  project.copy('tools/builds/programs/runtimes', '.');
  const entryPoints = [join(project.path, 'worker.js')];
  project.write('bundle.js', await bundle({ entryPoints, conditions: ['workerd', 'worker'] }));

  const runtimes = {
    Bun: () => bun(project, 'main.js').join('\n'),
    Deno: () => project.run('env', ...OFFLINE, installed('.bin/deno'), 'run', '--no-remote', '--no-lock', 'main.js'),
    // Its test command calls the worker without opening a socket.
    workerd: () => project.run(installed('.bin/workerd'), 'test', 'worker.capnp'),
  };
  const expected = JSON.parse(project.run('node', 'main.js'));
  for (const [name, run] of Object.entries(runtimes)) {
    await check(`${name}: the four formats give the bytes, values and errors that they give on Node`, () => {
      assert.deepEqual(JSON.parse(run()), expected);
    });
  }
}
