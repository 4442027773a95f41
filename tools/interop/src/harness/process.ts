import { spawn, type SpawnOptionsWithoutStdio } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';

export interface Run {
  readonly input: Writable;
  readonly output: Readable;
  /** Resolves to its standard error. If it fails, the error has the lines that it printed. */
  readonly ended: Promise<string>;
}

/** Starts a process, which goes on beside this one. */
export function start(command: string, args: readonly string[], options: SpawnOptionsWithoutStdio = {}): Run {
  const child = spawn(command, args, options);
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const ended = new Promise<string>((resolve, reject) => {
    child.on('error', ({ message }) => reject(new Error(`Cannot run ${command} (${message}). Is it installed?`)));
    child.on('close', (status) => {
      if (status === 0) return resolve(stderr);
      // MSBuild prints each error twice.
      const lines = new Set(`${stdout}\n${stderr}`.split(/\r?\n/).map((line) => line.slice(0, 1000)));
      reject(new Error([...lines].filter(Boolean).join('\n')));
    });
  });
  // A failure is reported where `ended` is awaited, which may be later.
  ended.catch(() => {});
  child.stdin.on('error', () => {});
  return { input: child.stdin, output: child.stdout, ended };
}
