import type { Codec, CodecOptions, ItemStream, TypeLike } from '@polywire/core';
import { json, jsonStream } from '@polywire/json';
import { msgpack, msgpackStream } from '@polywire/msgpack';
import { protobuf, protobufStream } from '@polywire/protobuf';
import { xml, xmlStream } from '@polywire/xml';

export type Data = string | Uint8Array;

export type FormatName = 'json' | 'xml' | 'msgpack' | 'protobuf';

interface Format {
  codec(type: TypeLike, options?: CodecOptions): Codec<unknown, Data>;
  stream(type: TypeLike): ItemStream<unknown, unknown>;
}

/** XML is not indented, and protobuf uses the well-known types, so that the peers can read the same documents. */
export const formats: Readonly<Record<FormatName, Format>> = {
  json: { codec: json, stream: (type) => jsonStream(type) },
  xml: {
    codec: (type, options) => xml(type, { indent: false, ...options }),
    stream: (type) => xmlStream(type, { indent: false }),
  },
  msgpack: { codec: msgpack, stream: (type) => msgpackStream(type) },
  protobuf: {
    codec: (type, options) => protobuf(type, { dialect: 'proto3', ...options }),
    stream: (type) => protobufStream(type, { dialect: 'proto3' }),
  },
};

export const formatNames = Object.keys(formats) as FormatName[];
