import type { CallOptions } from '../call/options.js';

/** Reads and writes the items of one list, one at a time. `Root` is the type of the whole document. */
export interface ItemStream<Item, Root = Item[]> {
  /** The format's name, such as `json`. */
  readonly format: string;
  /** What the format writes before the first item: the `count` of the items, or their `length` in bytes. */
  readonly needs: 'count' | 'length' | undefined;
  /** Decodes the items as the chunks arrive. */
  read(source: ChunkSource, options?: StreamCallOptions): ItemReader<Item, Root>;
  /** Skips the items without decoding them, and returns what `write` must know in advance. */
  scan(source: ChunkSource, options?: StreamCallOptions): Promise<{ envelope: Root; count: number }>;
  /** Encodes the items as chunks of bytes. To satisfy `needs`, pass `count`, an array, or a function to call twice. */
  write(
    items: Items<Item> | (() => Items<Item>),
    options?: StreamWriteOptions<Root>,
  ): AsyncIterableIterator<Uint8Array>;
}

/** The decoded items of a stream. */
export interface ItemReader<Item, Root> extends AsyncIterableIterator<Item> {
  /** The document with an empty list. It is available after the last item. */
  readonly envelope: Root;
}

/** Chunks of bytes, or for a text format chunks of text. A Node stream is an async iterable. */
export type ChunkSource = Items<Uint8Array | string> | Uint8Array | string;

/** Any source of items, synchronous or not. */
export type Items<T> = AsyncIterable<T> | Iterable<T> | ReadableStream<T>;

/** The options that a stream adds to those of its codec. */
export interface StreamOptions<At extends string = string> {
  /** The property names that lead from the root to the list, such as `'batch.orders'`. Default: the root is the list. */
  readonly at?: At | undefined;
}

/** The options of one `read`, `scan` or `write` call. */
export interface StreamCallOptions extends CallOptions {
  /** Cancels the source, and ends the stream with the code `aborted`. */
  readonly signal?: AbortSignal | undefined;
}

/** The options of one `write` call. */
export interface StreamWriteOptions<Root> extends StreamCallOptions {
  /** The document with an empty list. Required with `at`. */
  readonly envelope?: Root | undefined;
  /** The number of items. Any other number is an error. */
  readonly count?: number | undefined;
}

/** The type of the items of the list at a path. */
export type ItemAt<Root, At extends string> = string extends At
  ? unknown
  : At extends ''
    ? NonNullable<Root> extends readonly (infer Item)[]
      ? Item
      : unknown
    : At extends `${infer Key}.${infer Rest}`
      ? ItemAt<PropertyOf<Root, Key>, Rest>
      : ItemAt<PropertyOf<Root, At>, ''>;

type PropertyOf<Owner, Key> = Key extends keyof NonNullable<Owner> ? NonNullable<Owner>[Key] : unknown;
