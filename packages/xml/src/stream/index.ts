import type { Infer, ItemAt, ItemStream, StreamOptions, TypeLike } from '@polywire/core';
import { createStream, type StreamDefinition } from '@polywire/core/adapter';
import { xml } from '../format.js';
import type { XmlOptions } from '../options.js';
import { declaredDecoder } from '../syntax/index.js';
import { listWire } from './list.js';
import type { InScope } from './split.js';

/** The options of `xmlStream`. */
export interface XmlStreamOptions<At extends string = string> extends XmlOptions, StreamOptions<At> {}

const definition: StreamDefinition<string, XmlStreamOptions, InScope> = {
  list: listWire,
  declaration: { end: 0x3e, decoderOf: declaredDecoder },
};

/** Reads and writes the elements of a list one at a time. */
export function xmlStream<X extends TypeLike, const At extends string = ''>(
  type: X,
  options?: XmlStreamOptions<At>,
): ItemStream<ItemAt<Infer<X>, At>, Infer<X>> {
  return createStream(xml, definition, type, options);
}
