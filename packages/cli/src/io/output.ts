import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import type { SchemaFile } from '@polywire/core/adapter';
import { fileFailure, usageFailure } from '../errors/failure.js';
import { harmless } from '../errors/report.js';
import { refuseSource } from './sources.js';

export type Content = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const append = promisify(fs.writeFile);

export function isStandardOutput(path: string): boolean {
  return path === '-' || path === '/dev/stdout';
}

export function refuseBinaryOn(descriptor: number): void {
  if (isatty(descriptor)) {
    throw usageFailure('Binary output would garble the terminal. Name a file with --output, or use a pipe');
  }
}

export function makeFolder(path: string): void {
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (cause) {
    throw fileFailure(path, 'make the folder', cause);
  }
}

/** Refuses a path that leads to a file which the command reads, unless that is `own`. Call it before anything is written. */
export function checkOutput(path: string, own?: string | number): void {
  refuseSource(isStandardOutput(path) ? 1 : path, own);
}

/** Writes to a file, which changes only once all is written, or to a device, a pipe or standard output. */
export async function writeOutput(path: string, content: Content, data: 'text' | 'binary' = 'text'): Promise<void> {
  try {
    if (isStandardOutput(path)) return await writeStandardOutput(content);
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const target = old === undefined || old.isFile() ? followLinks(path) : undefined;
    await (target === undefined ? writeThrough(path, content, data) : replace(target, old, content));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // The reader has all that it wants, as `head` does.
    if (code === 'EPIPE') return;
    throw syscall === undefined ? error : fileFailure(isStandardOutput(path) ? '<stdout>' : path, 'write', error);
  }
}

/** Writes the files into a folder, and lists them. */
export async function writeFolder(folder: string, files: readonly SchemaFile[]): Promise<void> {
  const paths = files.map(({ name }) => join(folder, name));
  for (const path of paths) checkOutput(path);
  makeFolder(folder);
  for (const [index, { text }] of files.entries()) await writeOutput(paths[index]!, [text]);
  await writeOutput(
    '-',
    paths.map((path) => `${harmless(path)}\n`),
  );
}

async function writeStandardOutput(content: Content): Promise<void> {
  const write = promisify<Uint8Array | string>(process.stdout.write.bind(process.stdout));
  let endsLine = true;
  for await (const chunk of content) {
    await write(chunk);
    if (chunk.length > 0) endsLine = chunk.at(-1) === '\n' || chunk.at(-1) === 0x0a;
  }
  if (process.stdout.isTTY && !endsLine) await write('\n');
}

async function writeThrough(path: string, content: Content, data: 'text' | 'binary'): Promise<void> {
  const descriptor = fs.openSync(path, 'a');
  try {
    if (data === 'binary') refuseBinaryOn(descriptor);
    for await (const chunk of content) await append(descriptor, chunk);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The file that a path leads to, which need not exist yet. Nothing where it names an open descriptor. */
function followLinks(path: string): string | undefined {
  const folder = fs.realpathSync.native(path.endsWith(sep) ? path : dirname(path));
  if (/^\/(dev|proc\/.*)\/fd$/.test(folder)) return undefined;
  const file = join(folder, basename(path));
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(folder, fs.readlinkSync(file))) : file;
}

async function replace(target: string, old: fs.Stats | undefined, content: Content): Promise<void> {
  // Renaming asks only the folder for permission.
  if (old !== undefined) fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.polywire-${randomBytes(6).toString('hex')}.tmp`);
  await removingAfterwards(temporary, async () => {
    const descriptor = fs.openSync(temporary, 'wx', old === undefined ? 0o666 : 0o600);
    try {
      for await (const chunk of content) await append(descriptor, chunk);
      if (old !== undefined) copyOwnerAndMode(old, descriptor);
      await promisify(fs.fsync)(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  });
}

function copyOwnerAndMode({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  try {
    fs.fchownSync(descriptor, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // A user may give a file only to their own groups.
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}

/** Removes the file however `work` ends: also when a signal or a model's code ends the process. */
async function removingAfterwards(file: string, work: () => Promise<void>): Promise<void> {
  function cleanUp(): void {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off('exit', cleanUp);
    fs.rmSync(file, { force: true });
  }
  function interrupt(signal: NodeJS.Signals): void {
    cleanUp();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on('exit', cleanUp);
  await work().finally(cleanUp);
}
