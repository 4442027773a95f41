import type { EnumOptions, FieldOptions, ModelOptions } from '@polywire/core';

// A model and its value as neutral data, from which the C# and the Polywire side are each made.

export const integerTypes = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64'] as const;
export type IntegerType = (typeof integerTypes)[number];
export type FloatType = 'float32' | 'float64';

export const plainKinds = [
  'boolean',
  'decimal',
  'char',
  'string',
  'guid',
  'bytes',
  'date',
  'dateTime',
  'dateTimeOffset',
  'dateOnly',
  'timeOnly',
  'timeSpan',
] as const;

export type ScalarShape =
  | { readonly kind: (typeof plainKinds)[number] }
  | { readonly kind: 'integer'; readonly type: IntegerType }
  | { readonly kind: 'float'; readonly type: FloatType }
  | { readonly kind: 'enum'; readonly model: EnumModel };

export interface SequenceShape {
  readonly kind: 'list' | 'array' | 'set' | 'stack';
  readonly item: Shape;
}

export interface MapShape {
  readonly kind: 'map';
  readonly key: Shape;
  readonly item: Shape;
}

export type Shape =
  | ScalarShape
  | SequenceShape
  | MapShape
  | { readonly kind: 'nullable'; readonly inner: Shape }
  | { readonly kind: 'object'; readonly model: ClassModel };

/** A declaration, with its C# attributes and the Polywire options that say the same. */
export interface Declaration<Options> {
  readonly name: string;
  readonly attributes: string[];
  options: Options;
}

export interface EnumModel extends Declaration<EnumOptions> {
  readonly type: IntegerType;
  readonly flags: boolean;
  readonly constants: readonly { readonly name: string; readonly number: bigint; readonly attributes: string[] }[];
}

export interface Member extends Declaration<FieldOptions> {
  readonly shape: Shape;
}

export interface ClassModel extends Declaration<ModelOptions> {
  readonly form: 'concrete' | 'abstract' | 'interface';
  readonly base?: ClassModel;
  /** The classes that derive from it, or implement it, directly. */
  readonly subtypes: ClassModel[];
  readonly interfaces: ClassModel[];
  readonly members: Member[];
  /** Makes the class generic. Wherever its members hold this very shape, they are declared with the type parameter. */
  argument?: Shape;
}

export interface Model {
  readonly namespace: string;
  readonly enums: readonly EnumModel[];
  /** Each comes after its base. */
  readonly classes: readonly ClassModel[];
  readonly root: Shape;
  readonly membersAre: 'fields' | 'properties';
}

export type Zone = 'utc' | 'local' | 'unspecified';

export type ScalarValue =
  | { readonly kind: 'boolean'; readonly truth: boolean }
  | { readonly kind: 'integer'; readonly type: IntegerType; readonly number: bigint }
  | { readonly kind: 'float'; readonly type: FloatType; readonly number: number }
  | { readonly kind: 'decimal'; readonly coefficient: bigint; readonly scale: number }
  | { readonly kind: 'char' | 'string' | 'guid'; readonly text: string }
  | { readonly kind: 'bytes'; readonly bytes: readonly number[] }
  | { readonly kind: 'date' | 'dateTime'; readonly ticks: bigint; readonly zone: Zone }
  | { readonly kind: 'dateTimeOffset'; readonly ticks: bigint; readonly minutes: number }
  | { readonly kind: 'dateOnly'; readonly day: number }
  | { readonly kind: 'timeOnly' | 'timeSpan'; readonly ticks: bigint }
  | { readonly kind: 'enum'; readonly model: EnumModel; readonly number: bigint };

export interface ObjectValue {
  readonly kind: 'object';
  readonly model: ClassModel;
  readonly members: Map<Member, Value>;
}

export type Value =
  | ScalarValue
  | ObjectValue
  | { readonly kind: 'null' }
  /** The items of a stack are in the order of pushing. */
  | { readonly kind: 'sequence'; readonly shape: SequenceShape; readonly items: readonly Value[] }
  | { readonly kind: 'map'; readonly shape: MapShape; readonly entries: readonly (readonly [Value, Value])[] };

/** Where a value stands. */
export interface Place {
  readonly shape: Shape;
  readonly role: 'root' | 'member' | 'item' | 'key' | 'value';
  /** The member that holds it, directly or in a collection. */
  readonly member?: Member;
}

/** Gives what a reader gets in place of a value. It is applied to each part in turn. */
export type Change = (value: Value, place: Place) => Value;
