import { inChild } from '../child.js';
import type { FormatName } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { median, printTable, timeOf } from '../report.js';
import { type Contender, flattened, NO_GENERATED_CODE, type Subject } from './contender.js';
import type { Class } from './model.js';
import { jsonPeers } from './peers/json.js';
import { msgpackPeers } from './peers/msgpack.js';
import { protobufPeers } from './peers/protobuf.js';
import { xmlPeers } from './peers/xml.js';
import { ownContenders } from './polywire.js';
import { workloads } from './workloads.js';

/** A sample is this long at least, so that it holds its share of garbage collection. */
const SAMPLE_MS = 50;
const WARM_UP_MS = 200;

const peers: Record<FormatName, (subject: Subject) => Contender[]> = {
  json: jsonPeers,
  xml: xmlPeers,
  msgpack: msgpackPeers,
  protobuf: protobufPeers,
};

export interface Result {
  readonly format: string;
  readonly name: string;
  readonly role: Contender['role'];
  readonly bytes: number;
  /** The milliseconds in each round, to read and, if it does, to write. */
  readonly samples: readonly (readonly number[])[];
}

export async function speed({ only, format, rounds }: Options): Promise<void> {
  for (const [name] of chosen(workloads, only)) {
    const run = (...flags: string[]): Promise<Result[]> =>
      inChild(measureSpeed, [name, format, rounds], { flags: ['--expose-gc', ...flags] });
    const usual = await run();
    const restricted = await run(NO_GENERATED_CODE);
    const rows = usual
      .filter(({ role }) => role !== 'interpreted')
      .map((result) => {
        const find = (among: Result[], role: Result['role']): Result | undefined =>
          among.find(
            (it) => it.format === result.format && it.role === role && (role === 'baseline' || it.name === result.name),
          );
        return [
          result.format,
          result.name,
          result.bytes.toLocaleString('en'),
          result.samples.map((times) => Number(median(times).toPrecision(3))).join(' / '),
          ratios(result, find(usual, 'baseline')),
          ratios(find(restricted, result.role), find(restricted, 'baseline')),
          ratios(find(usual, 'interpreted'), result),
        ];
      });
    const header = ['format', 'library', 'bytes', 'ms', 'to the peer', 'without eval', 'interpreted, to itself'];
    printTable(`${name}: read / write`, header, rows);
  }
}

/** Within each round first, because the speed of a shared machine changes from one second to the next. */
export function ratios(result: Result | undefined, base: Result | undefined): string {
  if (!result || !base) return '';
  const ratios = result.samples.map((times, i) => median(times.map((time, round) => time / base.samples[i]![round]!)));
  return ratios.map((ratio) => ratio.toFixed(ratio < 0.2 ? 3 : 2)).join(' / ');
}

/** All formats share the process, as they do in a program that converts, and take turns in every round. */
export function measureSpeed(workload: string, only: string, rounds: number): Result[] {
  const { create, exact = false } = workloads[workload]!;
  const value = create();
  const subject = { type: value.constructor as Class, value, exact };
  const contenders = chosen(peers, only).flatMap(([format, of]) =>
    [...ownContenders(format as FormatName, subject), ...of(subject)].map((one) => ({ format, ...one })),
  );
  return inTurns(rounds, contenders);
}

export function inTurns(rounds: number, contenders: readonly (Contender & { readonly format: string })[]): Result[] {
  const entries = contenders.map(({ read, write, ...entry }) => ({
    ...entry,
    jobs: (write ? [read, () => flattened(write())] : [read]).map(warmedUp),
  }));

  const jobs = entries.flatMap((entry) => entry.jobs);
  for (let round = 0; round < rounds; round++) {
    // In both directions, so that no job always follows the same neighbour.
    for (const { run, calls, samples } of jobs.reverse()) {
      emptyYoungGeneration();
      samples.push(timeOf(() => repeat(run, calls)) / calls);
    }
  }
  return entries.map(({ format, name, role, document, jobs }) => ({
    format,
    name,
    role,
    bytes: Buffer.byteLength(document),
    samples: jobs.map(({ samples }) => samples),
  }));
}

interface Job {
  readonly run: () => unknown;
  /** In one sample. */
  readonly calls: number;
  readonly samples: number[];
}

function warmedUp(run: () => unknown): Job {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < WARM_UP_MS; calls++) run();
  return { run, calls: Math.ceil((calls * SAMPLE_MS) / WARM_UP_MS), samples: [] };
}

/** Or a job would pay for copying what the one before it left there. An object leaves on surviving its second collection. */
function emptyYoungGeneration(): void {
  for (let i = 0; i < 2; i++) gc!({ type: 'minor' });
}

function repeat(run: () => unknown, calls: number): void {
  for (let i = 0; i < calls; i++) if (run() === undefined) throw new Error('A job gave no result');
}
