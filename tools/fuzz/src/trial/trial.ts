import { isDeepStrictEqual } from 'node:util';
import { type CodecOptions, type ErrorCode, override, PolywireError } from '@polywire/core';
import { type Channel, channelOf } from './channel.js';
import { difference, isComposite, show } from './difference.js';
import { type Case, load, type Program, type Script, scriptOf } from './script.js';

export interface Outcome {
  readonly verdict: 'same' | 'refused' | 'fault';
  readonly message: string;
}

export interface Result {
  readonly script: Script;
  /** One for each value. */
  readonly outcomes: readonly Outcome[];
}

class Refusal extends Error {}

/** Writes and reads each value of a case. Each must be refused when it is written, or come back the same. */
export async function attempt(tried: Case): Promise<Result> {
  const script = scriptOf(tried);
  const outcomes: Outcome[] = [];
  try {
    const trial = await writing('the model', () => new Trial(tried, script, load(script)));
    for (const value of trial.program.values) outcomes.push(await trial.run(value).then(() => SAME, outcomeOf));
  } catch (error) {
    outcomes.push(...script.values.map(() => outcomeOf(error)));
  }
  return { script, outcomes };
}

const SAME: Outcome = { verdict: 'same', message: '' };

function outcomeOf(error: unknown): Outcome {
  return { verdict: error instanceof Refusal ? 'refused' : 'fault', message: (error as Error).message };
}

class Trial {
  private readonly main: Channel;
  private readonly earlier: Channel | undefined;
  private readonly relay: Channel | undefined;

  constructor(
    private readonly tried: Case,
    private readonly script: Script,
    readonly program: Program,
  ) {
    this.main = this.channel({});
    this.earlier = program.earlier && this.channel(program.earlier);
    this.relay = program.relay && this.channel(program.relay);
    program.late?.();
  }

  async run(make: () => unknown): Promise<void> {
    const { main, earlier, relay } = this;
    const { route } = this.script;
    const passed = (value: unknown): unknown => (route.proxy ? behindProxy(value) : value);

    const document = await writing('writing', () => main.write(passed(make())));
    const copy = await this.expectSame('reading', make(), document, () => main.read(document));
    const again = await reading('writing what was read', document, () => main.write(passed(copy)));
    const isMerged = (): boolean =>
      difference(make(), copy, { keepsIdentity: false, mergesEmpty: false }) !== undefined;
    if (!isDeepStrictEqual(again, document) && !isMerged())
      throw new Error(`writing what was read: ${show(again)} for ${show(document)}`);

    if (route.stream && !route.stream.framing) {
      const codec = this.tried.target.format(this.program.type, this.program.options);
      await this.expectSame('decoding a stream', make(), document, () => codec.decode(document));
    }
    if (route.exactSize && (typeof document === 'string' || document instanceof Uint8Array)) {
      const limits = { ...this.program.options.limits, size: Math.max(1, Buffer.byteLength(document)) };
      await this.expectSame('reading at the size limit', make(), document, () =>
        this.channel({ limits }).read(document),
      );
    }
    if (route.into) await this.readInto(make);
    if (earlier) {
      const old = await writing('writing in an earlier program', () => earlier.write(make()));
      // Limits count the lists of unknown members too, which the writer could not know.
      await this.expectSame('reading from an earlier program', make(), old, () => main.read(old), 'limit-exceeded');
    }
    if (relay) {
      const known = await writing('reading in the relay', () => relay.read(document));
      const relayed = await writing('writing in the relay', () => relay.write(passed(known)));
      await this.expectSame('reading from the relay', make(), relayed, () => main.read(relayed));
    }
  }

  /** The document lacks `spare`, and the target has another `stamp`. */
  private async readInto(make: () => unknown): Promise<void> {
    const { type, options } = this.program;
    const { format } = this.tried.target;
    const overrides = [...(options.overrides ?? []), override(type, { fields: { spare: false } } as object)];
    const partial = await writing('writing a part', () => format(type, { ...options, overrides }).encode(make()));
    const into = Object.assign(make() as object, { stamp: 2 });
    await writing('reading into', () => format(type, options).decode(partial, { into }));
    await this.expectSame('reading into', make(), partial, () => into);
  }

  private channel(changes: CodecOptions): Channel {
    return channelOf(this.tried.target, this.program.type, { ...this.program.options, ...changes }, this.script.route);
  }

  private async expectSame(
    step: string,
    value: unknown,
    document: unknown,
    read: () => unknown,
    allowed?: ErrorCode,
  ): Promise<unknown> {
    const copy = await reading(step, document, read, allowed);
    const found = difference(value, copy, this.script.sameness);
    if (found !== undefined) throw new Error(`${step}: ${found}\n${shown(document)}`);
    return copy;
  }
}

/** A step that may be refused. But no drawn value has a wrong type, and no callback throws: those codes hide a fault. */
async function writing<T>(step: string, run: () => T): Promise<Awaited<T>> {
  try {
    return await run();
  } catch (error) {
    const isClear = error instanceof PolywireError && !['callback-failed', 'wrong-type'].includes(error.code);
    throw new (isClear ? Refusal : Error)(`${step}: ${describe(error)}`, { cause: error });
  }
}

/** A step that must succeed, or fail with the one code that is `allowed`. */
async function reading(step: string, document: unknown, run: () => unknown, allowed?: ErrorCode): Promise<unknown> {
  try {
    return await run();
  } catch (error) {
    const isAllowed = error instanceof PolywireError && error.code === allowed;
    throw new (isAllowed ? Refusal : Error)(`${step}: ${describe(error)}\n${shown(document)}`, { cause: error });
  }
}

const describe = (error: unknown): string =>
  error instanceof PolywireError ? `${error.code}: ${error.message}` : String(error);

function shown(document: unknown): string {
  if (typeof document === 'string') return document.replace(/\s*\n\s*/g, ' ').slice(0, 600);
  return document instanceof Uint8Array ? Buffer.from(document).toString('hex').slice(0, 300) : show(document);
}

/** The value as a framework that tracks changes gives it: each array and object behind a proxy of its own. */
function behindProxy(root: unknown): unknown {
  const proxies = new Map<object, object>();
  function wrap(value: unknown): unknown {
    if (!isComposite(value) || Object.isFrozen(value) || value instanceof Map || value instanceof Set) return value;
    const get = (target: object, key: PropertyKey): unknown =>
      typeof key === 'string' && Object.hasOwn(target, key) ? wrap(Reflect.get(target, key)) : Reflect.get(target, key);
    if (!proxies.has(value)) proxies.set(value, new Proxy(value, { get }));
    return proxies.get(value);
  }
  return wrap(root);
}
