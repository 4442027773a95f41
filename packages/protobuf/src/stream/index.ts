import {
  type Infer,
  type ItemAt,
  type ItemStream,
  PolywireError,
  type StreamOptions,
  type TypeLike,
} from '@polywire/core';
import { createStream, describe, type StreamDefinition } from '@polywire/core/adapter';
import { protobuf } from '../format.js';
import type { ProtobufOptions } from '../options.js';
import { objectionTo } from '../mapping/numbers.js';
import { listWire } from './list.js';
import { base128Wire, fixed32Wire } from './prefixes.js';
import type { Lengths } from './split.js';

/** The options of `protobufStream`. */
export interface ProtobufStreamOptions<At extends string = string> extends ProtobufOptions, StreamOptions<At> {
  /** protobuf-net's `PrefixStyle`. `'base128'` is also Google's delimited form. Default: one document. */
  readonly framing?: 'base128' | 'fixed32' | 'fixed32-big-endian' | undefined;
  /** With `'base128'`: the number in a tag before each length. Default: no tag, which protobuf-net calls 0. */
  readonly fieldNumber?: number | undefined;
}

const definition: StreamDefinition<Uint8Array, ProtobufStreamOptions, Lengths> = {
  list: listWire,
  framings: {
    base128: ({ plan }, { fieldNumber }, codec) => base128Wire(codec, plan, fieldNumber || undefined),
    fixed32: (_list, _options, codec) => fixed32Wire(codec, false),
    'fixed32-big-endian': (_list, _options, codec) => fixed32Wire(codec, true),
  },
};

/** Reads and writes the items of a repeated field, or length-prefixed messages, one at a time. */
export function protobufStream<X extends TypeLike, const At extends string = ''>(
  type: X,
  options?: ProtobufStreamOptions<At>,
): ItemStream<ItemAt<Infer<X>, At>, Infer<X>> {
  const { framing, fieldNumber = 0 } = options ?? {};
  if (fieldNumber !== 0) {
    const objection = framing === 'base128' ? objectionTo(fieldNumber) : `it takes framing: 'base128'`;
    if (objection)
      throw new PolywireError('invalid-option', `fieldNumber is ${describe(fieldNumber)}, but ${objection}`);
  }
  return createStream(protobuf, definition, type, options);
}
