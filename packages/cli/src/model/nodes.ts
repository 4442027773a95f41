import type { CodecOptions, TypeLike } from '@polywire/core';
import { compileModel, type Node } from '@polywire/core/adapter';

/** What a type is stored as, if it is one. The faults of a model are left for its codecs, which know the options. */
export function nodeOf(type: TypeLike, options: CodecOptions = {}): Node | undefined {
  let node: Node | undefined;
  try {
    compileModel(type, options, 'any format', (root) => (node = root));
  } catch {
    // What is no type at all, such as a class without a model, has a scalar as its stand-in.
    if (node?.kind === 'scalar') return undefined;
  }
  return node;
}
