import { randomBytes } from 'node:crypto';
import { fstatSync } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Failure, fileFailure } from '../errors/failure.js';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const CHUNK_SIZE = 2 ** 16;
/** How much of a streamed pipe is kept, to quote it in an error. */
const REMEMBERED = 2 ** 22;

export function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}

/** The path of an input, or its descriptor. */
export function fileOf(path: string): string | number {
  return isStandardInput(path) ? 0 : path;
}

/** The bytes of one document. */
export interface Input {
  readonly name: string;
  /** In bytes, where it is known. */
  readonly size?: number | undefined;
  /** The whole document, unless it has more than `most` bytes. Either way, `chunks` still gives all of it. */
  whole(most: number): Promise<Uint8Array | undefined>;
  /** The start of the document, about so many bytes of it. This uses nothing up. */
  head(length: number): Promise<Uint8Array>;
  /** Can be called only once, except after `allowRereading`. */
  chunks(): AsyncIterable<Uint8Array>;
  allowRereading(): Promise<void>;
  /** The document from its start, as far as that can be had without waiting for it or using it up. */
  peek(): Chunks;
  close(): Promise<void>;
}

export async function openInput(path: string): Promise<Input> {
  const name = isStandardInput(path) ? '<stdin>' : path;
  return reading(name, async () => {
    if (isStandardInput(path)) return new PipeInput(name, process.stdin, fstatSync(0).size || undefined);
    const handle = await open(path);
    const stats = await handle.stat();
    return stats.isFile() ? new FileInput(name, handle, stats.size) : new PipeInput(name, handle.createReadStream());
  });
}

class FileInput implements Input {
  private content: Uint8Array | undefined;

  constructor(
    readonly name: string,
    private readonly handle: FileHandle,
    readonly size: number,
  ) {}

  async whole(most: number): Promise<Uint8Array | undefined> {
    return this.size > most ? undefined : (this.content ??= await reading(this.name, () => this.handle.readFile()));
  }

  async head(length: number): Promise<Uint8Array> {
    const buffer = Buffer.allocUnsafe(length);
    const { bytesRead } = await reading(this.name, () => this.handle.read({ buffer, position: 0 }));
    return buffer.subarray(0, bytesRead);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; ;) {
      const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
      const { bytesRead } = await reading(this.name, () => this.handle.read({ buffer, position }));
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  async allowRereading(): Promise<void> {}

  peek(): Chunks {
    return this.chunks();
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}

class PipeInput implements Input {
  private readonly source: AsyncIterator<Uint8Array>;
  private start: Uint8Array[] = [];
  private length = 0;
  private copy: FileInput | undefined;

  constructor(
    readonly name: string,
    private readonly stream: AsyncIterable<Uint8Array> & { destroy(): void },
    public size?: number,
  ) {
    this.source = stream[Symbol.asyncIterator]();
  }

  async whole(most: number): Promise<Uint8Array | undefined> {
    while (this.length <= most) {
      const chunk = await this.next();
      if (chunk === undefined) return (this.start = [Buffer.concat(this.start)])[0];
      this.start.push(chunk);
    }
    return undefined;
  }

  async head(length: number): Promise<Uint8Array> {
    await this.whole(length);
    return Buffer.concat(this.start, Math.min(length, this.length));
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    if (this.copy !== undefined) return yield* this.copy.chunks();
    yield* this.start;
    for (let chunk; (chunk = await this.next()) !== undefined;) {
      if (this.length <= REMEMBERED) this.start.push(chunk);
      yield chunk;
    }
  }

  /** Copies the pipe to a file that has no name, so that nothing is left however the process ends. */
  async allowRereading(): Promise<void> {
    const path = join(tmpdir(), `polywire-${randomBytes(6).toString('hex')}`);
    let handle: FileHandle | undefined;
    try {
      handle = await open(path, 'wx+', 0o600);
      await unlink(path);
      for await (const chunk of this.chunks()) await handle.appendFile(chunk);
      this.copy = new FileInput(this.name, handle, (this.size = this.length));
    } catch (error) {
      await handle?.close();
      throw error instanceof Failure ? error : fileFailure(this.name, `make a copy in ${tmpdir()}`, error);
    }
  }

  peek(): Chunks {
    return this.copy?.chunks() ?? this.start;
  }

  async close(): Promise<void> {
    this.stream.destroy();
    await this.copy?.close();
  }

  private async next(): Promise<Uint8Array | undefined> {
    const { value } = (await reading(this.name, () => this.source.next())) as { value?: Uint8Array };
    this.length += value?.length ?? 0;
    return value;
  }
}

async function reading<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    throw fileFailure(name, 'read', cause);
  }
}
