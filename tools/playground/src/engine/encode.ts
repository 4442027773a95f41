import type { CodecOptions } from '@polywire/core';
import { type FormatName, formats } from '../formats.js';
import type { Job, Listing, Output, Problem } from '../protocol.js';
import type { Decoded } from './decode.js';
import { annotateBson } from './listings/bson.js';
import { plainListing } from './listings/listing.js';
import { annotateMsgpack } from './listings/msgpack.js';
import { annotateProtobuf, messageOf } from './listings/protobuf.js';
import type { Model } from './model.js';
import { problemOf } from './problems.js';

/** Writes the value in one format. A format that cannot store it has a problem of its own, and the others go on. */
export function encode({ value, type }: Decoded, model: Model, name: FormatName, job: Job): Output | Problem {
  const { format, indent } = formats[name];
  // ProtoJSON rejects a model that would preserve unknown properties. Any that an object has are still an error.
  const options = {
    dialect: job.outputDialects?.[name],
    ...(name === 'protojson' && model.onUnknown('error')),
  } as CodecOptions;
  const encodeWith = (indent: unknown): string | Uint8Array<ArrayBuffer> =>
    format(type, { ...options, indent } as CodecOptions).encode(value);

  function previewOf(data: string | Uint8Array): Listing {
    if (typeof data === 'string') return plainListing(data);
    if (name === 'protobuf') return annotateProtobuf(data, messageOf(type, options));
    return name === 'bson' ? annotateBson(data) : annotateMsgpack(data);
  }

  try {
    const compact = encodeWith(indent?.off);
    const shown = indent && job.indent ? encodeWith(indent.on) : compact;
    const content = new Blob([shown], { type: format.info.mediaType });
    return { preview: previewOf(shown), content, size: new Blob([compact]).size };
  } catch (error) {
    return problemOf(error);
  }
}
