import type { Call, Input, Output } from '../call/session.js';
import type { Binding } from '../codec/format.js';
import type { Layout, ListNode, Member, Node } from '../plan/nodes.js';
import type { Scan, Tape } from './tape.js';

/** What a format adds to its codec in order to stream. */
export interface StreamDefinition<Data extends Units, Options, Place> {
  /** Runs once for each stream that is one document. `codec` is the binding of that document. */
  list(path: ListPath, options: Options, codec: Binding<Data, Input, Output>): ListWire<Data, Place>;
  /** The ways to store each item as a document of its own. `codec` is the binding of one item. */
  readonly framings?: Readonly<
    Record<string, (list: ListNode, options: Options, codec: Binding<Data, Input, Output>) => SequenceWire<Data>>
  >;
  /** For text that names its own encoding, in a head that ends with the byte `end`. A byte-order mark wins. */
  readonly declaration?: { readonly end: number; decoderOf(head: Uint8Array): ChunkDecoder };
}

/** Text, or bytes. */
export type Units = string | Uint8Array;

/** A `TextDecoder`, or an equivalent, that throws on invalid bytes. */
export interface ChunkDecoder {
  readonly encoding: string;
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** The path from the root to the list. Each object on it has one possible layout. */
export interface ListPath {
  readonly root: Node;
  readonly steps: readonly { readonly layout: Layout; readonly member: Member }[];
  readonly list: ListNode;
  /** Calls what `compile` made of this path, and compiles again once the model has grown. For all that handles items. */
  renewing<Args extends unknown[], Result>(
    compile: (path: ListPath) => (...args: Args) => Result,
  ): (...args: Args) => Result;
}

/** A list inside one document. */
export interface ListWire<Data extends Units, Place> {
  /**
   * Hands each item to `tape.item` and what stands around them to `tape.keep`, and returns what `resume` must know.
   * Whatever it leaves is kept, so it may return at anything that it does not expect: the codec reads or refuses that.
   */
  split(tape: Tape<Data>): Scan<Place | undefined>;
  readonly needs?: 'count' | 'length' | undefined;
  /** How many items a list must have to take the form of any longer one. Default: 1. */
  readonly sampleSize?: number;
  /** Goes on with a list that the codec has begun. */
  resume(sample: Sample<Data, Place>, call: Call): Continuation<Data>;
}

/** The whole document as the codec writes it, with only the first items. */
export interface Sample<Data, Place> {
  readonly document: Data;
  /** Where the last of these items stands. The other items go after it. */
  readonly start: number;
  readonly end: number;
  readonly place: Place;
}

/** Writes the remaining items of a list after a `Sample`. */
export interface Continuation<Data> extends ItemWriter<Data> {
  /** The sample up to its `end`, corrected for what the wire `needs`. Default: as it is. */
  head?(totals: Totals): Data;
}

export interface Totals {
  /** All items. */
  readonly count: number;
  /** The bytes of the items after the sample. */
  readonly length: number;
}

/** Writes one item in its stored form, with whatever separates it from the one before. */
export interface ItemWriter<Data> {
  output(call: Call): Output;
  write(output: Output, item: unknown, index: number): void;
  finish(output: Output): Data;
}

/** Reads one piece of a tape, all of it. */
export interface PieceReader<Data> {
  input(data: Data, call: Call): Input;
  read(input: Input, index: number): unknown;
}

/** Documents one after the other. */
export interface SequenceWire<Data extends Units> {
  /** Hands each document to `tape.item`, until the tape ends. */
  split(tape: Tape<Data>): Scan<void>;
  /** A document with its prefix or its ending. */
  frame(document: Data): Data;
}
