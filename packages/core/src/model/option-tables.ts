import { kindOf, type OptionRule, type OptionTable, type Rules } from './arguments.js';
import type {
  EnumOptions,
  FieldFormats,
  FieldOptions,
  InterfaceOptions,
  ModelFormats,
  ModelOptions,
  TypeFormats,
  UnionOptions,
} from './options.js';

const discriminator = 'string or boolean or object';
const check = 'function or object';

/** Each variant takes the options of what it varies, or is `false`. */
function variantsOf(table: () => Rules): OptionRule {
  const rule: OptionRule = (variant) => (variant === false ? 'any' : { ...table(), '*': 'object' });
  return (variants) => (kindOf(variants) === 'object' ? { '*': rule } : 'object');
}

export const fieldTable: OptionTable<FieldOptions, FieldFormats> = {
  name: 'string',
  id: 'number',
  aliases: 'array',
  default: 'any',
  omitDefault: 'boolean',
  presence: 'boolean',
  required: 'boolean',
  when: 'function',
  readWhen: 'function',
  computed: 'boolean',
  flatten: 'boolean or string',
  fill: 'boolean',
  get: 'function',
  set: 'function',
  check,
  variants: variantsOf(() => ({ ...fieldTable, type: 'any' })),
};

export const modelTable: OptionTable<ModelOptions, ModelFormats> = {
  name: 'string',
  discriminator,
  abstract: 'boolean',
  id: 'number',
  tag: 'string or number',
  implements: 'array',
  known: 'boolean',
  lazy: 'boolean',
  inherits: 'boolean',
  baseArguments: 'array',
  as: 'type or class',
  references: 'boolean',
  unknownMembers: 'string or function',
  create: 'function',
  beforeWrite: 'function',
  afterRead: 'function',
  check,
  version: 'number',
  versionMember: 'object',
  migrations: 'object',
  variants: variantsOf(() => modelTable),
};

export const interfaceTable: OptionTable<InterfaceOptions, ModelFormats> = {
  discriminator,
  extends: 'array',
  variants: variantsOf(() => ({ ...interfaceTable, name: 'string' })),
};

export const unionTable: OptionTable<UnionOptions, ModelFormats> = { name: 'string', discriminator, ids: 'array' };

export const enumTable: OptionTable<EnumOptions, TypeFormats> = {
  name: 'string',
  names: 'object',
  ids: 'object',
  type: 'type',
  open: 'boolean',
  variants: variantsOf(() => enumTable),
};

/** The options that a format accepts on a codec, a field, a model and a type. */
export interface FormatOptionTables {
  /** What the format's options stand under in a model, such as `xml`. */
  readonly key: string;
  readonly codec: Rules;
  readonly field: Rules;
  /** Of a class, struct, interface or union. */
  readonly model: Rules;
  /** Of any other type. */
  readonly type: Rules;
}
