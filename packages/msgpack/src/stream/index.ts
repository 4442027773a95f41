import type { Infer, ItemAt, ItemStream, StreamOptions, TypeLike } from '@polywire/core';
import { createStream, type StreamDefinition } from '@polywire/core/adapter';
import { msgpack } from '../format.js';
import type { MsgpackOptions } from '../options.js';
import { listWire } from './list.js';
import { passItem } from './scan.js';

/** The options of `msgpackStream`. */
export interface MsgpackStreamOptions<At extends string = string> extends MsgpackOptions, StreamOptions<At> {
  /** `'concatenated'` is one document after the other, with nothing between. Default: one document. */
  readonly framing?: 'concatenated' | undefined;
}

const definition: StreamDefinition<Uint8Array, MsgpackStreamOptions, number> = {
  list: listWire,
  framings: {
    concatenated: (_list, _options, codec) => ({
      *split(tape) {
        tape.inList = true;
        while (yield* tape.fill()) {
          yield* passItem(tape, codec);
        }
      },
      frame: (document) => document,
    }),
  },
};

/** Reads and writes the items of a MessagePack array, or concatenated documents, one at a time. */
export function msgpackStream<X extends TypeLike, const At extends string = ''>(
  type: X,
  options?: MsgpackStreamOptions<At>,
): ItemStream<ItemAt<Infer<X>, At>, Infer<X>> {
  return createStream(msgpack, definition, type, options);
}
