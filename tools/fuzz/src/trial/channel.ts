import { buffer } from 'node:stream/consumers';
import { type CodecOptions, type ItemStream, type TypeLike } from '@polywire/core';
import type { Route } from '../draft/draft.js';
import type { Target } from '../formats/target.js';

/** A codec or a stream, behind the same two calls. */
export interface Channel {
  write(value: unknown): unknown;
  read(document: unknown): unknown;
}

export function channelOf(target: Target, type: TypeLike, options: CodecOptions, { stream }: Route): Channel {
  if (stream !== undefined) return streamed(target.stream!(type, { ...options, ...stream }), stream.at);
  const codec = target.format(type, options);
  return { write: (value) => codec.encode(value), read: (document) => codec.decode(document) };
}

function streamed(stream: ItemStream<unknown, unknown>, at: string | undefined): Channel {
  return {
    async write(value) {
      const root = value as Record<string, unknown[]>;
      const items = at === undefined ? (value as unknown[]) : root[at]!;
      const envelope = at === undefined ? undefined : { ...root, [at]: [] };
      return new Uint8Array(await buffer(stream.write(items, { envelope })));
    },
    async read(document) {
      const reader = stream.read(chunksOf(document as Uint8Array));
      const items: unknown[] = [];
      for await (const item of reader) items.push(item);
      return at === undefined ? items : Object.assign(reader.envelope as object, { [at]: items });
    },
  };
}

function* chunksOf(bytes: Uint8Array): Iterable<Uint8Array> {
  const size = Math.ceil(bytes.length / 11);
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
