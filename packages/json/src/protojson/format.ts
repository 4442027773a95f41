import { type CodecOptions, type Format, PolywireError } from '@polywire/core';
import { decodeText, defineFormat, indentOf } from '@polywire/core/adapter';
import { indented } from '../syntax/copy.js';
import { ProtoJsonInput, ProtoJsonOutput } from './form.js';
import { rootForm } from './forms.js';
import { optionTables, type ProtoJsonOptions } from './options.js';

/**
 * Creates a codec for protobuf's canonical JSON, as used by gRPC gateways and Google's libraries.
 *
 * @example
 * ```ts
 * protoJson(t.struct({ jobId: t.int64 })).encode({ jobId: 5n }); // → {"jobId":"5"}
 * ```
 */
export const protoJson: Format<string, ProtoJsonOptions> = /* @__PURE__ */ defineFormat<
  string,
  ProtoJsonOptions,
  ProtoJsonInput,
  ProtoJsonOutput
>({
  name: 'protojson',
  mediaType: 'application/json',
  extensions: ['protojson'],
  data: 'text',
  options: optionTables,
  bind(root, options) {
    if ((options as CodecOptions).naming !== undefined) {
      throw new PolywireError(
        'invalid-option',
        'ProtoJSON does not support naming. For names such as first_name, set protoNames',
      );
    }
    const indent = indentOf(options.indent);
    const { read, write } = rootForm(root);
    return {
      input: (data, call) => new ProtoJsonInput(call, decodeText(data), {}),
      read(input) {
        const value = read(input);
        input.end();
        return value;
      },
      output: (call) => new ProtoJsonOutput(call),
      write,
      finish: (output) => (indent ? indented(output.finish(), indent, output) : output.finish()),
    };
  },
});
