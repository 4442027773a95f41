import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Folder } from '../../release/src/folder.js';
import { packages, root } from '../../release/src/workspace.js';

const home = join(root, 'tools/builds');

/** A file of a package that this check has installed. */
export const installed = (path: string): string => join(home, 'node_modules', path);

/**
 * A new project from Vite's template, with the built packages in it. They are copied, because Vite treats a linked package
 * as source. The project lies below this check, and so finds the tools and libraries that are installed there.
 */
export function newProject(name: string): Folder {
  const cache = new Folder(join(home, '.cache'));
  const project = new Folder(join(cache.path, name));
  rmSync(project.path, { recursive: true, force: true });
  mkdirSync(cache.path, { recursive: true });
  cache.run('node', installed('create-vite/index.js'), name, '--template', 'vanilla-ts', '--no-interactive');
  for (const { name } of packages) {
    for (const part of ['package.json', 'dist', ...(name === 'cli' ? ['bin'] : [])]) {
      project.copy(`packages/${name}/${part}`, `node_modules/@polywire/${name}/${part}`);
    }
  }
  mkdirSync(join(project.path, 'node_modules/.bin'));
  const commands = {
    polywire: '../@polywire/cli/bin/polywire.js',
    tsc: installed('.bin/tsc'),
    vite: installed('.bin/vite'),
  };
  for (const [command, file] of Object.entries(commands)) {
    symlinkSync(file, join(project.path, 'node_modules/.bin', command));
  }
  return project;
}
