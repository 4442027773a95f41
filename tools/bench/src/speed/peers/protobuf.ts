import protobufjs from 'protobufjs';
import { formats } from '../../formats.js';
import { type Contender, mayGenerateCode, relay, type Subject } from '../contender.js';
import { type Class, FIRST_SUBTYPE_ID, isList, type Kind, ownFieldsOf, type Scalar, subtypesOf } from '../model.js';

const renamed: { readonly [Name in Scalar]?: string } = {
  boolean: 'bool',
  float64: 'double',
  date: 'Timestamp',
  decimal: 'string',
  guid: 'string',
};

export function protobufPeers({ type, value }: Subject): Contender[] {
  if (!mayGenerateCode) return [];
  const codec = formats.protobuf.codec(type);
  const message = protobufjs.parse(protoOf(type)).root.lookupType(type.name);
  const library = {
    encode: (own: object) => message.encode(own).finish(),
    decode: (bytes: Uint8Array) => message.decode(bytes),
  };
  return [{ ...relay('protobufjs', library, codec, value), role: 'baseline' }];
}

/** A subtype is a message within that of its base, as in protobuf-net. */
function protoOf(root: Class): string {
  const types = new Set([root]);
  const nameOf = (kind: Kind): string => {
    if (typeof kind === 'string') return renamed[kind] ?? kind;
    if (isList(kind)) return `repeated ${nameOf(kind[0])}`;
    types.add(kind);
    return kind.name;
  };
  let proto = 'syntax = "proto3"; message Timestamp { int64 seconds = 1; int32 nanos = 2; }';
  for (const type of types) {
    const fields = Object.entries(ownFieldsOf(type)).map(([name, kind], i) => `${nameOf(kind)} ${name} = ${i + 1};`);
    const subtypes = subtypesOf(type).map((each, i) => `${nameOf(each)} as${each.name} = ${FIRST_SUBTYPE_ID + i};`);
    proto += `message ${type.name} { ${[...fields, ...subtypes].join(' ')} }`;
  }
  return proto;
}
