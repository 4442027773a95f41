import type { CodecOptions } from '@polywire/core';
import type { FormatOptionTables, OptionRule, OptionTable } from '@polywire/core/adapter';
import type { XmlContentOptions, XmlFieldOptions, XmlModelOptions, XmlNamingOptions, XmlOptions } from './options.js';

const name: OptionRule = (value) => (typeof value === 'string' ? 'any' : { name: 'string', namespace: 'string' });

const content: OptionTable<XmlContentOptions> = {
  item: name,
  key: 'string',
  value: 'string',
  keyed: 'boolean',
  elements: (value) =>
    typeof value === 'boolean' ? 'any' : Object.fromEntries(Object.keys(value ?? {}).map((type) => [type, name])),
  preserveSpace: 'boolean',
  cdata: 'boolean',
  dataType: 'string',
  pattern: 'string',
  empty: 'string',
};
const naming: OptionTable<XmlNamingOptions> = { name: 'string', namespace: 'string', element: name, root: name };
const type = { ...naming, ...content, details: 'boolean', boxed: 'boolean' };
const model = { ...naming, qualified: 'boolean', discriminator: 'string', prefixes: 'object' };
const field: OptionTable<Omit<XmlFieldOptions, 'contract'>> = {
  ...content,
  name: 'string',
  namespace: 'string',
  qualified: 'boolean',
  attribute: 'boolean',
  text: 'boolean',
  wrapper: 'boolean',
  any: 'boolean',
  details: 'boolean',
  nillable: 'boolean',
  order: 'number',
};

export const optionTables: FormatOptionTables = {
  key: 'xml',
  codec: {
    mapping: ['xml-serializer', 'data-contract'],
    namespace: 'string',
    root: name,
    nulls: ['omit', 'nil'],
    prefixes: 'object',
    indent: 'any',
    declaration: 'boolean',
    controlCharacters: 'boolean',
    parser: ['strict', 'fast-xml-parser'],
  } satisfies OptionTable<Omit<XmlOptions, 'dialect'>, CodecOptions>,
  field: { ...field, contract: field },
  model: { ...model, contract: model, read: 'function', write: 'function' } satisfies OptionTable<XmlModelOptions>,
  type: { ...type, contract: type },
};
