import type { Codec, CodecOptions, TypeLike } from '@polywire/core';
import type { Level, Member, Node } from '@polywire/core/adapter';

// What a model says of itself under `protobuf`. The binary format declares these options, and need not be installed.

interface Described {
  readonly name?: string;
  readonly jsonName?: string;
  readonly fullName?: string;
  readonly oneof?: string;
  readonly holds?: (options: CodecOptions) => (fullName: string) => Packing | undefined;
}

/** A message that an `Any` can hold. */
export interface Packing {
  readonly type: TypeLike;
  readonly codec: Pick<Codec<unknown, Uint8Array>, 'encode' | 'decode'>;
}

export function described({ options }: { readonly options: object }): Described {
  return (options as { readonly protobuf?: Described }).protobuf ?? {};
}

/** The two spellings of a field, or of the field that includes a subtype: that of JSON, and that of the .proto file. */
export function namesOf(field: Member | Level): [json: string, proto: string] {
  const { jsonName = field.name, name } = described(field);
  const isCamelCase = /^[a-z]/.test(jsonName);
  return [
    jsonName,
    name ?? (isCamelCase ? jsonName.replace(/[A-Z]/g, (first) => `_${first.toLowerCase()}`) : jsonName),
  ];
}

/** The name of a message or an enum within `google.protobuf`, if it is one of those. */
export function wellKnownNameOf(node: Node): string | undefined {
  const { fullName = '' } = described(node.kind === 'object' ? node.hierarchy.declared : node);
  return /^google\.protobuf\.(\w+)$/.exec(fullName)?.[1];
}

/** Whether `null` is one of the type's values. For any other type, it says that the field is not set. */
export function takesNull(node: Node): boolean {
  return node.nullable || wellKnownNameOf(node) === 'NullValue';
}

/** Whether a missing member is told from one at zero. */
export function hasPresence({ optional, required, hasDefault }: Member): boolean {
  return optional || required || hasDefault;
}
