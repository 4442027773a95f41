import { basename } from 'node:path';
import { harmless } from '../errors/report.js';
import type { Input } from './input.js';

const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line that tells how far an input has been read. It shows on a terminal only. */
export class Progress {
  private pass = 0;
  private drawnAt = -Infinity;
  private readonly isShown: boolean;

  constructor(
    private readonly input: Input,
    private readonly passes: number,
    isWanted: boolean,
  ) {
    this.isShown = isWanted && process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  /** The next pass over the input. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    this.pass++;
    let done = 0;
    for await (const chunk of this.input.chunks()) {
      done += chunk.length;
      if (this.isShown && performance.now() - this.drawnAt >= REDRAW_MILLISECONDS) this.draw(done);
      yield chunk;
    }
  }

  clear(): void {
    if (this.drawnAt >= 0) process.stderr.write(CLEAR_LINE);
  }

  private draw(done: number): void {
    const { name, size } = this.input;
    const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
    const amount = size ? `${Math.floor((100 * done) / size)}% of ${megabytes(size)}` : megabytes(done);
    const pass = this.passes > 1 ? `, pass ${this.pass} of ${this.passes}` : '';
    // A line that wraps could not be cleared.
    const line = `${harmless(basename(name))}: ${amount}${pass}`.slice(1 - (process.stderr.columns || 80));
    process.stderr.write(CLEAR_LINE + line);
    this.drawnAt = performance.now();
  }
}
