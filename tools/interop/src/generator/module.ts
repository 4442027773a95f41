import { bson } from '@polywire/bson';
import * as core from '@polywire/core';
import * as dotnet from '@polywire/core/dotnet';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import * as xml from '@polywire/xml';
import { transformSync } from 'esbuild';
import type { CaseCodec } from '../case.js';

export type Generated = Readonly<Record<string, unknown>>;

const LIBRARIES: Generated = { '@polywire/core': core, '@polywire/core/dotnet': dotnet, '@polywire/xml': xml };

/** For each peer: its format, and the name under which a generated module exports its options. */
const CODECS: Readonly<Record<string, readonly [format: unknown, options: string]>> = {
  'xml-serializer': [xml.xml, 'xmlSerializerOptions'],
  'data-contract': [xml.xml, 'dataContractOptions'],
  'system-text-json': [json, 'systemTextJsonOptions'],
  'json-net': [json, 'jsonNetOptions'],
  'data-contract-json': [json, 'dataContractJsonOptions'],
  messagepack: [msgpack, 'msgpackOptions'],
  'protobuf-net': [protobuf, 'protobufNetOptions'],
  'mongodb-bson': [bson, 'bsonOptions'],
};

/** Runs the text of a generated module. */
export function load(source: string): Generated {
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs', target: 'es2022' });
  const module = { exports: {} };
  new Function('module', 'require', code)(module, (name: string) => LIBRARIES[name]);
  return module.exports;
}

export function codecOf(generated: Generated, peer: string, type: unknown): CaseCodec<unknown> {
  const [format, options] = CODECS[peer]!;
  return (format as (type: unknown, options: unknown) => CaseCodec<unknown>)(type, generated[options]);
}
