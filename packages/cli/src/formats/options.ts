import type { CodecOptions } from '@polywire/core';
import { choices } from '@polywire/core/adapter';
import type { JsonOptions, ProtoJsonOptions } from '@polywire/json';
import type { MsgpackOptions } from '@polywire/msgpack';
import type { ProtobufStreamOptions } from '@polywire/protobuf';
import type { XmlOptions } from '@polywire/xml';
import { usageFailure } from '../errors/failure.js';

/** How a flag's text becomes an option's value. `'any'` takes JSON, and whatever is not JSON as text. */
type Kind = 'boolean' | 'text' | 'any';
export type OptionKinds = Readonly<Record<string, Kind>>;

type NeedsCode = 'knownTypes' | 'fallbackTypes' | 'overrides';
type HasFlag = 'allowLoss' | 'limits';
type KindOf<T> = [T] extends [boolean] ? 'boolean' : [T] extends [string] ? 'text' : 'any';
type KindsOf<Options> = { [K in Exclude<keyof Options, NeedsCode | HasFlag>]: KindOf<NonNullable<Options[K]>> };

const common: KindsOf<CodecOptions> = {
  asDeclared: 'boolean',
  generateCode: 'boolean',
  ignoreCase: 'boolean',
  missingMembers: 'text',
  naming: 'any',
  omitDefaults: 'boolean',
  onlyKnownTypes: 'boolean',
  references: 'boolean',
  unknownMembers: 'any',
  unknownSubtypes: 'text',
  variant: 'text',
};

/** A codec trusts the compiler to catch a misspelt option, so the command has to know them. The types keep this whole. */
export const builtInOptions: {
  xml: KindsOf<XmlOptions>;
  json: KindsOf<JsonOptions>;
  msgpack: KindsOf<MsgpackOptions>;
  protobuf: KindsOf<Omit<ProtobufStreamOptions, 'at' | 'framing'>>;
  protojson: KindsOf<ProtoJsonOptions>;
} = {
  xml: {
    controlCharacters: 'boolean',
    declaration: 'boolean',
    dialect: 'text',
    indent: 'any',
    mapping: 'text',
    namespace: 'text',
    nulls: 'text',
    parser: 'text',
    prefixes: 'any',
    root: 'any',
    ...common,
  },
  json: {
    assembly: 'text',
    bareNonFinite: 'boolean',
    bytes: 'text',
    comments: 'boolean',
    dates: 'text',
    dialect: 'text',
    durations: 'text',
    enums: 'text',
    escapeHtml: 'boolean',
    indent: 'any',
    maps: 'text',
    namespace: 'text',
    omitNulls: 'boolean',
    quotedNumbers: 'text',
    stacks: 'text',
    systemAssembly: 'text',
    trailingCommas: 'boolean',
    typeMarks: 'text',
    typeMember: 'text',
    typeNames: 'text',
    typeTags: 'text',
    ...common,
  },
  msgpack: { compression: 'text', enums: 'text', keys: 'text', native: 'any', typeless: 'boolean', ...common },
  protobuf: {
    canonical: 'boolean',
    compatibilityLevel: 'any',
    conformant: 'boolean',
    dialect: 'text',
    fieldNumber: 'any',
    includeDateTimeKind: 'boolean',
    packed: 'boolean',
    writeDefaults: 'boolean',
    ...common,
  },
  protojson: { enums: 'text', indent: 'any', protoNames: 'boolean', writeDefaults: 'boolean', ...common },
};

/** Reads `name=value`, or `name` alone for `true`. */
export function parseOption(setting: string, format: string, kinds: OptionKinds | undefined): [string, unknown] {
  const [, name = '', text = 'true'] = /^([^=]*)(?:=(.*))?$/s.exec(setting)!;
  if (kinds !== undefined && !Object.hasOwn(kinds, name)) {
    const all = Object.keys(kinds).sort().join(', ');
    throw usageFailure(`${format} has no option ${name} for --option. It has: ${all}`);
  }
  const kind = kinds?.[name] ?? 'any';
  const value = kind === 'text' ? text : jsonOrText(text);
  if (kind === 'boolean' && typeof value !== 'boolean') {
    throw usageFailure(`Expected one of ${choices([true, false])} for ${name}, found ${text}`);
  }
  return [name, value];
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
