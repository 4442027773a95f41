import { defaultLimits, type ItemStream, type Limits, t, type TypeLike } from '@polywire/core';
import { limitExceeded } from '@polywire/core/adapter';
import { Failure, usageFailure } from '../errors/failure.js';
import type { Side } from '../formats/side.js';
import type { Input } from '../io/input.js';
import { Progress } from '../io/progress.js';
import { nodeOf } from '../model/nodes.js';
import { fromCompact, ORDER_LOSS, toCompact } from './compact.js';
import { Endpoint } from './endpoint.js';
import { checkNothingAroundList } from './envelope.js';

export interface TransferFlags {
  readonly at?: string;
  readonly itemsOnly?: boolean;
  readonly compact?: boolean;
  readonly allowLoss?: readonly string[];
}

type Stream = ItemStream<unknown, unknown>;
type Content = AsyncGenerator<Uint8Array | string>;

/** Up to this many bytes a document is read whole, which is quicker and writes nothing before all is known to be good. */
const SMALL = 4 * 2 ** 20;

/** Carries documents from one side to the other, or only reads them. It streams wherever that gives the same result. */
export class Transfer {
  private readonly source: Endpoint;
  private readonly target: Endpoint | undefined;
  private readonly limits: Limits;
  private readonly hasFraming: boolean;
  private readonly isFreeForm: boolean;

  constructor(
    declared: TypeLike | undefined,
    from: Side,
    to: Side | undefined,
    private readonly flags: TransferFlags,
  ) {
    const { at } = flags;
    if (declared === undefined && (at !== undefined || from.format.info.name === 'protobuf')) {
      throw usageFailure(`${at ? '--at names properties' : 'protobuf has no names or types'}, so it needs --model`);
    }
    if (at !== undefined && from.framing !== undefined) {
      throw usageFailure('With a framing, the input is the list itself, so leave out --at');
    }
    const xmlSides = [from, to].filter((side) => side?.format.info.name === 'xml').length;
    if (flags.compact && (declared !== undefined || xmlSides !== 1 || (from.framing ?? to?.framing) !== undefined)) {
      throw usageFailure('--compact is for converting between XML and another format, without --model or a framing');
    }
    this.limits = { ...defaultLimits, ...from.options.limits };
    this.hasFraming = (from.framing ?? to?.framing) !== undefined;
    this.isFreeForm = declared === undefined && !this.hasFraming;

    let type = declared ?? (this.hasFraming ? t.list(t.dynamic) : t.dynamic);
    if (from.framing !== undefined && nodeOf(type)?.kind !== 'list') type = t.list(type);
    this.source = new Endpoint(from, type, at);
    this.target = to && new Endpoint(to, type, at);
    if (at !== undefined && this.hasFraming && !flags.itemsOnly) checkNothingAroundList(type, from.options);
  }

  /** The output, which is empty where there is no target. A document that is not streamed is converted at once. */
  async run(input: Input, showProgress: boolean): Promise<Content | (Uint8Array | string)[]> {
    const small = this.hasFraming ? undefined : await input.whole(Math.min(SMALL, this.limits.size));
    if (small === undefined && !this.flags.compact) {
      const streams = await this.streamsFor(input);
      if (streams !== undefined) return this.streamed(input, streams.reader, streams.writer, showProgress);
    }
    const value = small === undefined ? await this.readWhole(input) : this.source.codec!.decode(small);
    const { target } = this;
    if (target === undefined) return [];
    return target.codec
      ? [target.codec.encode(this.reshaped(value))]
      : (target.stream()!.write(listIn(value, input)) as Content);
  }

  /** Converts a whole document between two sides without a framing. */
  convert(bytes: Uint8Array): unknown {
    return this.target!.codec!.encode(this.source.codec!.decode(bytes));
  }

  /** Reads a document to its end. */
  async check(input: Input, showProgress: boolean): Promise<void> {
    const content = await this.run(input, showProgress);
    if (!Array.isArray(content)) await drain(content);
  }

  private reshaped(value: unknown): unknown {
    const { compact, allowLoss = [] } = this.flags;
    if (!compact) return value;
    return this.source.side.format.info.name === 'xml'
      ? toCompact(value, allowLoss.includes(ORDER_LOSS))
      : fromCompact(value);
  }

  private async streamsFor(input: Input): Promise<{ reader: Stream; writer: Stream | undefined } | undefined> {
    const [source, target] = this.isFreeForm ? await this.asLists(input) : [this.source, this.target];
    const [reader, writer] = [source.stream(), target?.stream()];
    return reader && (writer || !target) ? { reader, writer } : undefined;
  }

  /** Without a model, a document that starts as a list is one, if the target also writes the two alike. */
  private async asLists(input: Input): Promise<[Endpoint, Endpoint | undefined]> {
    const { source, target } = this;
    for await (const start of input.peek()) {
      if (!source.side.startsList?.(start)) break;
      const listOf = ({ side }: Endpoint): Endpoint => new Endpoint(side, t.list(t.dynamic));
      const list = target && listOf(target);
      const sampleBy = (endpoint?: Endpoint): string => String(endpoint?.codec!.encode([1, ['a']]));
      if (sampleBy(list) === sampleBy(target)) return [listOf(source), list];
      break;
    }
    source.obstacle = 'Without --model, only a list in JSON or MessagePack is streamed, and only to one of these';
    return [source, target];
  }

  private async *streamed(input: Input, reader: Stream, writer: Stream | undefined, showProgress: boolean): Content {
    // Members that follow the list in the input may have to precede it in the output.
    const keepsEnvelope = this.flags.at !== undefined && this.target?.codec !== undefined;
    const scans = keepsEnvelope || writer?.needs === 'count';
    const passes = 1 + Number(scans) + Number(writer?.needs === 'length');
    if (passes > 1) await input.allowRereading();
    const progress = new Progress(input, passes, showProgress);
    const hasRootList = this.flags.at === undefined && writer !== undefined;

    async function* items(): AsyncGenerator<unknown> {
      const all = reader.read(progress.chunks());
      yield* all;
      if (hasRootList) listIn(all.envelope, input);
    }
    try {
      const { envelope, count } = scans ? await reader.scan(progress.chunks()) : {};
      if (writer !== undefined) yield* writer.write(items, { count, envelope: keepsEnvelope ? envelope : undefined });
      else await drain(items());
    } finally {
      progress.clear();
    }
  }

  private async readWhole(input: Input): Promise<unknown> {
    const { source, target, limits } = this;
    const obstacle = source.obstacle ?? target?.obstacle;
    if (source.codec === undefined) {
      const items = [];
      for await (const item of source.stream()!.read(input.chunks())) {
        if (items.push(item) > limits.items) throw tooLarge('items');
      }
      return items;
    }
    const bytes = await input.whole(limits.size);
    if (bytes === undefined) throw tooLarge('size');
    return source.codec.decode(bytes);

    function tooLarge(limit: keyof Limits): Failure {
      const reason = limitExceeded(limits, limit).reason.replace(`limits.${limit}`, `it with --limit ${limit}=NUMBER`);
      return new Failure('document', reason, { file: input.name, notes: obstacle === undefined ? [] : [obstacle] });
    }
  }
}

async function drain(iterator: AsyncIterator<unknown>): Promise<void> {
  while (!(await iterator.next()).done);
}

function listIn(value: unknown, { name }: Input): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Failure('document', 'The list is null, which cannot be written item by item', { file: name });
}
