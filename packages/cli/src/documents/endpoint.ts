import { type Codec, type ItemStream, PolywireError, type TypeLike } from '@polywire/core';
import { usageFailure } from '../errors/failure.js';
import type { Side } from '../formats/side.js';

/** One side, compiled for one type. */
export class Endpoint {
  /** Missing under a framing, where each item is a document. */
  readonly codec: Codec<unknown> | undefined;
  /** Why there is no stream, once one has been asked for. */
  obstacle: string | undefined;
  private made: ItemStream<unknown, unknown> | undefined;

  /** A framing or a path asks for a stream, so what stands in its way is reported at once, whatever the input's size. */
  constructor(
    readonly side: Side,
    private readonly type: TypeLike,
    private readonly at?: string,
  ) {
    this.codec = side.framing === undefined ? side.format(type, side.options) : undefined;
    const isNeeded = side.framing !== undefined || at !== undefined;
    if (isNeeded && this.stream() === undefined) throw usageFailure(this.obstacle!);
  }

  stream(): ItemStream<unknown, unknown> | undefined {
    const { format, stream, options, framing } = this.side;
    if (stream === undefined) this.obstacle = `${format.info.name} cannot be streamed`;
    if (this.obstacle !== undefined) return undefined;
    try {
      return (this.made ??= stream!(this.type, { ...options, at: this.at, framing }));
    } catch (error) {
      if (!(error instanceof PolywireError) || error.code !== 'invalid-option') throw error;
      this.obstacle = error.reason.replace(/ with at$/, ' with --at');
      return undefined;
    }
  }
}
