import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from '../case.js';
import { relayThroughGenerator } from '../generator/random.js';
import { buildProject, type Selection, withProgram } from '../harness/dotnet.js';
import { exchange } from '../harness/exchange.js';
import { dotnetFolder, save } from '../harness/files.js';
import { withLock } from '../harness/lock.js';
import type { Peer } from '../harness/peers.js';
import type { Report } from '../harness/report.js';
import { profiles } from './profiles/index.js';
import { drawSample, sampleName } from './sample.js';

export interface RandomRun extends Selection {
  readonly seed: number;
  /** How many models each peer gets. */
  readonly models: number;
}

export interface RandomReports {
  /** With the models that were built beside the C#. */
  readonly independent: readonly Report[];
  /** With those that the generator makes from it. */
  readonly generated: readonly Report[];
}

const HELPER = '../../../packages/cli/dotnet';
const project = 'Differential';
export const generatedFolder = join(dotnetFolder, project, '.cache');

/** Draws the models of all selected peers, compiles them in one build and exchanges their values. */
export async function runRandomModels(run: RandomRun, scratch: string): Promise<RandomReports> {
  const { seed, models, namePart = '' } = run;
  const numbers = Array.from({ length: models }, (_, index) => index + 1).filter((number) =>
    sampleName(number).includes(namePart),
  );
  const peers = run.peers.filter(({ name }) => profiles.has(name));
  if (numbers.length === 0 || peers.length === 0) return { independent: [], generated: [] };
  const samples = new Map(
    peers.map((peer) => [peer, numbers.map((number) => drawSample(profiles.get(peer.name)!, seed, number))]),
  );

  // Every run generates into the same project.
  return withLock(join(dotnetFolder, '.cache', 'differential.lock'), async () => {
    rmSync(generatedFolder, { recursive: true, force: true });
    for (const [peer, drawn] of samples) {
      for (const { tested, source } of drawn) save(join(generatedFolder, peer.name, `${tested.name}.cs`), source);
    }
    const built = await buildProject(project, [HELPER, ...new Set(peers.map((peer) => `${peer.project}/Peers`))]);
    const folders = { dotnet: join(scratch, 'dotnet'), polywire: join(scratch, 'polywire') };
    const casesOf = (peer: Peer): Case[] => samples.get(peer)!.map(({ tested }) => tested);
    return withProgram(built, { peers }, async (program) => ({
      independent: await exchange({ peers, program, folders, casesOf }),
      generated: await relayThroughGenerator(program, samples, scratch),
    }));
  });
}
