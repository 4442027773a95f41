import { type Infer, t, type Type, type TypeLike } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';

// The parts of google/protobuf/descriptor.proto that describe data.

const optional = <X extends TypeLike>(id: number, type: X): { id: number; type: Type<Infer<X> | undefined> } => ({
  id,
  type: t.optional(type),
});
const repeated = <X extends TypeLike>(id: number, type: X): { id: number; type: Type<Infer<X>[]> } => ({
  id,
  type: t.list(type),
});
const name = { id: 1, type: t.string };

const Features = t.struct({
  field_presence: optional(1, t.int32),
  enum_type: optional(2, t.int32),
  repeated_field_encoding: optional(3, t.int32),
  message_encoding: optional(5, t.int32),
});
export type Features = Infer<typeof Features>;

const Field = t.struct({
  name,
  extendee: optional(2, t.string),
  number: { id: 3, type: t.int32 },
  label: { id: 4, type: t.int32 },
  type: { id: 5, type: t.int32 },
  typeName: optional(6, t.string),
  // Not a string, because the default of a proto2 string need not be UTF-8.
  defaultValue: optional(7, t.bytes),
  options: optional(8, t.struct({ packed: optional(2, t.boolean), features: optional(21, Features) })),
  oneofIndex: optional(9, t.int32),
  jsonName: optional(10, t.string),
  proto3Optional: optional(17, t.boolean),
});
export type FieldDescriptor = Infer<typeof Field>;

const Enum = t.struct({
  name,
  values: repeated(2, t.struct({ name, number: { id: 2, type: t.int32 } })),
  options: optional(3, t.struct({ allowAlias: optional(2, t.boolean), features: optional(7, Features) })),
});
export type EnumDescriptor = Infer<typeof Enum>;

const MessageOptions = t.struct({
  messageSet: optional(1, t.boolean),
  mapEntry: optional(7, t.boolean),
  features: optional(12, Features),
});

/** What a file and a message both declare. */
export interface Scope {
  messages: MessageDescriptor[];
  enums: EnumDescriptor[];
  extensions: FieldDescriptor[];
}

export interface MessageDescriptor extends Scope {
  name: string;
  fields: FieldDescriptor[];
  options?: Infer<typeof MessageOptions> | undefined;
  oneofs: { name: string }[];
}

const Message: Type<MessageDescriptor> = t.struct({
  name,
  fields: repeated(2, Field),
  messages: repeated(
    3,
    t.lazy((): Type<MessageDescriptor> => Message),
  ),
  enums: repeated(4, Enum),
  extensions: repeated(6, Field),
  options: optional(7, MessageOptions),
  oneofs: repeated(8, t.struct({ name })),
});

const Comment = t.struct({ path: repeated(1, t.int32), leading: optional(3, t.bytes), trailing: optional(4, t.bytes) });

const File = t.struct({
  name: { ...name, required: true },
  package: optional(2, t.string),
  imports: repeated(3, t.string),
  messages: repeated(4, Message),
  enums: repeated(5, Enum),
  services: repeated(6, t.struct({ name })),
  extensions: repeated(7, Field),
  options: optional(8, t.struct({ features: optional(50, Features) })),
  source: optional(9, t.struct({ comments: repeated(1, Comment) })),
  syntax: optional(12, t.string),
  edition: optional(14, t.int32),
});
export type FileDescriptor = Infer<typeof File>;

/** Whether a file is what `protoc --descriptor_set_out` or `buf build` writes. The text of a .proto has no such bytes. */
export function isDescriptorSet(path: string, data: string | Uint8Array): data is Uint8Array {
  if (typeof data === 'string' || /\.proto$/i.test(path) || data[0] !== 0x0a) return false;
  return data.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20));
}

export function readDescriptorSet(data: Uint8Array): FileDescriptor[] {
  return protobuf(t.struct({ files: repeated(1, File) }), { unknownMembers: 'ignore' }).decode(data).files;
}
