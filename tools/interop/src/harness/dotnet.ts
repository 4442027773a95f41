import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { dotnetFolder, save } from './files.js';
import { withLock } from './lock.js';
import type { Peer } from './peers.js';
import { type Run, start } from './process.js';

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

/** `write` fills the folder with .NET's documents, and `describe` adds the descriptions of their types; `verify` reads them. */
export type Program = (command: 'write' | 'verify' | 'describe', folder: string) => Promise<Outcome[]>;

const sharedProjects = ['Harness', 'Shop'];
const BUILD = ['build', '--verbosity', 'quiet', '-nodeReuse:false', '-clp:ErrorsOnly'];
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
    await withLock(join(dotnetFolder, '.cache', 'build.lock'), async () => {
      if (isCurrent()) return;
      rmSync(stamp, { force: true });
      await dotnet([...BUILD, join(dotnetFolder, project)]).ended;
      save(stamp, sources);
    });
  }
  return join(output, `${project}.dll`);
}

/** Runs a built program for as long as `work` takes. */
export async function withProgram<T>(
  path: string,
  { peers, namePart = '' }: Selection,
  work: (program: Program) => Promise<T>,
): Promise<T> {
  const run = dotnet([path, peers.map((peer) => peer.name).join(), namePart], unoptimized);
  const answers = createInterface(run.output)[Symbol.asyncIterator]();
  try {
    return await work(async (command, folder) => {
      run.input.write(`${command} ${folder}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`${path} ended without an answer`);
      return JSON.parse(value) as Outcome[];
    });
  } finally {
    run.input.end();
    await run.ended;
  }
}

function dotnet(args: readonly string[], settings: NodeJS.ProcessEnv = {}): Run {
  return start('dotnet', args, { cwd: dotnetFolder, env: { ...process.env, ...settings } });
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
