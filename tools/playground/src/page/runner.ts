import type { Job, Outcome } from '../protocol.js';

/** Milliseconds without an edit before a job starts. */
const PAUSE = 150;

/** Runs Polywire in a worker, so that a large input never holds up the page. Only the newest job counts. */
export class Runner {
  private worker: Worker | undefined;
  private isRunning = false;
  private timer: number | undefined;

  constructor(
    private readonly jobOf: () => Job,
    private readonly show: (outcome: Outcome) => void,
  ) {}

  /** The input has changed. */
  request(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.start(), PAUSE);
  }

  private start(): void {
    this.timer = undefined;
    // A worker hears nothing while it works, so a job that is still running can only be stopped with it.
    if (this.isRunning) this.stop();
    this.worker ??= Object.assign(new Worker('worker.js', { type: 'module' }), {
      onmessage: ({ data }: MessageEvent<Outcome>) => this.finish(data),
      onerror: ({ message = 'its script did not load' }: ErrorEvent) => {
        this.stop();
        this.finish({ documentProblem: { reason: `The conversion has stopped: ${message}` } });
      },
    });
    this.isRunning = true;
    this.worker.postMessage(this.jobOf());
  }

  private finish(outcome: Outcome): void {
    this.isRunning = false;
    if (this.timer === undefined) this.show(outcome);
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
