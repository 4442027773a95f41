import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as es from '@bufbuild/protobuf';
import { PbfReader, PbfWriter } from 'pbf';
import { compile } from 'pbf/compile';
import { resolve } from 'pbf/resolve';
import protobufjs from 'protobufjs';
import { formats } from '../../formats.js';
import { type Contender, type Library, mayGenerateCode, relay, type Subject } from '../contender.js';
import { type Class, FIRST_SUBTYPE_ID, isList, type Kind, ownFieldsOf, type Scalar, subtypesOf } from '../model.js';
import { descriptorSet, type Messages } from './descriptors.js';

const renamed: { readonly [Name in Scalar]?: string } = {
  boolean: 'bool',
  float64: 'double',
  date: 'Timestamp',
  decimal: 'string',
  guid: 'string',
};

type Peer = (messages: Messages, root: string) => Library<unknown, Uint8Array>;

export function protobufPeers({ type, value, exact }: Subject): Contender[] {
  const peers: Record<string, Peer> = {
    'protobuf-es': protobufEs,
    ...(mayGenerateCode && { protobufjs: protobufJs }),
    // It rounds an int64 to a number.
    ...(mayGenerateCode && !exact && { pbf }),
  };
  const codec = formats.protobuf.codec(type);
  return Object.entries(peers).map(([name, peer]) => relay(name, peer(messagesOf(type), type.name), codec, value));
}

const protobufJs: Peer = (messages, root) => {
  const message = protobufjs.parse(protoOf(messages)).root.lookupType(root);
  return { encode: (own) => message.encode(own as object).finish(), decode: (bytes) => message.decode(bytes) };
};

const protobufEs: Peer = (messages, root) => {
  const message = es.createFileRegistry(descriptorSet(messages)).getMessage(root)!;
  return { encode: (own) => es.toBinary(message, own as es.Message), decode: (bytes) => es.fromBinary(message, bytes) };
};

const pbf: Peer = (messages, root) => {
  const folder = mkdtempSync(join(tmpdir(), 'polywire-bench-'));
  writeFileSync(join(folder, 'bench.proto'), protoOf(messages));
  const { [`read${root}`]: read, [`write${root}`]: write } = compile(resolve(join(folder, 'bench.proto')));
  rmSync(folder, { recursive: true });
  return {
    encode(own) {
      const writer = new PbfWriter();
      write(own, writer);
      return writer.finish();
    },
    decode: (bytes) => read(new PbfReader(bytes)),
  };
};

export function protoOf(messages: Messages): string {
  const declarations = Object.entries(messages).map(([name, fields]) => `message ${name} { ${fields.join('; ')}; }`);
  return `syntax = "proto3"; ${declarations.join(' ')}`;
}

/** A subtype is a message within that of its base, as in protobuf-net. */
export function messagesOf(root: Class): Messages {
  const types = new Set([root]);
  const nameOf = (kind: Kind): string => {
    if (typeof kind === 'string') return renamed[kind] ?? kind;
    if (isList(kind)) return `repeated ${nameOf(kind[0])}`;
    types.add(kind);
    return kind.name;
  };
  const messages: Record<string, string[]> = { Timestamp: ['int64 seconds = 1', 'int32 nanos = 2'] };
  for (const type of types) {
    messages[type.name] = [
      ...Object.entries(ownFieldsOf(type)).map(([name, kind], i) => `${nameOf(kind)} ${name} = ${i + 1}`),
      ...subtypesOf(type).map((each, i) => `${nameOf(each)} as${each.name} = ${FIRST_SUBTYPE_ID + i}`),
    ];
  }
  return messages;
}
