import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { generatedFolder, type RandomReports, runRandomModels } from './differential/run.js';
import { runPackages } from './generator/packages.js';
import { buildProject, withProgram } from './harness/dotnet.js';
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
  readonly seed: number;
  readonly models: number;
  readonly packages: boolean;
}

const USAGE =
  'Usage: npm run interop -- [--peer NAME]... [--case PART] [--update] [--seed N] [--models N] [--no-packages]';

function wholeNumber(option: string, text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new Error(`Expected a whole number for --${option}, found "${text}".`);
  return Number(text);
}

function parseOptions(): Options {
  try {
    const { values } = parseArgs({
      options: {
        peer: { type: 'string', multiple: true },
        case: { type: 'string' },
        update: { type: 'boolean' },
        seed: { type: 'string' },
        models: { type: 'string' },
        'no-packages': { type: 'boolean' },
      },
    });
    return {
      peers: values.peer ? [...new Set(values.peer)].map(peerNamed) : peers,
      namePart: values.case ?? '',
      update: values.update ?? false,
      seed: wholeNumber('seed', values.seed ?? '1'),
      // Random models have no fixtures to update.
      models: wholeNumber('models', values.models ?? (values.update ? '0' : '200')),
      packages: !values.update && !values['no-packages'],
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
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
    const selection = { ...options, peers: selected };
    const reports = await withProgram(await buildProject(project), selection, (program) =>
      exchange({ ...selection, program, folders, casesOf: loadCases }),
    );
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

function setupFailure(project: string, error: Error): Report[] {
  const report = new Report('all');
  report.fail(project, 'setup', error.message);
  return [report];
}

/** Prints the failures, `advice` if there are any, and the table. */
function print(title: string, reports: readonly Report[], advice: string): void {
  if (reports.every(({ cases, failures }) => cases === 0 && failures.length === 0)) return;
  const failures = formatFailures(reports);
  console.log([title, ...failures, ...(failures.length > 0 ? [advice] : []), ...formatTable(reports), ''].join('\n'));
}

pinTimeZone();
const options = parseOptions();
const scratch = mkdtempSync(join(tmpdir(), 'polywire-interop-'));
const documents = `The documents of both sides are in ${scratch}`;

// The parts run side by side, and their builds one after another.
const projects = [...new Set(options.peers.map((peer) => peer.project))];
const [random, packages, ...byProject] = await Promise.all([
  runRandomModels(options, join(scratch, 'random')).catch((error): RandomReports => ({
    independent: setupFailure('Differential', error),
    generated: [],
  })),
  runPackages(options, join(scratch, 'packages')).catch((error) => setupFailure('Packages', error)),
  ...projects.map((project) => runProject(project, options, scratch)),
]);

const written = byProject.flat();
const sources = `${documents}, and the models in ${generatedFolder}`;
print('Written cases', written, documents);
print(`Random models, seed ${options.seed}`, random.independent, sources);
print('The same models through the generator', random.generated, sources);
print('Packages through the generator', packages, documents);

const reports = [...written, ...random.independent, ...random.generated, ...packages];
const failed = reports.some(({ failures }) => failures.length > 0);
const ranNothing = !failed && reports.every(({ cases }) => cases === 0);
if (ranNothing) console.log('FAIL No case matches.');
if (!failed) rmSync(scratch, { recursive: true });
process.exitCode = failed || ranNothing ? 1 : 0;
