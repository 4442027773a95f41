import { PolywireError } from '../errors/error.js';
import { locate, printPath, within } from '../errors/path.js';
import { describe } from '../errors/wording.js';
import { encoderOf } from '../plan/stored.js';
import { CHUNK_SIZE } from './chunks.js';
import type { Document, Job } from './compile.js';
import type { Continuation, ItemWriter, Sample, Totals, Units } from './definition.js';
import type { StreamWriteOptions } from './item-stream.js';
import type { Pump, Step } from './pump.js';
import { Tape } from './tape.js';

/** One pass over the items. */
interface Pass {
  readonly envelope: unknown;
  /** What the head announces. */
  readonly announced: Partial<Totals>;
  /** How many items the codec writes with the envelope. */
  readonly sampleSize: number;
  /** What has been written so far. */
  readonly totals: { count: number; length: number };
}

/** Unless `items` is a function, the pump has them open. */
export async function* writeItems<Data extends Units>(
  job: Job<Data>,
  pump: Pump,
  items: unknown,
  { envelope, count }: StreamWriteOptions<unknown>,
): AsyncGenerator<Uint8Array, void> {
  const { needs, sampleSize = 1 } = job.document?.wire ?? {};
  const open = (): void => void (typeof items === 'function' && pump.open(items()));
  const passOf = (announced: Partial<Totals>, size = sampleSize): Pass => {
    open();
    return { envelope, announced, sampleSize: size, totals: { count: 0, length: 0 } };
  };

  async function lastPass(): Promise<Pass> {
    if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0)) {
      throw job.holder.refuse(`Expected a whole number for count, found ${describe(count)}`);
    }
    if (job.document === undefined && envelope !== undefined && !Array.isArray(envelope)) {
      throw job.holder.refuse('A framing stores only the items, so the envelope would be lost. Leave it out');
    }
    if (needs === undefined || (needs === 'count' && count !== undefined)) return passOf({ count });
    if (Array.isArray(items)) return needs === 'count' ? passOf({ count: items.length }) : passOf({ count }, Infinity);
    if (typeof items !== 'function') throw job.holder.refuse(UNMET[needs]);
    const first = passOf({ count });
    if (needs === 'count') while (!(await pump.next()).done) first.totals.count++;
    else for (const chunks = chunksOf(job, pump, first); !(await chunks.next()).done;);
    return passOf(needs === 'count' ? { count: first.totals.count } : first.totals);
  }

  try {
    for await (const chunk of chunksOf(job, pump, await lastPass())) {
      pump.check();
      if (chunk.length > 0) yield job.medium.toBytes(chunk);
    }
  } finally {
    await pump.stop();
  }
}

const UNMET = {
  count:
    'The number of items is written before them. Pass count or a function that returns the items, or use a framing',
  length: 'The length of the items is written before them. Pass a function that returns the items, or use a framing',
};

async function* chunksOf<Data extends Units>(job: Job<Data>, pump: Pump, pass: Pass): AsyncGenerator<Data, void> {
  const { medium, call } = job;
  if (job.document === undefined) return yield* laterItems(job, pump, pass, job.writer, medium.empty);

  const first: unknown[] = [];
  for (let step; first.length < pass.sampleSize && !(step = await pump.next()).done;) first.push(step.value);
  const document = job.newest().document!;
  const whole = document.encode(pass.envelope, first, call);
  pass.totals.count = first.length;
  const isComplete = first.length < pass.sampleSize;
  checkTotals(job, pass, isComplete);
  const sample = first.length > 0 ? sampleOf(job, document, whole, first.length) : undefined;
  if (isComplete || sample === undefined) return yield whole;

  const rest: Continuation<Data> = document.wire.resume(sample, call);
  const { count = 0, length = 0 } = pass.announced;
  yield* laterItems(job, pump, pass, rest, rest.head?.({ count, length }) ?? medium.slice(whole, 0, sample.end));
  yield medium.slice(whole, sample.end);
}

/** Finds the items in what the codec wrote, with the splitter that reads them. */
function sampleOf<Data extends Units>(
  { medium, holder, call }: Job<Data>,
  { wire }: Document<Data>,
  document: Data,
  count: number,
): Sample<Data, unknown> {
  const limits = {
    ...call.limits,
    values: Infinity,
    size: Infinity,
    itemSize: Infinity,
    items: Infinity,
    members: Infinity,
  };
  const tape = new Tape(medium, { ...call, limits }, holder.names);
  tape.chunk = document;
  tape.ended = true;
  const place = wire.split(tape).next().value;
  if (tape.count !== count) throw holder.refuse('The envelope is written without its list, so the items would be lost');
  const { offset, data } = tape.items.at(-1)!.piece;
  return { document, start: offset, end: offset + data.length, place };
}

/** Small items are gathered into large chunks, but none waits for a source that has paused. */
async function* laterItems<Data extends Units>(
  job: Job<Data>,
  pump: Pump,
  pass: Pass,
  writer: ItemWriter<Data>,
  head: Data,
): AsyncGenerator<Data, void> {
  const { totals } = pass;
  const encode = itemEncoder(job, writer);
  const pile = job.medium.pile();
  const watch = new PauseWatch();
  pile.add(head);
  try {
    for (;;) {
      let step = pump.next();
      if (step instanceof Promise) {
        if (pile.length > 0 && (await watch.pauses(step))) yield pile.take();
        step = await step;
      }
      if (step.done) break;
      const data = encode(step.value, totals.count++);
      totals.length += data.length;
      checkTotals(job, pass, false);
      pile.add(data);
      if (pile.length >= CHUNK_SIZE) yield pile.take();
    }
    checkTotals(job, pass, true);
  } catch (error) {
    // The items before a fault go out, so that the output does not depend on when the source paused.
    yield pile.take();
    throw error;
  } finally {
    watch.end();
  }
  yield pile.take();
}

function itemEncoder<Data extends Units>(
  { path, holder: { names }, call }: Job<Data>,
  writer: ItemWriter<Data>,
): (item: unknown, index: number) => Data {
  const encode = encoderOf(path.list.item);
  return (item, index) => {
    try {
      const output = writer.output(call);
      output.coreState.depth = names.length;
      // A format may use one output for all items.
      output.coreState.tables = undefined;
      writer.write(output, encode(item, output), index);
      return writer.finish(output);
    } catch (error) {
      throw locate([...names, index].reduceRight(within, error));
    }
  };
}

function checkTotals<Data extends Units>({ holder }: Job<Data>, { announced, totals }: Pass, isEnd: boolean): void {
  const { count = totals.count, length = totals.length } = announced;
  let reason: string;
  if (isEnd ? totals.count !== count : totals.count > count) {
    reason = `Expected ${count} items, as announced, found ${isEnd ? totals.count : 'more'}`;
  } else if (isEnd ? totals.length !== length : totals.length > length) {
    reason = 'The items differ from those that were measured. The function must return the same items each time';
  } else {
    return;
  }
  throw new PolywireError('invalid-value', reason, { path: printPath(holder.names) });
}

/** Tells whether a source takes longer than a turn of the event loop, with one timer for many items. */
class PauseWatch {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private answer: ((paused: boolean) => void) | undefined;

  pauses(step: Promise<Step>): Promise<boolean> {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.answer!(true);
    });
    return new Promise((resolve) => {
      const settled = (): void => resolve(false);
      this.answer = resolve;
      step.then(settled, settled);
    });
  }

  end(): void {
    clearTimeout(this.timer);
  }
}
