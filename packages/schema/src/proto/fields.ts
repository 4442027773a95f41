import { scalars } from '@polywire/core/adapter';
import type { ProtobufFieldOptions } from '@polywire/protobuf';
import protobufjs from 'protobufjs';
import type { FieldPlan } from '../draft/builder.js';
import { optional, type TypeDraft } from '../draft/draft.js';
import { camelCase } from '../draft/names.js';
import { featureOf } from './features.js';
import { namesOf } from './names.js';
import { bytesOf, integerOf } from './outline.js';
import { type Field, isMessage, type Protos } from './protos.js';
import { CONTINUED } from './simplify.js';
import { SCALARS, WELL_KNOWN } from './well-known.js';

const ZEROS: Readonly<Record<string, unknown>> = {
  string: '',
  boolean: false,
  bytes: new Uint8Array(),
  int64: 0n,
  uint64: 0n,
};

/** `type` is that of the field's value, or of each of its items. */
export function fieldPlan(protos: Protos, field: Field, declared: TypeDraft): FieldPlan {
  const { id, name, comment } = field;
  if (id < 1 || id >= 2 ** 29 || (id >= 19_000 && id < 20_000)) {
    throw protos.fault(field, `${name} has the number ${id}, which protobuf does not allow`);
  }
  const { type, format } = isGroup(protos, field) ? asGroup(declared, field) : { type: declared, format: undefined };
  const isPlain = type.kind === 'enum' || SCALARS.has(field.type);
  const { options, ...member } = field.repeated
    ? repeated(protos, field, type, isPlain)
    : field instanceof protobufjs.MapField
      ? mapped(field.keyType, type)
      : single(protos, field, type, isPlain);
  const protobuf = { ...options.protobuf, format, ...namesOf(protos, field) };
  const jsonName = field.options?.json_name as string | undefined;
  return {
    ...member,
    key: camelCase(name),
    doc: comment ?? undefined,
    options: { id, ...(jsonName === undefined ? {} : { name: jsonName }), ...options, protobuf },
  };
}

export function isGroup(protos: Protos, field: Field): boolean {
  const name = protos.resolve(field);
  if (field.map || !(WELL_KNOWN.has(name) || isMessage(protos.definitions.get(name)))) return false;
  return protos.groupOf(field) !== undefined || featureOf(protos, field, 'message_encoding') === 'DELIMITED';
}

/** Where the message is a wrapper, the option that asks for the wrapper makes it a group. */
function asGroup(type: TypeDraft, { repeated }: Field): { type: TypeDraft; format?: 'group' } {
  if (type.kind === 'annotate' && type.options?.protobuf?.nullWrappedValue) {
    return { type: { ...type, options: { protobuf: { nullWrappedValue: 'group' } } } };
  }
  const message = repeated ? type : asMessage(type, 'group');
  return message === type ? { type, format: 'group' } : { type: message };
}

type Member = Omit<FieldPlan, 'key'>;

function repeated(protos: Protos, field: Field, type: TypeDraft, isPlain: boolean): Member {
  const isPackable = isPlain && field.type !== 'string' && field.type !== 'bytes';
  const packed = (field.options?.packed ?? featureOf(protos, field, 'repeated_field_encoding') === 'PACKED') === true;
  return { type: { kind: 'list', of: type }, options: isPackable ? { protobuf: { packed } } : {}, initial: [] };
}

function mapped(keyType: string, type: TypeDraft): Member {
  return { type: { kind: 'map', key: SCALARS.get(keyType)!, of: asMessage(type) }, options: {}, initial: new Map() };
}

function single(protos: Protos, field: Field, type: TypeDraft, isPlain: boolean): Member {
  const presence = featureOf(protos, field, 'field_presence');
  const declared = defaultOf(protos, field, type);
  if ((field as { rule?: string }).rule === 'required' || presence === 'LEGACY_REQUIRED') {
    return { type: asMessage(type), options: { required: true }, initial: declared };
  }
  if (field.partOf && !field.options?.proto3_optional) {
    const protobuf: ProtobufFieldOptions = { oneof: field.partOf.name.replace(CONTINUED, '') };
    return { type: optional(asMessage(type)), options: { protobuf } };
  }
  if (declared !== undefined) return { type, options: { default: declared, presence: true } };
  if (!isPlain || presence !== 'IMPLICIT' || field.partOf || field.extend) {
    return { type: optional(asMessage(type)), options: {} };
  }
  const plain = bare(type);
  if (plain.kind === 'enum' && !plain.constants.some(({ number }) => number === 0)) {
    throw protos.fault(field, `${field.name} is zero when it is missing, so ${field.type} needs a value for 0`);
  }
  return { type, options: {}, initial: plain.kind === 'scalar' ? (ZEROS[plain.name] ?? 0) : 0 };
}

/** A `Struct` or a `ListValue` is a message around its collection. As an item, a collection gets one anyway. */
function asMessage(type: TypeDraft, nullWrappedCollection: true | 'group' = true): TypeDraft {
  const isCollection = type.kind === 'list' || type.kind === 'record';
  return isCollection ? { kind: 'annotate', of: type, options: { protobuf: { nullWrappedCollection } } } : type;
}

function bare(type: TypeDraft): TypeDraft {
  return type.kind === 'annotate' ? type.of : type;
}

function defaultOf(protos: Protos, field: Field, declared: TypeDraft): unknown {
  const tokens = protos.statementOf(field)?.default;
  const parsed: unknown = field.options?.default;
  if (tokens === undefined || parsed === undefined) return undefined;
  // protobuf-net prints the zero of a decimal or a Guid as a default, even where it stores them as a message or a string.
  if (parsed === 0 && /bcl\.|google\.|^(string|bytes)$/.test(field.type)) return undefined;
  const type = bare(declared);
  let value: unknown;
  if (type.kind === 'enum') value = type.constants.find(({ name }) => name === tokens[0])?.number;
  if (type.kind === 'scalar' && SCALARS.has(field.type)) {
    const isQuoted = /^["']/.test(tokens[0]!);
    value = parsed;
    if (type.name === 'bytes' && isQuoted) value = bytesOf(tokens);
    if (type.name === 'string') value = isQuoted ? new TextDecoder().decode(bytesOf(tokens)) : undefined;
    if (type.name.endsWith('int64')) value = integerOf(tokens);
    if (type.name === 'float32' && typeof parsed === 'number' && !scalars.float32.is(parsed))
      value = Math.fround(parsed);
    if (!scalars[type.name].is(value)) value = undefined;
  }
  if (value === undefined) throw protos.fault(field, `${tokens.join('')} cannot be the default of a ${field.type}`);
  return value;
}
