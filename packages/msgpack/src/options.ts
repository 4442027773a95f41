import type { CodecOptions } from '@polywire/core';
import type { FormatOptionTables, OptionTable, Plan } from '@polywire/core/adapter';

/** The options of `msgpack`. */
export interface MsgpackOptions extends CodecOptions {
  /** `'names'` stores every object as a map by name, even where the model gives integer keys. Default: `'declared'`. */
  readonly keys?: 'declared' | 'names';
  /** Default: `'number'`. An enum that has no numbers is always stored by name. */
  readonly enums?: 'number' | 'name';
  /** The types to store as MessagePack-CSharp's native resolvers do. `'dateTime'` includes `t.date`. */
  readonly native?: readonly ('dateTime' | 'decimal' | 'guid')[];
  /** Tag subtypes with their .NET type names, as the typeless resolver does, instead of union keys. */
  readonly typeless?: boolean;
  /** Compress documents of 64 bytes or more. Either value reads both forms, and plain documents too. */
  readonly compression?: 'lz4-block' | 'lz4-block-array';
}

/** The options under `msgpack` on a field. */
export interface MsgpackFieldOptions {
  /** `[Key(n)]`: the member's position in an array, counted across the whole inheritance chain. */
  readonly key?: number;
}

/** The options under `msgpack` on a class or struct. */
export interface MsgpackModelOptions {
  /** As a subtype: its key in `[Union(key, …)]`. Default: `id`, or else `tag`, or else the name. */
  readonly unionKey?: number | string;
  /** Store this type and its subtypes as arrays. Implied by a `key`, so only a type without members needs it. */
  readonly array?: boolean;
  /** Replaces the codec's `typeless` where this type is declared. */
  readonly typeless?: boolean;
  /** The name that tags it when typeless, such as `Shop.Circle, Shop`. Default: `name`. */
  readonly typeName?: string;
}

/** The options under `msgpack` on any other type. */
export interface MsgpackTypeOptions {
  /** Replaces the codec's `enums` for this enum. */
  readonly enums?: 'number' | 'name';
  /** Replaces the codec's `native` for this date, decimal or GUID. */
  readonly native?: boolean;
  /** Write this integer at its declared width, from which .NET tells its type in a member declared as `object`. */
  readonly fullWidth?: boolean;
  /** `t.dynamic` that is a C# `object`. Set by `boxed` from `@polywire/core/dotnet`. */
  readonly boxed?: boolean;
}

declare module '@polywire/core' {
  interface FieldFormats {
    readonly msgpack?: MsgpackFieldOptions;
  }
  interface ModelFormats {
    readonly msgpack?: MsgpackModelOptions;
  }
  interface TypeFormats {
    readonly msgpack?: MsgpackTypeOptions;
  }
}

export function optionsOf(plan: Plan): MsgpackOptions {
  return plan.options;
}

const enums = ['number', 'name'];

export const optionTables: FormatOptionTables = {
  key: 'msgpack',
  codec: {
    keys: ['declared', 'names'],
    enums,
    native: 'array',
    typeless: 'boolean',
    compression: ['lz4-block', 'lz4-block-array'],
  } satisfies OptionTable<MsgpackOptions, CodecOptions>,
  field: { key: 'number' } satisfies OptionTable<MsgpackFieldOptions>,
  model: {
    unionKey: 'number or string',
    array: 'boolean',
    typeless: 'boolean',
    typeName: 'string',
  } satisfies OptionTable<MsgpackModelOptions>,
  type: { enums, native: 'boolean', fullWidth: 'boolean', boxed: 'boolean' } satisfies OptionTable<MsgpackTypeOptions>,
};
