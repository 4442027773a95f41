import { bsonDocumentTarget, bsonTarget } from './bson.js';
import { jsonTarget, jsonValueTarget } from './json.js';
import { msgpackTarget } from './msgpack.js';
import { protobufTarget } from './protobuf.js';
import type { Target } from './target.js';
import { xmlTarget } from './xml.js';

export const targets: Readonly<Record<string, Target>> = {
  json: jsonTarget,
  jsonValue: jsonValueTarget,
  xml: xmlTarget,
  msgpack: msgpackTarget,
  protobuf: protobufTarget,
  bson: bsonTarget,
  bsonDocument: bsonDocumentTarget,
};
