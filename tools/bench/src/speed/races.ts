import { bson } from '@polywire/bson';
import type { Codec, CodecOptions, TypeLike } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { type Data, formats } from '../formats.js';
import { type Contender, mayGenerateCode, roundTrip, type Subject } from './contender.js';
import { bsonPeers } from './peers/bson.js';
import { jsonOthers, jsonPeers } from './peers/json.js';
import { msgpackPeers } from './peers/msgpack.js';
import { plainJson, pluginPeers } from './peers/plugin.js';
import { protobufPeers } from './peers/protobuf.js';
import { xmlOthers, xmlPeers } from './peers/xml.js';

type MakeCodec = (type: TypeLike, options: CodecOptions) => Codec<unknown, Data>;

interface Race {
  readonly codecs: Readonly<Record<string, MakeCodec>>;
  peers(subject: Subject): Contender[];
  /** Libraries that are slower than the peers, or do only a part of their job. */
  others?(subject: Subject): Contender[];
}

/** Polywire's codecs of each format, and the libraries that they are measured against. */
export const races: Readonly<Record<string, Race>> = {
  json: { codecs: { Polywire: formats.json.codec }, peers: jsonPeers, others: jsonOthers },
  xml: { codecs: { Polywire: formats.xml.codec }, peers: xmlPeers, others: xmlOthers },
  msgpack: {
    codecs: {
      'Polywire, string keys': (type, options) => msgpack(type, { ...options, keys: 'names' }),
      'Polywire, integer keys': msgpack,
    },
    peers: msgpackPeers,
  },
  protobuf: { codecs: { Polywire: formats.protobuf.codec }, peers: protobufPeers },
  bson: { codecs: { Polywire: bson }, peers: bsonPeers },
  plugin: { codecs: { Polywire: plainJson }, peers: pluginPeers },
};

/** Each codec with its default options, and again without generated code. */
export function ownContenders({ codecs }: Race, { type, value }: Subject): Contender[] {
  return Object.entries(codecs).flatMap(([name, codec]): Contender[] => {
    const usual: Contender = { ...roundTrip(name, codec(type, {}), value), role: 'own' };
    if (!mayGenerateCode) return [usual];
    return [{ ...roundTrip(name, codec(type, { generateCode: false }), value), role: 'interpreted' }, usual];
  });
}
