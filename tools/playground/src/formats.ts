import { bson } from '@polywire/bson';
import type { Format } from '@polywire/core';
import { json, protoJson } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { xml } from '@polywire/xml';

export type FormatName = 'json' | 'protobuf' | 'xml' | 'msgpack' | 'protojson' | 'bson';

interface Entry {
  readonly title: string;
  readonly format: Format;
  /** For a text format, the values of its option `indent`. */
  readonly indent?: { readonly on: unknown; readonly off: unknown };
}

/** In the order of the page, where each text format has a binary one beside it. */
export const formats: Readonly<Record<FormatName, Entry>> = {
  json: { title: 'JSON', format: json, indent: { on: 2, off: 0 } },
  protobuf: { title: 'protobuf', format: protobuf },
  xml: { title: 'XML', format: xml, indent: { on: '  ', off: false } },
  msgpack: { title: 'MessagePack', format: msgpack },
  protojson: { title: 'ProtoJSON', format: protoJson, indent: { on: 2, off: 0 } },
  bson: { title: 'BSON', format: bson },
};

export const formatNames = Object.keys(formats) as FormatName[];

export function isBinary(name: FormatName): boolean {
  return formats[name].format.info.data === 'binary';
}

/** The default comes first. */
export function dialectsOf(name: FormatName): string[] {
  return Object.keys(formats[name].format.info.dialects ?? {});
}

/** The binary format that a file's extension stands for. */
export function binaryFormatOf(file: string): FormatName | undefined {
  const extension = file.split('.').at(-1)!.toLowerCase();
  return formatNames.find((name) => isBinary(name) && formats[name].format.info.extensions.includes(extension));
}
