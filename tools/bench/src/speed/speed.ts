import { inChild } from '../child.js';
import type { FormatName } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { median, printTable, timeOf } from '../report.js';
import { type Contender, flattened, type Subject } from './contender.js';
import type { Class } from './model.js';
import { jsonContenders } from './peers/json.js';
import { msgpackContenders } from './peers/msgpack.js';
import { protobufContenders } from './peers/protobuf.js';
import { xmlContenders } from './peers/xml.js';
import { workloads } from './workloads.js';

/** A sample is this long at least, so that it holds its share of garbage collection. */
const SAMPLE_MS = 20;
const WARM_UP_MS = 200;

const contenders: Record<FormatName, (subject: Subject) => Contender[]> = {
  json: jsonContenders,
  xml: xmlContenders,
  msgpack: msgpackContenders,
  protobuf: protobufContenders,
};

interface Result {
  readonly format: string;
  readonly name: string;
  readonly baseline: boolean | undefined;
  readonly bytes: number;
  /** Median milliseconds to read and, if it does, to write. */
  readonly times: readonly number[];
}

export async function speed({ only, format, rounds }: Options): Promise<void> {
  for (const [name] of chosen(workloads, only)) {
    const run = (...flags: string[]): Promise<Result[]> => inChild(measureSpeed, [name, format, rounds], { flags });
    const usual = await run();
    const restricted = await run('--disallow-code-generation-from-strings');
    const rows = usual.map((result) => {
      const without = restricted.find((other) => other.format === result.format && other.name === result.name);
      return [
        result.format,
        result.name,
        result.bytes.toLocaleString('en'),
        result.times.map((time) => Number(time.toPrecision(3))).join(' / '),
        ratios(result, baselineFor(result, usual)),
        ratios(without, baselineFor(result, restricted)),
        ratios(without, result),
      ];
    });
    const header = ['format', 'library', 'bytes', 'ms', 'to the peer', 'without generated code', 'to its own time'];
    printTable(`${name}: read / write`, header, rows);
  }
}

function baselineFor({ format }: Result, results: readonly Result[]): Result | undefined {
  return results.find((other) => other.format === format && other.baseline);
}

function ratios(result: Result | undefined, base: Result | undefined): string {
  if (!result || !base) return '';
  const ratios = result.times.map((time, i) => time / base.times[i]!);
  return ratios.map((ratio) => ratio.toFixed(ratio < 0.2 ? 3 : 2)).join(' / ');
}

/** All formats share the process, as they do in a program that converts, and take turns in every round. */
export function measureSpeed(workload: string, only: string, rounds: number): Result[] {
  const { create, exact = false } = workloads[workload]!;
  const value = create();
  const entries = chosen(contenders, only)
    .flatMap(([format, of]) =>
      of({ type: value.constructor as Class, value, exact }).map((one) => ({ format, ...one })),
    )
    .map(({ read, write, ...entry }) => ({
      ...entry,
      jobs: (write ? [read, () => flattened(write())] : [read]).map(warmedUp),
    }));

  const jobs = entries.flatMap((entry) => entry.jobs);
  for (let round = 0; round < rounds; round++) {
    // In both directions, so that no job always inherits the garbage of the same neighbour.
    for (const { run, calls, samples } of jobs.reverse()) samples.push(timeOf(() => repeat(run, calls)) / calls);
  }
  return entries.map(({ format, name, baseline, document, jobs }) => ({
    format,
    name,
    baseline,
    bytes: Buffer.byteLength(document),
    times: jobs.map(({ samples }) => median(samples)),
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

function repeat(run: () => unknown, calls: number): void {
  for (let i = 0; i < calls; i++) if (run() === undefined) throw new Error('A job gave no result');
}
