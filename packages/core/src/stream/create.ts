import type { Format } from '../codec/format.js';
import { type FormatInfo, settingsOf } from '../codec/settings.js';
import { PolywireError } from '../errors/error.js';
import { checkOption } from '../model/arguments.js';
import type { TypeLike } from '../model/type.js';
import { compileModel } from '../resolve/compile.js';
import { isBytes } from '../values/scalars.js';
import { byteChunker, TextChunker } from './chunks.js';
import { type AnyOptions, type Compiled, compileStream, type Job } from './compile.js';
import type { StreamDefinition, Units } from './definition.js';
import type { ChunkSource, ItemStream, StreamCallOptions } from './item-stream.js';
import { bytes, text } from './medium.js';
import { Pump } from './pump.js';
import { readItems, type Summary } from './read.js';
import { writeItems } from './write.js';

/** Creates a stream for a format from `defineFormat`. */
export function createStream<Item, Root, Data extends Units, Options extends AnyOptions, Place>(
  codecs: Format<Data, NoInfer<Options>>,
  definition: StreamDefinition<Data, Options, Place>,
  type: TypeLike,
  given: NoInfer<Options> | undefined,
): ItemStream<Item, Root> {
  const format = codecs.definition;
  const { options, wire, callOf } = settingsOf(format as FormatInfo<Options>, given);
  checkOption('framing', options.framing, Object.keys(definition.framings ?? {}));
  const compiled: () => Compiled<Data> = compileModel(
    type,
    options,
    wire,
    (root) => compileStream(root, options, format.bind, definition, () => compiled()),
    format.options,
  );

  function jobOf(callOptions: StreamCallOptions | undefined): Job<Data> {
    const call = callOf(callOptions);
    const units =
      format.data === 'text'
        ? { medium: text, chunker: new TextChunker(definition.declaration, call.limits) }
        : { medium: bytes, chunker: byteChunker };
    return { ...compiled(), newest: compiled, call, ...units } as Job<Data>;
  }

  function start(
    source: ChunkSource,
    callOptions: StreamCallOptions | undefined,
    skipItems: boolean,
    done: (summary: Summary) => void,
  ): AsyncIterableIterator<Item> {
    const job = jobOf(callOptions);
    const pump = new Pump(callOptions?.signal);
    pump.open(typeof source === 'string' || isBytes(source) ? [source] : source);
    return pump.drive(readItems(job, pump, skipItems, done)) as AsyncIterableIterator<Item>;
  }

  return {
    format: format.name,
    needs: compiled().document?.wire.needs,
    read(source, callOptions) {
      let summary: Summary | undefined;
      const items = start(source, callOptions, false, (result) => (summary = result));
      return {
        ...items,
        get envelope() {
          if (summary) return summary.envelope as Root;
          const reason = 'The envelope is known only after the last item. To have it earlier, scan the document first';
          throw new PolywireError('invalid-option', reason);
        },
      };
    },
    async scan(source, callOptions) {
      let summary: Summary | undefined;
      await start(source, callOptions, true, (result) => (summary = result)).next();
      return summary as { envelope: Root; count: number };
    },
    write(items, callOptions = {}) {
      const job = jobOf(callOptions);
      const pump = new Pump(callOptions.signal);
      if (typeof items !== 'function') pump.open(items);
      return pump.drive(writeItems(job, pump, items, callOptions));
    },
  };
}
