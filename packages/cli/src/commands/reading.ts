import { type Codec, defaultLimits, t, type TypeLike } from '@polywire/core';
import { limitExceeded } from '@polywire/core/adapter';
import { usageFailure } from '../errors/failure.js';
import type { Side } from '../formats/side.js';
import type { Input } from '../io/input.js';

/** The declared type, or else whatever the document holds. */
export function typeFor(declared: TypeLike | undefined, from: Side): TypeLike {
  if (declared !== undefined) return declared;
  if (from.format.info.name === 'protobuf') throw usageFailure('protobuf holds no names or types, so it needs --model');
  return t.dynamic;
}

export async function readWhole(input: Input, codec: Codec<unknown>, { options }: Side): Promise<unknown> {
  const limits = { ...defaultLimits, ...options.limits };
  const bytes = await input.whole(limits.size);
  if (bytes === undefined) throw limitExceeded(limits, 'size');
  return codec.decode(bytes);
}
