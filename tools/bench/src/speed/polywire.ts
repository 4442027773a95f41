import type { Codec, CodecOptions, TypeLike } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { type Data, type FormatName, formats } from '../formats.js';
import { type Contender, mayGenerateCode, roundTrip, type Subject } from './contender.js';

type Codecs = Readonly<Record<string, (type: TypeLike, options: CodecOptions) => Codec<unknown, Data>>>;

const msgpackCodecs: Codecs = {
  'Polywire, string keys': (type, options) => msgpack(type, { ...options, keys: 'names' }),
  'Polywire, integer keys': msgpack,
};

/** Each codec of the format with its default options, and again without generated code. */
export function ownContenders(format: FormatName, { type, value }: Subject): Contender[] {
  const codecs: Codecs = format === 'msgpack' ? msgpackCodecs : { Polywire: formats[format].codec };
  return Object.entries(codecs).flatMap(([name, codec]): Contender[] => {
    const usual = roundTrip(name, codec(type, {}), value);
    if (!mayGenerateCode) return [usual];
    return [{ ...roundTrip(name, codec(type, { generateCode: false }), value), role: 'interpreted' }, usual];
  });
}
