import type { OptionTable, Rules } from './arguments.js';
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

export const fieldTable: OptionTable<FieldOptions, FieldFormats> = {
  name: 'string',
  id: 'number',
  aliases: 'array',
  default: 'any',
  omitDefault: 'boolean',
  required: 'boolean',
  when: 'function',
  computed: 'boolean',
  flatten: 'boolean or string',
  fill: 'boolean',
  get: 'function',
  set: 'function',
  check,
};

export const modelTable: OptionTable<ModelOptions, ModelFormats> = {
  name: 'string',
  discriminator,
  abstract: 'boolean',
  id: 'number',
  tag: 'string or number',
  implements: 'array',
  known: 'boolean',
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
};

export const interfaceTable: OptionTable<InterfaceOptions, ModelFormats> = { discriminator, extends: 'array' };

export const unionTable: OptionTable<UnionOptions, ModelFormats> = { name: 'string', discriminator, ids: 'array' };

export const enumTable: OptionTable<EnumOptions, TypeFormats> = {
  name: 'string',
  names: 'object',
  ids: 'object',
  type: 'type',
  open: 'boolean',
};

/** A format's own options, by where they go. */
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
