import { join } from 'node:path';
import type { Case } from '../case.js';
import { byteRuleBreach, readDifference, writeDocument } from './check.js';
import { firstByteDifference } from './compare.js';
import type { Program, Selection } from './dotnet.js';
import { readBytes, save } from './files.js';
import { documentFile, type Peer } from './peers.js';
import { Report } from './report.js';

export interface Exchange extends Selection {
  /** The C# program that holds the peers' cases. */
  readonly program: Program;
  /** An empty folder for the documents of each side. */
  readonly folders: { readonly dotnet: string; readonly polywire: string };
  readonly casesOf: (peer: Peer) => readonly Case[] | Promise<readonly Case[]>;
}

/** .NET writes, Polywire reads, Polywire writes, .NET reads. Returns a report for each peer, in order. */
export async function exchange(plan: Exchange): Promise<Report[]> {
  const { program, folders, namePart = '' } = plan;
  const references = await program('write', folders.dotnet);
  const reports: Report[] = [];
  const submitted: { report: Report; name: string }[] = [];

  for (const peer of plan.peers) {
    const report = new Report(peer.name);
    reports.push(report);
    const theirs = new Map(references.filter((found) => found.peer === peer.name).map((found) => [found.name, found]));
    for (const { name, failure } of theirs.values()) if (failure) report.fail(name, '.NET writes', failure);

    let ours: Case[];
    try {
      ours = (await plan.casesOf(peer)).filter(({ name }) => name.includes(namePart));
    } catch (error) {
      report.fail('cases', 'setup', (error instanceof Error && error.stack) || String(error));
      continue;
    }
    pair(
      report,
      [...theirs.keys()],
      ours.map(({ name }) => name),
    );
    for (const tested of ours.filter(({ name }) => theirs.get(name)?.failure === null)) {
      if (await readAndWrite(report, peer, tested, folders)) submitted.push({ report, name: tested.name });
    }
  }

  const verdicts = submitted.length > 0 ? await program('verify', folders.polywire) : [];
  for (const { report, name } of submitted) {
    const verdict = verdicts.find((found) => found.peer === report.peer && found.name === name);
    if (report.check(name, '.NET reads', () => (verdict ? verdict.failure : 'it gave no verdict'))) report.accepted++;
  }
  return reports;
}

function pair(report: Report, theirs: readonly string[], ours: readonly string[]): void {
  report.cases = new Set([...theirs, ...ours]).size;
  const requireAll = (names: readonly string[], others: readonly string[], side: string): void => {
    const alone = names.filter((name) => !others.includes(name));
    if (alone.length > 0) report.fail('cases', 'pairing', `only in ${side}: ${alone.join(', ')}`);
  };
  requireAll(theirs, ours, 'C#');
  requireAll(ours, theirs, 'TypeScript');
}

/** Polywire's half of a case. Tells whether it left a document for .NET. */
async function readAndWrite(report: Report, peer: Peer, tested: Case, folders: Exchange['folders']): Promise<boolean> {
  const file = documentFile(peer, tested.name);
  const reference = readBytes(join(folders.dotnet, file));
  const difference = await readDifference(tested, reference.slice()).catch(String);
  if (report.check(tested.name, 'Polywire reads', () => difference)) report.read++;
  if (tested.readOnly) {
    report.readOnly++;
    return false;
  }

  let written: Uint8Array;
  try {
    written = await writeDocument(tested);
  } catch (error) {
    report.fail(tested.name, 'Polywire writes', String(error));
    return false;
  }
  save(join(folders.polywire, file), written);
  if (!firstByteDifference(reference, written)) report.identical++;
  report.check(tested.name, 'bytes', () => byteRuleBreach(peer, tested, reference, written));
  return true;
}
