import type { Format } from '@polywire/core';
import { defineFormat } from '@polywire/core/adapter';
import { dialects, optionTables, type ProtobufOptions } from './options.js';
import { ValueReaders } from './read/values.js';
import { rootShape } from './mapping/fields.js';
import { ProtobufInput } from './syntax/input.js';
import { ProtobufOutput } from './syntax/output.js';
import { ValueWriters } from './write/values.js';

/** Protocol Buffers with inheritance, as protobuf-net writes them. */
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
    return {
      input: (data, call) => new ProtobufInput(data, call, root.plan),
      read: new ValueReaders().root(shape),
      output: (call) => new ProtobufOutput(call),
      write: new ValueWriters().root(shape),
      finish: (output) => output.finish(),
    };
  },
});
