import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildProject } from './harness/dotnet.js';
import { exchange } from './harness/exchange.js';
import { fixturesFolder } from './harness/files.js';
import { findDrift, mendDrift } from './harness/fixtures.js';
import { loadCases, pinTimeZone } from './harness/load.js';
import { type Peer, peerNamed, peers } from './harness/peers.js';
import { formatFailures, formatTable, Report } from './harness/report.js';

interface Options {
  readonly peers: readonly Peer[];
  readonly namePart: string;
  readonly update: boolean;
}

function parseOptions(): Options {
  try {
    const { values } = parseArgs({
      options: { peer: { type: 'string', multiple: true }, case: { type: 'string' }, update: { type: 'boolean' } },
    });
    return {
      peers: values.peer ? [...new Set(values.peer)].map(peerNamed) : peers,
      namePart: values.case ?? '',
      update: values.update ?? false,
    };
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm run interop -- [--peer NAME]... [--case PART] [--update]`);
    process.exit(2);
  }
}

function checkFixtures(report: Report, fresh: string, { namePart, update }: Options): void {
  // A case that .NET fails on keeps its fixture.
  const broken = report.failures.filter(({ step }) => step === '.NET writes').map(({ subject }) => subject);
  for (const drift of findDrift(fresh, fixturesFolder, peerNamed(report.peer), namePart)) {
    if (broken.includes(drift.name)) continue;
    if (update) mendDrift(fresh, fixturesFolder, drift);
    else report.fail(drift.name, 'fixture', `${drift.kind}; if that is intended, run with --update`);
  }
}

async function runProject(project: string, options: Options, scratch: string): Promise<Report[]> {
  const selected = options.peers.filter((peer) => peer.project === project);
  const folders = { dotnet: join(scratch, 'dotnet'), polywire: join(scratch, 'polywire') };
  try {
    const program = await buildProject(project);
    const reports = await exchange({ ...options, peers: selected, program, folders, casesOf: loadCases });
    for (const report of reports) checkFixtures(report, folders.dotnet, options);
    return reports;
  } catch (error) {
    return selected.map((peer, index) => {
      const report = new Report(peer.name);
      report.fail(project, 'setup', index === 0 ? (error as Error).message : 'as above');
      return report;
    });
  }
}

pinTimeZone();
const options = parseOptions();
const scratch = mkdtempSync(join(tmpdir(), 'polywire-interop-'));
const reports: Report[] = [];
for (const project of new Set(options.peers.map((peer) => peer.project))) {
  reports.push(...(await runProject(project, options, scratch)));
}

const failures = formatFailures(reports);
if (failures.length === 0 && reports.every(({ cases }) => cases === 0)) failures.push('FAIL No case matches.');
if (failures.length > 0) {
  console.log([...failures, `\nThe documents of both sides are in ${scratch}\n`].join('\n'));
  process.exitCode = 1;
} else {
  rmSync(scratch, { recursive: true });
}
console.log(formatTable(reports).join('\n'));
