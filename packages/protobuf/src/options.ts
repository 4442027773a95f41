import type { CallOptions, CodecOptions, TypeLike } from '@polywire/core';
import type { FormatOptionTables, OptionTable } from '@polywire/core/adapter';

/** The options that a codec, a model, a field and a type all take. The nearest one applies. */
export interface Conventions {
  /**
   * protobuf-net's `CompatibilityLevel`. From 240, dates are `Timestamp` and time spans `Duration`; at 300, GUIDs and
   * decimals are strings too. Default: 200.
   */
  readonly compatibilityLevel?: 200 | 240 | 300;
  /**
   * Writes dates exactly as protobuf-net does with this `IncludeDateTimeKind`, and loses what it loses. Unset, a
   * `t.dateTime` keeps its kind and offset.
   */
  readonly includeDateTimeKind?: boolean;
  /** Writes a list of numbers, booleans or enums as one field. Both forms are always read. */
  readonly packed?: boolean;
  /** Writes members at zero and at their declared default too, as `IsRequired` does. */
  readonly writeDefaults?: boolean;
  /**
   * Leaves out what the code from protoc leaves out, where protobuf-net differs: empty strings, bytes and packed lists,
   * and zero enums in maps. A packed list stays packed at one item, and a declared default is written.
   */
  readonly canonical?: boolean;
  /**
   * Follows Google's specification where Polywire is stricter or says more, and is `canonical` too. Unknown fields are
   * kept, wide varints are cut, and times and dynamic values are exactly `Timestamp`, `Duration` and `Value`.
   */
  readonly conformant?: boolean;
}

/** The options of `protobuf`. */
export interface ProtobufOptions extends CodecOptions, Conventions {
  /** Default: `'protobuf-net'`. */
  readonly dialect?: 'protobuf-net' | 'proto3';
}

/** The names of a field, or of the one that includes a subtype. Only ProtoJSON stores them. */
interface Names {
  /** The name in ProtoJSON. Default: the name in other formats. */
  readonly jsonName?: string;
  /** The name in the .proto file. Default: `first_name` for the JSON name `firstName`. */
  readonly name?: string;
}

/** A message that an `Any` can hold, and how its bytes are read and written. */
export interface Packing {
  readonly type: TypeLike;
  readonly codec: {
    encode(value: unknown, options?: CallOptions): Uint8Array;
    decode(bytes: Uint8Array, options?: CallOptions): unknown;
  };
}

/** Finds messages by their full names, for a codec with the given options. Made with `anyOf`. */
export type AnyTypes = (options: CodecOptions) => (fullName: string) => Packing | undefined;

/** The options under `protobuf` on a class or struct. */
export interface ProtobufModelOptions extends Conventions, Names {
  /** The message's name with its package, by which an `Any` names it and Google's own types are known. */
  readonly fullName?: string;
  /** On `google.protobuf.Any`: the messages that it can hold. */
  readonly holds?: AnyTypes;
  /** proto2's `message_set_wire_format`. */
  readonly messageSet?: boolean;
  /** The include tag, where it is not the model's `id`. */
  readonly id?: number;
  /** Writes the include as a group. */
  readonly group?: boolean;
  /** On an interface: wrap its classes in its message wherever they are declared, as protobuf-net does. */
  readonly base?: boolean;
}

/** The options under `protobuf` on any other type. */
export interface ProtobufTypeOptions extends Conventions {
  /** On an enum: its name with its package, by which `google.protobuf.NullValue` is known. */
  readonly fullName?: string;
  /** protobuf-net's `DataFormat`. On a list it applies to the items; on a map, `'group'` applies to the entries. */
  readonly format?: 'default' | 'zigzag' | 'fixed' | 'group';
  /** Stores a decimal that `bcl.Decimal` cannot hold as text, in a field of Polywire's. protobuf-net reads it as 0. */
  readonly anyLength?: boolean;
  /** Puts the value, or each item or map value, in a message of its own, like `google.protobuf.Int32Value`. */
  readonly nullWrappedValue?: boolean | 'group';
  /** Puts a list or a map in a message of its own, which tells an empty one from null. */
  readonly nullWrappedCollection?: boolean | 'group';
}

/** The options under `protobuf` on a field. */
export interface ProtobufFieldOptions extends ProtobufTypeOptions, Names {
  /** The field number, where it is not the field's `id`. */
  readonly id?: number;
  /** Of the optional or nullable members of a class that share this name, at most one is set. The last one read wins. */
  readonly oneof?: string;
}

declare module '@polywire/core' {
  interface FieldFormats {
    readonly protobuf?: ProtobufFieldOptions;
  }
  interface ModelFormats {
    readonly protobuf?: ProtobufModelOptions;
  }
  interface TypeFormats {
    readonly protobuf?: ProtobufTypeOptions;
  }
}

export const dialects: Readonly<Record<NonNullable<ProtobufOptions['dialect']>, ProtobufOptions>> = {
  'protobuf-net': {},
  proto3: { canonical: true, packed: true, compatibilityLevel: 300 },
};

const conventions: OptionTable<Conventions> = {
  compatibilityLevel: [200, 240, 300],
  includeDateTimeKind: 'boolean',
  packed: 'boolean',
  writeDefaults: 'boolean',
  canonical: 'boolean',
  conformant: 'boolean',
};

const names: OptionTable<Names> = { jsonName: 'string', name: 'string' };

const type: OptionTable<ProtobufTypeOptions> = {
  ...conventions,
  fullName: 'string',
  format: ['default', 'zigzag', 'fixed', 'group'],
  anyLength: 'boolean',
  nullWrappedValue: [true, false, 'group'],
  nullWrappedCollection: [true, false, 'group'],
};

export const optionTables: FormatOptionTables = {
  key: 'protobuf',
  // Only streams use `fieldNumber`, and they check it.
  codec: { ...conventions, fieldNumber: 'any' },
  field: { ...type, ...names, id: 'number', oneof: 'string' } satisfies OptionTable<ProtobufFieldOptions>,
  model: {
    ...conventions,
    ...names,
    fullName: 'string',
    holds: 'function',
    messageSet: 'boolean',
    id: 'number',
    group: 'boolean',
    base: 'boolean',
  } satisfies OptionTable<ProtobufModelOptions>,
  type,
};
