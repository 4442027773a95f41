import { median, timeOf } from '../report.js';
import { type Contender, flattened } from './contender.js';

/** A sample is this long at least, so that it holds its share of garbage collection. */
const SAMPLE_MS = 30;
const WARM_UP_MS = 100;

export interface Result extends Pick<Contender, 'name' | 'role'> {
  readonly bytes: number;
  /** The milliseconds in each round, to read and, if it does, to write. */
  readonly samples: readonly (readonly number[])[];
}

/** Within each round first, because the speed of a shared machine changes from one second to the next. */
export function ratios(result: Result, ...rivals: readonly Result[]): string {
  if (rivals.length === 0) return '';
  return result.samples
    .map((times, job) => {
      const base = fastest(rivals, job).samples[job]!;
      const ratio = median(times.map((time, round) => time / base[round]!));
      return ratio.toFixed(ratio < 0.2 ? 3 : 2);
    })
    .join(' / ');
}

function fastest(results: readonly Result[], job: number): Result {
  const timeIn = ({ samples }: Result): number => median(samples[job] ?? [Infinity]);
  return results.reduce((best, result) => (timeIn(result) < timeIn(best) ? result : best));
}

export function milliseconds({ samples }: Result): string {
  return samples.map((times) => Number(median(times).toPrecision(3))).join(' / ');
}

/** Lets the engine see the contenders at work, without measuring them. */
export function warmUp(contenders: readonly Contender[]): void {
  contenders.forEach(jobsOf);
}

export function inTurns(rounds: number, contenders: readonly Contender[]): Result[] {
  const entries = contenders.map(jobsOf);
  const jobs = entries.flat();
  for (let round = 0; round < rounds; round++) {
    // In both directions, so that no job always follows the same neighbour.
    for (const { run, calls, samples } of jobs.reverse()) {
      emptyYoungGeneration();
      samples.push(timeOf(() => repeat(run, calls)) / calls);
    }
  }
  return contenders.map(({ name, role, document }, i) => ({
    name,
    role,
    bytes: Buffer.byteLength(document),
    samples: entries[i]!.map(({ samples }) => samples),
  }));
}

function jobsOf({ read, write }: Contender): Job[] {
  return (write ? [read, () => flattened(write())] : [read]).map(warmedUp);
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
