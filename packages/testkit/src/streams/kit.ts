import {
  type Codec,
  type CodecOptions,
  type ErrorCode,
  type Format,
  type ItemStream,
  PolywireError,
  type StreamOptions,
  t,
  type TypeLike,
} from '@polywire/core';
import { expect } from 'vitest';
import { Circle, Rectangle, Shape, Tile } from '../behaviours/shapes.js';
import { type FormatTestOptions, Kit, make } from '../kit.js';

/** Such as `jsonStream`. */
export type StreamMaker<Options> = (type: TypeLike, options?: Options & StreamOptions) => ItemStream<unknown, unknown>;

export interface StreamBehaviour {
  readonly name: string;
  run(kit: StreamKit): Promise<void> | void;
}

/** What a stream gave before it ended, and the error that it ended with. */
export interface Outcome<T = unknown> {
  readonly items: T[];
  readonly error?: unknown;
}

export const Shapes = t.list(Shape);
export const Page = t.struct(
  {
    Title: { type: t.string, id: 1 },
    Shapes: { type: Shapes, id: 2 },
    Total: { type: t.int32, id: 3 },
  },
  { name: 'Page' },
);
export const Book = t.struct(
  {
    Before: { type: t.list(t.string), id: 1 },
    Page: { type: Page, id: 2 },
    After: { type: t.list(t.string), id: 3 },
  },
  { name: 'Book' },
);

/** Its text holds what a careless splitter would take for the end of an item. */
export function shapes(count: number): Shape[] {
  const Label = 'é€😀 "]},\\ </a> <!-- /*\n';
  return Array.from({ length: count }, (_, Id) =>
    Id % 3 === 0 ? make(Circle, { Id, Radius: 0.5 }) : make(Id % 3 === 1 ? Rectangle : Tile, { Id, Label }),
  );
}

export function book(items: Shape[]): unknown {
  return { Before: ['Page', 'Shapes'], Page: { Title: 'Shapes', Shapes: items, Total: 7 }, After: ['z'] };
}

/** The stream under test, beside the codec that it must agree with. */
export class StreamKit extends Kit {
  constructor(
    format: Format<unknown>,
    private readonly maker: StreamMaker<CodecOptions>,
    private readonly common: FormatTestOptions,
  ) {
    super(format, common);
  }

  stream(type: TypeLike, options?: CodecOptions & StreamOptions): ItemStream<unknown, unknown> {
    return this.maker(type, { ...this.common.options, ...options });
  }

  bytes(type: TypeLike, value: unknown, options?: CodecOptions): Uint8Array {
    const document = (this.codec(type, options) as Codec<unknown>).encode(value);
    return typeof document === 'string' ? new TextEncoder().encode(document) : document;
  }
}

/** Reuses one buffer, as a source may. */
export function* chunked(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(Math.min(size, bytes.length));
  for (let at = 0; at < bytes.length; at += size) {
    const part = bytes.subarray(at, at + size);
    buffer.fill(0).set(part);
    yield buffer.subarray(0, part.length);
  }
}

export async function outcomeOf<T>(values: AsyncIterable<T>): Promise<Outcome<T>> {
  const items: T[] = [];
  try {
    for await (const item of values) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

export async function all<T>(values: AsyncIterable<T>): Promise<T[]> {
  const outcome = await outcomeOf(values);
  if ('error' in outcome) throw outcome.error;
  return outcome.items;
}

export async function written(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  return Uint8Array.from((await all(chunks)).flatMap((chunk) => [...chunk]));
}

export function expectError({ error }: Outcome, code?: ErrorCode): PolywireError {
  expect(error).toBeInstanceOf(PolywireError);
  if (code !== undefined) expect((error as PolywireError).code, String(error)).toBe(code);
  return error as PolywireError;
}
