import { PolywireError } from '../errors/error.js';
import { describe, wrongType } from '../errors/wording.js';

export type Step = IteratorResult<unknown>;

interface Source {
  next(): Step | Promise<Step>;
  cancel(): unknown;
}

/** Pulls from the source of one call, and cancels it unless it runs to its end. */
export class Pump {
  private source: Source | undefined;
  private stopped = false;
  /** Rejects the pull that is under way. */
  private interrupt: ((error: unknown) => void) | undefined;
  private readonly onAbort = (): void => void this.stop();

  constructor(private readonly signal: AbortSignal | undefined) {}

  open(values: unknown): void {
    this.source = sourceOf(values);
    this.signal?.addEventListener('abort', this.onAbort);
  }

  /** A promise only where the source gives one. */
  next(): Step | Promise<Step> {
    this.check();
    const step = this.source!.next();
    if (!('then' in step)) return this.passed(step);
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      step.then((result) => resolve(this.passed(result)), reject);
    });
  }

  /** Throws if the call is aborted. */
  check(): void {
    if (this.stopped || this.signal?.aborted) throw this.aborted();
  }

  async stop(): Promise<void> {
    const { source, interrupt } = this;
    this.stopped = true;
    this.source = undefined;
    this.signal?.removeEventListener('abort', this.onAbort);
    interrupt?.(this.aborted());
    // A failure to cancel must not hide the reason for cancelling.
    const cancelled = (async () => source?.cancel())().catch(() => undefined);
    // A generator that is busy answers only after its next value, which may never come.
    if (interrupt === undefined) await cancelled;
  }

  /** Runs `generator`, and stops the pump however that ends: even before it has begun, or while it waits. */
  drive<T>(generator: AsyncGenerator<T, void>): AsyncIterableIterator<T> {
    const iterator: AsyncIterableIterator<T> = {
      [Symbol.asyncIterator]: () => iterator,
      next: () => generator.next(),
      return: () => this.stop().then(() => generator.return()),
    };
    return iterator;
  }

  private passed(step: Step): Step {
    this.interrupt = undefined;
    if (step.done) this.source = undefined;
    return step;
  }

  private aborted(): PolywireError {
    return new PolywireError('aborted', 'The stream was aborted', { cause: this.signal?.reason });
  }
}

function sourceOf(values: unknown): Source {
  const given = Object(values) as Partial<ReadableStream & Iterable<unknown> & { destroy(): void }>;
  if (given.getReader) {
    if (given.locked) throw new PolywireError('invalid-option', 'The stream is locked: something else is reading it');
    // Not every browser can iterate over a stream.
    const reader = given.getReader();
    const release = (): void => reader.releaseLock();
    return {
      next: () => reader.read().then((step) => (step.done && release(), step as Step)),
      cancel: () => reader.cancel().finally(release),
    };
  }
  const iterator = given[Symbol.asyncIterator]?.() ?? given[Symbol.iterator]?.();
  if (iterator === undefined) throw wrongType('an iterable or a stream', describe(values));
  return {
    next: () => iterator.next(),
    cancel() {
      // The iterator of a Node stream lets go of it only between two chunks.
      if ('pipe' in given) given.destroy?.();
      return iterator.return?.();
    },
  };
}
