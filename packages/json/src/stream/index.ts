import type { Infer, ItemAt, ItemStream, StreamOptions, TypeLike } from '@polywire/core';
import { createStream, type StreamDefinition } from '@polywire/core/adapter';
import { json } from '../format.js';
import type { JsonOptions } from '../options.js';
import { linesWire } from './lines.js';
import { listWire } from './list.js';

/** The options of `jsonStream`. */
export interface JsonStreamOptions<At extends string = string> extends JsonOptions, StreamOptions<At> {
  /** `'lines'` is JSON Lines. Default: one document. */
  readonly framing?: 'lines' | undefined;
}

const definition: StreamDefinition<string, JsonStreamOptions, void> = {
  list: listWire,
  framings: { lines: (_list, options, codec) => linesWire(options, codec) },
};

/**
 * Reads and writes the items of a JSON array, or JSON Lines, one at a time.
 *
 * @example
 * ```ts
 * const numbers: number[] = [];
 * for await (const item of jsonStream(t.list(t.int32)).read(['[1,2', '3]'])) numbers.push(item);
 * numbers; // → [ 1, 23 ]
 * ```
 */
export function jsonStream<X extends TypeLike, const At extends string = ''>(
  type: X,
  options?: JsonStreamOptions<At>,
): ItemStream<ItemAt<Infer<X>, At>, Infer<X>> {
  return createStream(json, definition, type, options);
}
