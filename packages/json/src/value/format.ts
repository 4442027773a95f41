import type { Format } from '@polywire/core';
import { defineFormat } from '@polywire/core/adapter';
import { json } from '../format.js';
import { formsOf } from '../mapping/forms.js';
import type { JsonOptions } from '../options.js';
import { JsonOutput } from '../syntax/output.js';
import { writersOf } from '../write/writers.js';
import { ValueInput } from './input.js';
import { valueReader } from './readers.js';

/**
 * Creates a codec for JSON that a framework parses and stringifies for you. It takes the options of `json`. A 64-bit
 * integer or decimal that a `number` would change is written as a string.
 *
 * @example
 * ```ts
 * jsonValue(t.struct({ id: t.int64 })).decode({ id: '9007199254740993' }); // → { id: 9007199254740993n }
 * ```
 */
export const jsonValue: Format<unknown, JsonOptions> = /* @__PURE__ */ valueFormat();

/** In a function, because a bundler would keep a call whose argument has a spread. */
function valueFormat(): Format<unknown, JsonOptions> {
  return defineFormat<unknown, JsonOptions, ValueInput, JsonOutput>({
    ...json.info,
    name: 'json-value',
    extensions: [],
    data: 'object',
    bind(root, options) {
      const forms = formsOf({}, options);
      return {
        input: (value, call) => new ValueInput(call, value),
        read: valueReader(root, forms),
        output: (call) => Object.assign(new JsonOutput(call), { forParser: true }),
        write: writersOf(forms)(root, { forms }),
        finish: (output) => JSON.parse(output.finish()),
      };
    },
  });
}
