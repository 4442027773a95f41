import type { ProtobufFieldOptions } from '@polywire/protobuf';
import type { ClassDraft } from '../draft/draft.js';
import { bytesOf } from './outline.js';
import { type Field, fullNameOf, type Protos } from './protos.js';

type FieldNames = Pick<ProtobufFieldOptions, 'name' | 'jsonName'>;

/** protoc's rule. */
export function jsonNameOf(name: string): string {
  return name.replace(/_+(.?)/g, (_, first: string) => first.toUpperCase());
}

/** The names of a field in its .proto file and in ProtoJSON. */
export function namesOf(protos: Protos, field: Field): FieldNames {
  // protobufjs lowers only the first letter of a group's name, and protoc all of them.
  const name = protos.groupOf(field) ? field.name.toLowerCase() : field.name;
  if (field.extend) return { jsonName: `[${fullNameOf(field).slice(0, -name.length)}${name}]` };
  const declared = protos.statementOf(protos.groupOf(field) ?? field)?.jsonName;
  return { name, jsonName: declared ? new TextDecoder().decode(bytesOf(declared)) : jsonNameOf(name) };
}

/** Nearly all names follow from the one that the member or the class has in other formats, which is known only now. */
export function dropImpliedNames(type: ClassDraft): void {
  type.options = withoutImplied(type.options, type.options.name);
  for (const [index, field] of type.fields.entries()) {
    type.fields[index] = { ...field, options: withoutImplied(field.options, field.options.name ?? field.key) };
  }
}

function withoutImplied<Options extends { readonly protobuf?: FieldNames }>(options: Options, own: string): Options {
  const { protobuf: { name, jsonName = own, ...others } = {}, ...neutral } = options;
  const isSnakeCase = /^[a-z][a-z\d]*(?:_[a-z][a-z\d]*)*$/.test(name ?? '') && jsonNameOf(name!) === jsonName;
  const isImplied = name === undefined || isSnakeCase || (name === jsonName && /^[A-Z]/.test(name));
  const protobuf = { ...others, ...(!isImplied && { name }), ...(jsonName !== own && { jsonName }) };
  return (Object.keys(protobuf).length > 0 ? { ...neutral, protobuf } : neutral) as Options;
}
