import type { Codec, Infer, TypeLike } from '@polywire/core';
import { xml, type XmlOptions } from '@polywire/xml';
import { deepStrictEqual } from 'node:assert';

/** A codec that reads each document with both parsers, and fails where they disagree. */
export function withBothParsers<X extends TypeLike>(type: X, options?: XmlOptions): Codec<Infer<X>, string> {
  const strict = xml(type, options);
  const tree = xml(type, { ...options, parser: 'fast-xml-parser' });
  return {
    ...strict,
    decode(document) {
      const value = strict.decode(document);
      deepStrictEqual(tree.decode(document), value);
      return value;
    },
  };
}
