import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, sep } from 'node:path';
import { root } from './workspace.js';

/** The environment of a stranger's shell: `npm run` has put this repository's settings and commands into ours. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((path) => !path.endsWith(`node_modules${sep}.bin`))
    .join(delimiter),
  NO_COLOR: '1',
};

/** A folder in which commands run. */
export class Folder {
  constructor(readonly path: string) {}

  /** An empty folder outside the repository, which lasts as long as the process. */
  static temporary(): Folder {
    const path = mkdtempSync(join(tmpdir(), 'polywire-'));
    process.on('exit', () => rmSync(path, { recursive: true, force: true }));
    return new Folder(path);
  }

  /** Gives the standard output, or throws with all that the command has printed. */
  run(command: string, ...args: string[]): string {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: this.path, env, encoding: 'utf8' });
    if (status !== 0) throw error ?? new Error(`${[command, ...args].join(' ')}\n${stdout}${stderr}`.trimEnd());
    return stdout;
  }

  /** Runs a command that is installed here. Unlike npx, it never fetches one that is missing. */
  exec(command: string, ...args: string[]): string {
    return this.run(join(this.path, 'node_modules/.bin', command), ...args);
  }

  read(file: string): string {
    return readFileSync(join(this.path, file), 'utf8');
  }

  write(file: string, text: string): void {
    mkdirSync(dirname(join(this.path, file)), { recursive: true });
    writeFileSync(join(this.path, file), text);
  }

  /** Copies a file or a folder of the repository. */
  copy(source: string, target: string): void {
    cpSync(join(root, source), join(this.path, target), { recursive: true });
  }
}

export const repository = new Folder(root);
