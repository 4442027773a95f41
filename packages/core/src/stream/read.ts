import type { Input } from '../call/session.js';
import { locate } from '../errors/path.js';
import { decoderOf } from '../plan/stored.js';
import type { Job } from './compile.js';
import type { Units } from './definition.js';
import type { Pump } from './pump.js';
import { type ItemPiece, type Scan, Tape } from './tape.js';

export interface Summary {
  readonly envelope: unknown;
  readonly count: number;
}

/** Gives the items of the pump's source, or with `skipItems` only counts them. */
export async function* readItems<Data extends Units>(
  job: Job<Data>,
  pump: Pump,
  skipItems: boolean,
  done: (summary: Summary) => void,
): AsyncGenerator<unknown, void> {
  const tape = new Tape(job.medium, job.call, job.holder.names);
  const splitter = splitAll(job, tape);
  const read = itemDecoder(job, tape);
  try {
    while (!tape.ended) {
      const step = await pump.next();
      for (const chunk of chunksOf(job, tape, step)) {
        tape.chunk = chunk;
        // The items before a fault come first, wherever the chunks happen to end.
        const fault = faultOf(splitter);
        for (const item of tape.items.splice(0)) {
          pump.check();
          if (!skipItems) yield read(item);
        }
        if (fault !== undefined) throw fault;
      }
    }
    const { envelope, leftover } = readEnvelope(job, tape);
    // A form of the document that the splitter did not know has been read whole.
    for (const item of skipItems ? [] : leftover) {
      pump.check();
      yield item;
    }
    done({ envelope, count: tape.count + leftover.length });
  } finally {
    await pump.stop();
  }
}

function* splitAll<Data extends Units>({ split }: Job<Data>, tape: Tape<Data>): Scan<void> {
  yield* split(tape);
  tape.inList = false;
  while (yield* tape.fill()) tape.at = tape.chunk.length;
  tape.keep();
}

function faultOf(splitter: Scan<void>): unknown {
  try {
    splitter.next();
    return undefined;
  } catch (error) {
    return error;
  }
}

function* chunksOf<Data extends Units>(
  { chunker, medium }: Job<Data>,
  tape: Tape<Data>,
  { done, value }: IteratorResult<unknown>,
): Iterable<Data> {
  try {
    yield* done ? chunker.end() : chunker.push(value);
  } catch (error) {
    // The fault lies just after all that was handed over.
    tape.cut();
    throw tape.here(error);
  }
  if (!done) return;
  tape.ended = true;
  yield medium.empty;
}

function itemDecoder<Data extends Units>(
  { path, holder: { names }, call }: Job<Data>,
  tape: Tape<Data>,
): (item: ItemPiece<Data>) => unknown {
  const decode = decoderOf(path.list.item);
  const keepsTrail = typeof path.root.plan.options.unknownMembers === 'function';
  return ({ piece, reader, index }) => {
    let input: Input | undefined;
    try {
      input = reader.input(piece.data, call);
      input.coreState.depth = names.length;
      if (keepsTrail) input.coreState.trail = [...names, index];
      return decode(reader.read(input, index), input);
    } catch (error) {
      throw tape.locate(error, piece, input, [...names, index]);
    }
  };
}

function readEnvelope<Data extends Units>(
  { newest, call }: Job<Data>,
  tape: Tape<Data>,
): { envelope: unknown; leftover: unknown[] } {
  const { document, holder } = newest();
  if (document === undefined) return { envelope: [], leftover: [] };
  const { binding } = document;
  let input: Input | undefined;
  try {
    input = binding.input(tape.envelope.take(), call);
    if (tape.count > 0) input.coreState.streamed = holder.list;
    return holder.split(binding.read(input), tape.count > 0);
  } catch (error) {
    throw tape.envelope.relocate(locate(error, input?.position()));
  }
}
