import { createReadStream, fstatSync, statSync } from 'node:fs';
import { fileFailure } from '../errors/failure.js';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

/** A file or a pipe that holds one document. */
export class Input {
  readonly name: string;
  /** Known for regular files alone. */
  readonly size: number | undefined;
  bytesRead = 0;
  private readonly source: AsyncGenerator<Uint8Array>;
  /** The start of the document, for as long as nothing has been let go of. */
  private held: Uint8Array[] = [];

  constructor(private readonly path: string) {
    this.name = isStandardInput(path) ? '<stdin>' : path;
    try {
      const stats = isStandardInput(path) ? fstatSync(0) : statSync(path);
      this.size = stats.isFile() ? stats.size : undefined;
    } catch (cause) {
      throw fileFailure(this.name, 'read', cause);
    }
    this.source = this.read();
  }

  /** The whole document, unless it has more than `most` bytes. Then `chunks` still gives all of it. */
  async whole(most: number): Promise<Uint8Array | undefined> {
    if ((this.size ?? 0) > most) return undefined;
    while (this.bytesRead <= most) {
      const { done, value } = await this.source.next();
      if (done) return (this.held = [Buffer.concat(this.held)])[0];
      this.held.push(value);
    }
    return undefined;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    yield* this.held.splice(0);
    yield* this.source;
  }

  /** The document from its start, to quote it in an error. Empty for a pipe that has been streamed. */
  again(): Chunks {
    const isGone = this.size === undefined || isStandardInput(this.path);
    return this.held.length > 0 || isGone ? this.held : createReadStream(this.path);
  }

  async close(): Promise<void> {
    await this.source.return(undefined);
  }

  private async *read(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of isStandardInput(this.path) ? process.stdin : createReadStream(this.path)) {
        this.bytesRead += (chunk as Buffer).length;
        yield chunk as Buffer;
      }
    } catch (cause) {
      throw fileFailure(this.name, 'read', cause);
    }
  }
}
