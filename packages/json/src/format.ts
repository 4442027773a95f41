import type { Format } from '@polywire/core';
import { decodeText, defineFormat, indentOf } from '@polywire/core/adapter';
import { type JsonOptions, optionTables } from './options.js';
import { readersOf } from './read/readers.js';
import { formsOf } from './mapping/forms.js';
import { indented } from './syntax/copy.js';
import { JsonInput, type Syntax } from './syntax/input.js';
import { JsonOutput } from './syntax/output.js';
import { escapeHtml } from './syntax/strings.js';
import { writersOf } from './write/writers.js';

/**
 * Creates a codec that reads and writes `type` as JSON.
 *
 * @example
 * ```ts
 * json(t.list(t.int64)).decode('[9007199254740993]'); // → [ 9007199254740993n ]
 * json(t.struct({ Id: t.int32 }), { dialect: 'asp-net' }).encode({ Id: 1 }); // → {"id":1}
 * ```
 */
export const json: Format<string, JsonOptions> = defineFormat<string, JsonOptions, JsonInput, JsonOutput>({
  name: 'json',
  mediaType: 'application/json',
  extensions: ['json'],
  data: 'text',
  options: optionTables,
  dialects: {
    'system-text-json': {},
    'asp-net': {
      variant: 'system-text-json',
      naming: 'camelCase',
      ignoreCase: true,
      quotedNumbers: 'read',
      unknownMembers: 'ignore',
    },
    'json-net': { typeNames: 'clr', bareNonFinite: true },
    'data-contract': {
      typeMember: '__type',
      typeNames: 'contract',
      dates: 'data-contract',
      durations: 'iso',
      bytes: 'array',
      maps: 'entries',
      stacks: 'fields',
      bareNonFinite: true,
    },
  },
  bind(root, options) {
    const indent = indentOf(options.indent);
    const forms = formsOf({}, options);
    const syntax: Syntax = {
      comments: options.comments,
      trailingCommas: options.trailingCommas,
      bareNonFinite: options.bareNonFinite,
    };
    const read = readersOf(forms)(root, forms);
    return {
      input: (data, call) => new JsonInput(call, decodeText(data), syntax),
      read(input) {
        const value = read(input);
        input.end();
        return value;
      },
      output: (call) => new JsonOutput(call),
      write: writersOf(forms)(root, { forms }),
      finish(output) {
        const text = indent ? indented(output.finish(), indent, output) : output.finish();
        return options.escapeHtml ? escapeHtml(text) : text;
      },
    };
  },
});
