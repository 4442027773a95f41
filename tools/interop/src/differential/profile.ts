import type { CodecOptions, TypeLike } from '@polywire/core';
import type { CaseCodec } from '../case.js';
import type { Random } from './draw/random.js';
import type { ClassModel, Declaration, Model, Place, Shape, Value } from './model.js';

/** One thing that a peer cannot do or loses. Each function tests a single type or value, not its parts. */
export interface Limit {
  readonly reason: string;
  /** Such a type is not drawn. */
  type?(shape: Shape): boolean;
  /** Such a type is not drawn as a type argument. */
  argument?(shape: Shape): boolean;
  /** Such a type is not drawn as the root. */
  root?(shape: Shape): boolean;
  /** Such a value is not drawn. */
  value?(value: Value, place: Place): boolean;
  /** What the document holds in place of the value, and both sides therefore read. */
  stored?(value: Value, place: Place): Value | false;
  /** What .NET reads in place of the stored value, which Polywire must still read. */
  dotnetReads?(value: Value, place: Place): Value | false;
}

/** A peer with the settings drawn for one model. */
export interface Setup {
  readonly limits: readonly Limit[];
  /** Gives the declarations their attributes, and returns the C# expression that makes the peer. */
  annotate(model: Model): string;
  codec(root: TypeLike, options: CodecOptions, model: Model): CaseCodec<unknown>;
  /** Whether the instances of a class keep their identity. */
  shares?(model: ClassModel): boolean;
}

export interface Profile {
  readonly peer: string;
  /** The C# namespaces of its attributes and settings. */
  readonly usings: readonly string[];
  setUp(random: Random): Setup;
}

/** Says one thing about a declaration in both languages. */
export function mark<Options extends object>(
  declaration: Declaration<Options>,
  attribute: string | undefined,
  options?: NoInfer<Options>,
): void {
  if (attribute) declaration.attributes.push(attribute);
  declaration.options = merge(declaration.options, options ?? {}) as Options;
}

function merge(first: object, second: object): object {
  const merged: Record<string, unknown> = { ...first };
  for (const [key, value] of Object.entries(second)) {
    if (value === undefined) continue;
    const isGroup = typeof value === 'object' && value !== null && key in merged;
    merged[key] = isGroup ? merge(merged[key] as object, value as object) : value;
  }
  return merged;
}
