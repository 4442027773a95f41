import type { Format } from '@polywire/core';
import { defineFormat } from '@polywire/core/adapter';
import { dialects, optionTables, type ProtobufOptions } from './options.js';
import { ValueReaders } from './read/values.js';
import { rootShape } from './mapping/fields.js';
import { ProtobufInput } from './syntax/input.js';
import { ProtobufOutput } from './syntax/output.js';
import { borrowSource, returnSource } from './syntax/source.js';
import { ValueWriters } from './write/values.js';

/**
 * Creates a codec that reads and writes `type` as Protocol Buffers, like protobuf-net. Every field needs an `id`.
 *
 * @example
 * ```ts
 * protobuf(t.struct({ x: { type: t.int32, id: 1 } })).encode({ x: 150 }); // → 08 96 01
 * ```
 */
export const protobuf: Format<Uint8Array, ProtobufOptions> = defineFormat<
  Uint8Array,
  ProtobufOptions,
  ProtobufInput,
  ProtobufOutput
>({
  name: 'protobuf',
  mediaType: 'application/x-protobuf',
  extensions: ['pb', 'binpb', 'protobuf'],
  data: 'binary',
  dialects,
  options: optionTables,
  bind(root) {
    const shape = rootShape(root);
    const read = new ValueReaders().root(shape);
    return {
      input: (data, call) => new ProtobufInput(borrowSource(data), call, root.plan),
      read(input) {
        const value = read(input);
        returnSource(input.source);
        return value;
      },
      output: (call) => new ProtobufOutput(call),
      write: new ValueWriters().root(shape),
      finish: (output) => output.finish(),
    };
  },
});
