import { usesReferences } from '../bind/references.js';
import type { CodecOptions } from '../call/options.js';
import type { Call, Input, Output } from '../call/session.js';
import type { Binding } from '../codec/format.js';
import { locate } from '../errors/path.js';
import type { Node } from '../plan/nodes.js';
import { encoding } from '../plan/stored.js';
import type { Chunker } from './chunks.js';
import type { ItemWriter, ListPath, ListWire, StreamDefinition, Units } from './definition.js';
import { Holder } from './holder.js';
import type { StreamOptions } from './item-stream.js';
import type { Medium } from './medium.js';
import { cannotStream, listPathOf } from './path.js';
import type { Scan, Tape } from './tape.js';

export type AnyOptions = CodecOptions & StreamOptions & { readonly framing?: string | undefined };

/** A model compiled for streaming. */
export type Compiled<Data extends Units> = {
  readonly path: ListPath;
  readonly holder: Holder;
  split(tape: Tape<Data>): Scan<unknown>;
} & (
  | { readonly document: Document<Data>; readonly writer?: undefined }
  | { readonly document?: undefined; readonly writer: ItemWriter<Data> }
);

/** The one document that holds the list, where there is no framing. */
export interface Document<Data extends Units> {
  readonly wire: ListWire<Data, unknown>;
  readonly binding: Binding<Data, Input, Output>;
  encode(envelope: unknown, items: unknown[], call: Call): Data;
}

/** All that one call of a stream works with. */
export type Job<Data extends Units> = Compiled<Data> & {
  /** The model as it is now, for the envelope. */
  newest(): Compiled<Data>;
  readonly call: Call;
  readonly medium: Medium<Data>;
  readonly chunker: Chunker<Data>;
};

export function compileStream<Data extends Units, Options extends AnyOptions>(
  root: Node,
  options: Options,
  bind: (root: Node, options: Options) => Binding<Data, Input, Output>,
  definition: StreamDefinition<Data, Options, unknown>,
  newest: () => Compiled<Data>,
): Compiled<Data> {
  const { at, framing } = options;
  // With a framing there is no document around the list, so `at` only tells the type of its items.
  const path: ListPath = {
    ...listPathOf(root, at),
    ...(framing !== undefined && { steps: [] }),
    renewing(compile) {
      const current = latest(compile);
      return (...args) => current()(...args);
    },
  };
  function latest<Made>(compile: (path: ListPath) => Made): () => Made {
    let [source, made] = [path, compile(path)];
    return () => (source === newest().path ? made : (made = compile((source = newest().path))));
  }
  const holder = new Holder(path);

  if (framing !== undefined) {
    const current = latest(({ list }) => bind(list.item, options));
    const codec: Binding<Data, Input, Output> = {
      input: (data, call) => current().input(data, call),
      read: (input) => current().read(input),
      output: (call) => current().output(call),
      write: (output, item) => current().write(output, item),
      finish: (output) => current().finish(output),
    };
    const { split, frame } = definition.framings![framing]!(path.list, options, codec);
    const writer: ItemWriter<Data> = {
      output: codec.output,
      write: codec.write,
      finish: (output) => frame(codec.finish(output)),
    };
    return { path, holder, split, writer };
  }

  if (usesReferences(root)) throw cannotStream('to resolve references, every item would have to stay in memory');
  const binding = bind(root, options);
  const wire = definition.list(path, options, binding);
  const write = encoding(root, binding.write);
  function encode(envelope: unknown, items: unknown[], call: Call): Data {
    try {
      const { root, streamed } = holder.join(envelope, items);
      const output = binding.output(call);
      output.coreState.streamed = streamed;
      write(output, root);
      return binding.finish(output);
    } catch (error) {
      throw locate(error);
    }
  }
  return { path, holder, split: wire.split, document: { wire, binding, encode } };
}
