import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { dotnetFolder, save } from './files.js';
import { withLock } from './lock.js';
import type { Peer } from './peers.js';

/** What the C# program reports on one case. */
export interface Outcome {
  readonly peer: string;
  readonly name: string;
  /** The document's path below the folder. */
  readonly file: string;
  readonly failure: string | null;
}

export interface Selection {
  readonly peers: readonly Peer[];
  /** Only cases whose name contains this. */
  readonly namePart?: string;
}

const sharedProjects = ['Harness', 'Shop'];
/** The serializers generate code for each class, which here runs once: optimizing it costs more than it saves. */
const unoptimized = { DOTNET_JITMinOpts: '1', DOTNET_TieredCompilation: '0' };

/**
 * Builds a folder under dotnet/, unless its sources are as they were at the last build, and returns its program.
 * `borrowed` names other folders there whose files it compiles.
 */
export async function buildProject(project: string, borrowed: readonly string[] = []): Promise<string> {
  const output = join(dotnetFolder, project, 'bin');
  const stamp = join(output, 'sources.sha256');
  const sources = hashSources([project, ...sharedProjects, ...borrowed]);
  const isCurrent = (): boolean => existsSync(stamp) && readFileSync(stamp, 'utf8') === sources;

  if (!isCurrent()) {
    // Every build also writes to the shared projects' folders.
    await withLock(join(dotnetFolder, '.cache', 'build.lock'), () => {
      if (isCurrent()) return;
      rmSync(stamp, { force: true });
      dotnet(['build', join(dotnetFolder, project), '--verbosity', 'quiet', '-nodeReuse:false', '-clp:ErrorsOnly']);
      save(stamp, sources);
    });
  }
  return join(output, `${project}.dll`);
}

/** `write` fills the folder with .NET's documents, and `describe` with the descriptions of their types; `verify` reads them. */
export function runProgram(
  program: string,
  command: 'write' | 'verify' | 'describe',
  folder: string,
  selection: Selection,
): Outcome[] {
  const peers = selection.peers.map((peer) => peer.name).join();
  dotnet([program, command, folder, peers, selection.namePart ?? ''], unoptimized);
  return JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')) as Outcome[];
}

function dotnet(args: readonly string[], settings: NodeJS.ProcessEnv = {}): void {
  const env = { ...process.env, ...settings };
  const { error, status, stdout, stderr } = spawnSync('dotnet', args, { cwd: dotnetFolder, env, encoding: 'utf8' });
  if (error) throw new Error(`Cannot run dotnet (${error.message}). Is the .NET 10 SDK installed?`);
  // MSBuild prints each error twice.
  if (status !== 0) throw new Error([...new Set(`${stdout}\n${stderr}`.split(/\r?\n/))].filter(Boolean).join('\n'));
}

function hashSources(projects: readonly string[]): string {
  const hash = createHash('sha256');
  const addFolder = (folder: string, recurse: boolean): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (entry.isFile()) hash.update(path).update(readFileSync(path));
      else if (recurse && entry.name !== 'bin' && entry.name !== 'obj') addFolder(path, true);
    }
  };
  addFolder(dotnetFolder, false);
  for (const project of projects) addFolder(join(dotnetFolder, project), true);
  return hash.digest('hex');
}
