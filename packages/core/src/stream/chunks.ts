import { PolywireError } from '../errors/error.js';
import { holdingLimit, limitExceeded, type Limits } from '../errors/limits.js';
import { describe, wrongType } from '../errors/wording.js';
import { sniffEncoding, strictDecoder } from '../text/encoding.js';
import { isBytes } from '../values/scalars.js';
import type { ChunkDecoder, StreamDefinition } from './definition.js';
import { bytes } from './medium.js';

/** Turns what a source gives into chunks for the splitter. What is valid comes out before an error does. */
export interface Chunker<Data> {
  push(chunk: unknown): Iterable<Data>;
  end(): Iterable<Data>;
}

/** Bounds the work between two items, however large the source's chunks are. */
export const CHUNK_SIZE = 65_536;

export const byteChunker: Chunker<Uint8Array> = {
  *push(chunk) {
    if (!isBytes(chunk)) throw wrongType('a chunk of bytes', describe(chunk));
    // Views of a Node Buffer are slower to make than those of a plain array.
    for (let at = 0; at < chunk.length; at += CHUNK_SIZE)
      yield new Uint8Array(chunk.buffer, chunk.byteOffset + at, Math.min(CHUNK_SIZE, chunk.length - at));
  },
  end: () => [],
};

type Declaration = StreamDefinition<string, never, never>['declaration'];

export class TextChunker implements Chunker<string> {
  private isText: boolean | undefined;
  /** The first bytes, until they tell the encoding. */
  private readonly head = bytes.pile();
  private readonly signature: number[] = [];
  private declared = false;
  private decoding: Decoding | undefined;
  private begun = false;

  constructor(
    private readonly declaration: Declaration,
    private readonly limits: Limits,
  ) {}

  *push(chunk: unknown): Iterable<string> {
    if ((this.isText ??= typeof chunk === 'string')) {
      if (typeof chunk !== 'string') throw wrongType('a chunk of text, like the first', describe(chunk));
      const text = this.begun ? chunk : chunk.replace(/^\ufeff/, '');
      this.begun ||= chunk !== '';
      for (let at = 0; at < text.length; at += CHUNK_SIZE) yield text.slice(at, at + CHUNK_SIZE);
      return;
    }
    for (const part of byteChunker.push(chunk)) {
      if (this.decoding) yield* this.decoding.push(part, true);
      else if (this.completesHead(part)) yield* this.begin();
    }
  }

  *end(): Iterable<string> {
    if (this.isText) return;
    if (!this.decoding) yield* this.begin();
    yield* this.decoding!.push(bytes.empty, false);
  }

  private completesHead(part: Uint8Array): boolean {
    const { signature, declaration } = this;
    this.head.add(part);
    signature.push(...part.subarray(0, 4 - signature.length));
    this.declared ||= declaration === undefined || part.includes(declaration.end);
    const limit = holdingLimit(this.limits);
    if (!this.declared && this.head.length > this.limits[limit]) throw limitExceeded(this.limits, limit);
    // Two ASCII characters are no byte-order mark, so a short first line need not wait for the next.
    const plain = signature.length >= 2 && signature.every((byte) => byte > 0 && byte < 0x80);
    return this.declared && (plain || signature.length === 4);
  }

  private *begin(): Iterable<string> {
    const head = this.head.take();
    const sniffed = sniffEncoding(head);
    const { declaration } = this;
    this.decoding = new Decoding(() =>
      sniffed || !declaration ? strictDecoder(sniffed ?? 'utf-8') : declaration.decoderOf(head),
    );
    yield* this.decoding.push(head, true);
  }
}

/** A decoder that throws has lost its chunk. A second one follows a chunk behind, to recover the text before the fault. */
class Decoding {
  private readonly ahead: ChunkDecoder;
  private readonly behind: ChunkDecoder;

  constructor(create: () => ChunkDecoder) {
    this.ahead = create();
    this.behind = create();
  }

  *push(chunk: Uint8Array, stream: boolean): Iterable<string> {
    const { ahead, behind } = this;
    let text: string;
    try {
      text = ahead.decode(chunk, { stream });
    } catch (cause) {
      yield this.validStartOf(chunk);
      const reason = `The bytes are not valid ${ahead.encoding.toUpperCase()}. Save the document as UTF-8`;
      throw new PolywireError('invalid-encoding', reason, { cause });
    }
    behind.decode(chunk, { stream });
    yield text;
  }

  private validStartOf(chunk: Uint8Array): string {
    let text = '';
    try {
      for (let at = 0; at < chunk.length; at++)
        text += this.behind.decode(chunk.subarray(at, at + 1), { stream: true });
    } catch {
      // This is the fault that the first decoder met.
    }
    return text;
  }
}
