import { type CodecOptions, PolywireError } from '@polywire/core';
import { plainFormat } from '@polywire/core/adapter';
import { parseDocument, stringify } from 'yaml';

export interface YamlOptions extends CodecOptions {
  /** Spaces for each level. Default: 2. */
  readonly indent?: number;
}

declare module '@polywire/core' {
  interface FieldFormats {
    readonly yaml?: { readonly name?: string };
  }
  interface ModelFormats {
    readonly yaml?: { readonly tag?: string };
  }
}

export const yaml = plainFormat<'text', YamlOptions>({
  name: 'yaml',
  mediaType: 'application/yaml',
  extensions: ['yaml', 'yml'],
  data: 'text',
  holds: ['int64', 'maps'],
  parse(text) {
    const document = parseDocument(text, { intAsBigInt: true });
    const [fault] = [...document.errors, ...document.warnings];
    if (fault === undefined) return document.toJS({ mapAsMap: true });
    const [start] = fault.linePos ?? [];
    throw new PolywireError('malformed', fault.message.split(' at line ')[0]!, {
      line: start?.line,
      column: start?.col,
    });
  },
  // Quoting every string keeps its white space exact, and anchors would share what the model does not.
  print: (value, { indent = 2 }) =>
    stringify(value, {
      indent,
      defaultStringType: 'QUOTE_DOUBLE',
      defaultKeyType: 'PLAIN',
      doubleQuotedAsJSON: true,
      aliasDuplicateObjects: false,
    }),
  forms: () => ({
    memberName: (member) => member.options.yaml?.name ?? member.name,
    tag: (type) => type.options.yaml?.tag ?? type.tag,
  }),
});
