import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { Failure, fileFailure } from '../errors/failure.js';
import { BUILD, dotnet, NEEDS_SDK } from './sdk.js';

const PROGRAM = 'Polywire.Describe.dll';

/** The build must not take the settings of whatever folder holds the cache. */
const ISOLATED = ['BuildProps', 'BuildTargets', 'PackagesProps'].map((name) => `-p:ImportDirectory${name}=false`);

/** The path of the C# program that describes assemblies. It is built on first use. `file` is for messages. */
export function helperProgram(file: string): string {
  const source = join(dirname(createRequire(import.meta.url).resolve('@polywire/cli/package.json')), 'dotnet');
  const cache = join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache'), 'polywire');
  const folder = join(cache, `describe-${hashOf(source)}`);
  if (!existsSync(join(folder, PROGRAM))) build(source, folder, file);
  return join(folder, PROGRAM);
}

function build(source: string, folder: string, file: string): void {
  let scratch: string;
  try {
    mkdirSync(dirname(folder), { recursive: true });
    scratch = mkdtempSync(`${folder}-`);
  } catch (cause) {
    throw fileFailure(dirname(folder), 'write', cause);
  }
  try {
    const version = dotnet(['--version'], NEEDS_SDK, file, scratch).trim();
    if (!(parseInt(version) >= 10)) throw new Failure('model', `${NEEDS_SDK}, and found ${version}`, { file });
    cpSync(source, scratch, { recursive: true });
    dotnet(
      [...BUILD, '-c', 'Release', '-o', 'bin', ...ISOLATED],
      'The helper that reads assemblies does not build',
      file,
      scratch,
    );
    // Whole or not at all, and another run may have been quicker.
    if (existsSync(join(folder, PROGRAM))) return;
    rmSync(folder, { recursive: true, force: true });
    renameSync(join(scratch, 'bin'), folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function hashOf(source: string): string {
  const hash = createHash('sha256');
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((name) => /\.cs(proj)?$/.test(name));
  for (const name of files.sort()) hash.update(readFileSync(join(source, name)));
  return hash.digest('hex').slice(0, 16);
}
