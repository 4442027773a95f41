import {
  type Codec,
  type CodecOptions,
  type ErrorCode,
  type Format,
  type Infer,
  PolywireError,
  type TypeLike,
} from '@polywire/core';
import { expect } from 'vitest';
import { picture } from './picture.js';

/** What a format may be unable to store. */
export type Feature =
  | 'references'
  | 'kept-members'
  | 'kept-subtypes'
  | 'deduction'
  | 'dynamic'
  | 'maps'
  | 'tuples'
  | 'nested-lists'
  | 'null'
  | 'scalar-unions'
  | 'scalar-roots'
  | 'special-floats'
  | 'uint64'
  | 'ticks';

/** Distinct values that a format writes identically. `date-kind`: a `DateTime` keeps its ticks, but not its kind. */
export type Merge = 'date-kind';

/** The options of `testFormat`. */
export interface FormatTestOptions<Options extends CodecOptions = CodecOptions> {
  /** For every codec, such as a dialect. */
  readonly options?: Options;
  /** The suite then checks that the format refuses these with a `PolywireError`, and never gives a wrong value. */
  readonly cannot?: readonly Feature[];
  readonly merges?: readonly Merge[];
  /** Of the random tests. Default: the environment's `POLYWIRE_SEED`, or 1. */
  readonly seed?: number;
  /** Of each random test. Default: the environment's `POLYWIRE_FUZZ_RUNS`, or 40. */
  readonly runs?: number;
}

export interface Behaviour {
  readonly name: string;
  readonly needs?: Feature;
  run(kit: Kit): void;
}

const environment = (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env ?? {};

/** The format under test, as the behaviours use it. */
export class Kit {
  readonly cannot: readonly Feature[];
  readonly merges: readonly Merge[];
  readonly random: { readonly seed: number; readonly numRuns: number };

  constructor(
    private readonly format: Format<unknown>,
    private readonly settings: FormatTestOptions,
  ) {
    this.cannot = settings.cannot ?? [];
    this.merges = settings.merges ?? [];
    this.random = {
      seed: settings.seed ?? Number(environment.POLYWIRE_SEED ?? 1),
      numRuns: settings.runs ?? Number(environment.POLYWIRE_FUZZ_RUNS ?? 40),
    };
  }

  codec<X extends TypeLike>(type: X, options?: CodecOptions): Codec<Infer<X>, unknown> {
    return this.format(type, { ...this.settings.options, ...options });
  }

  /** Writes with one model and reads with another, which shows what is stored without knowing the wire. */
  carry<From extends TypeLike, To extends TypeLike>(
    value: Infer<From>,
    from: From,
    to: To,
    readOptions?: CodecOptions,
  ): Infer<To> {
    return this.codec(to, readOptions).decode(this.codec(from).encode(value));
  }

  /** Expects each value to come back the same. */
  keeps<X extends TypeLike>(type: X, values: readonly Infer<X>[], options?: CodecOptions): void {
    const codec = this.codec(type, options);
    for (const value of values) expectSame(codec.decode(codec.encode(value)), value);
  }

  /** Expects each value to come back the same, unless writing it is refused. */
  keepsOrRefuses<X extends TypeLike>(type: X, values: readonly Infer<X>[]): void {
    const codec = this.codec(type);
    for (const value of values) {
      let document: unknown;
      try {
        document = codec.encode(value);
      } catch (error) {
        expect(error).toBeInstanceOf(PolywireError);
        continue;
      }
      expectSame(codec.decode(document), value);
    }
  }
}

/** Compares classes, contents, order and which objects are shared. */
export function expectSame(actual: unknown, expected: unknown): void {
  expect(picture(actual)).toEqual(picture(expected));
}

export function expectRefusal(run: () => unknown, code: ErrorCode | ErrorCode[], path?: string): PolywireError {
  let thrown: unknown = 'nothing was thrown';
  try {
    run();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(PolywireError);
  const error = thrown as PolywireError;
  expect([code].flat(), error.message).toContain(error.code);
  if (path !== undefined) expect(error.path, error.message).toBe(path);
  return error;
}

export function make<T extends object>(type: new () => T, members: Partial<T> = {}): T {
  return Object.assign(new type(), members);
}
