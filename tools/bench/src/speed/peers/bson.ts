import { bson } from '@polywire/bson';
import { deserialize, type Document, serialize } from 'bson';
import { type Contender, relay, type Subject } from '../contender.js';

export function bsonPeers({ type, value }: Subject): Contender[] {
  const library = {
    encode: (document: Document) => serialize(document),
    decode: (bytes: Uint8Array) => deserialize(bytes, { useBigInt64: true }),
  };
  return [relay('bson', library, bson(type), value)];
}
