import type { Format } from '@polywire/core';
import { checkOption, defineFormat } from '@polywire/core/adapter';
import { compress, expand } from './lz4/frame.js';
import { type MsgpackOptions, optionTables } from './options.js';
import { readerOf } from './read/values.js';
import { MsgpackInput } from './syntax/input.js';
import { MsgpackOutput } from './syntax/output.js';
import { writerOf } from './write/values.js';

/**
 * Creates a codec that reads and writes `type` as MessagePack, like MessagePack-CSharp.
 *
 * @example
 * ```ts
 * msgpack(t.struct({ x: t.int32 })).encode({ x: 1 }); // → 81 a1 78 01
 * ```
 */
export const msgpack: Format<Uint8Array, MsgpackOptions> = defineFormat<
  Uint8Array,
  MsgpackOptions,
  MsgpackInput,
  MsgpackOutput
>({
  name: 'msgpack',
  mediaType: 'application/vnd.msgpack',
  extensions: ['msgpack', 'mpk'],
  data: 'binary',
  options: optionTables,
  bind(root, { compression, native = [] }) {
    for (const type of native) checkOption('native', type, ['dateTime', 'decimal', 'guid']);
    const read = readerOf(root);
    return {
      input: (data, call) => new MsgpackInput(compression ? expand(data, call) : data, call),
      read(input) {
        const value = read(input);
        input.expectEnd();
        return value;
      },
      output: (call) => new MsgpackOutput(call),
      write: writerOf(root),
      finish: (output) => (compression ? compress(output.finish(), compression, output) : output.finish()),
    };
  },
});
