import type { CodecOptions } from '@polywire/core';
import type { Annotations, ScalarName } from '@polywire/core/adapter';

/** The BSON type that a scalar or an enum is stored as. `uuid` is binary subtype 4, and `csharpLegacy` subtype 3. */
export type Representation =
  | 'array'
  | 'binary'
  | 'boolean'
  | 'csharpLegacy'
  | 'dateTime'
  | 'decimal128'
  | 'document'
  | 'double'
  | 'int32'
  | 'int64'
  | 'objectId'
  | 'string'
  | 'uuid';

/** `{ a: 1 }`, `[['a', 1]]` or `[{ k: 'a', v: 1 }]`. All three are read. */
export type DictionaryForm = 'document' | 'arrayOfArrays' | 'arrayOfDocuments';

export interface BsonOptions extends CodecOptions {
  /** How each scalar type, or every enum, is stored where the model does not say. */
  readonly representations?: { readonly [Name in ScalarName | 'enum']?: Representation };
  /** How maps are stored where the model does not say. Default: `document` if the keys are stored as strings, else `arrayOfDocuments`. */
  readonly dictionary?: DictionaryForm;
}

/** On a collection, these reach its items or values, but not its keys. */
export interface BsonTypeOptions {
  /** As `[BsonRepresentation]` and `[BsonGuidRepresentation]`. */
  readonly representation?: Representation;
  /** As `[BsonDictionaryOptions]`. */
  readonly dictionary?: DictionaryForm;
  /** `t.dynamic` that is a C# `object`. Set by `boxed` from `@polywire/core/dotnet`. */
  readonly boxed?: boolean;
}

export interface BsonFieldOptions extends BsonTypeOptions {
  /** The member's name in BSON alone, as `[BsonElement]`. `_id` is `[BsonId]`. */
  readonly name?: string;
}

/** As the properties of `[BsonDiscriminator]`. Subclasses inherit both. */
export interface BsonModelOptions {
  /** `_t` is always written, and lists the classes from this one down. */
  readonly rootClass?: boolean;
  /** `_t` is written even where the class is the declared one. */
  readonly required?: boolean;
}

declare module '@polywire/core' {
  interface FieldFormats {
    readonly bson?: BsonFieldOptions;
  }
  interface TypeFormats {
    readonly bson?: BsonTypeOptions;
  }
  interface ModelFormats {
    readonly bson?: BsonModelOptions;
  }
}

/** An option as the innermost field or type that has it sets it. */
export function annotated<Key extends keyof BsonTypeOptions>(annotations: Annotations, key: Key): BsonTypeOptions[Key] {
  return annotations.findLast(({ bson }) => bson?.[key] !== undefined)?.bson?.[key];
}
