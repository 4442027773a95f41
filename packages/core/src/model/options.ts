import type { Type, TypeLike } from './type.js';

/** Per-format options of a field. Each adapter adds its own by module augmentation. */
export interface FieldFormats {}
/** Per-format options of a class, struct, interface or union. */
export interface ModelFormats {}
/** Per-format options of any other type: a list, an enum, a scalar inside a map. */
export interface TypeFormats {}

/** The `context` passed to `encode` or `decode`. Declare its members by module augmentation. */
export interface Context {
  readonly [name: string]: unknown;
}

/** The data members of `T`, as a plain object. */
export type Members<T> = { -readonly [K in keyof T as T[K] extends CallableFunction ? never : K]: T[K] };

/** A validator that follows the Standard Schema specification, as those of zod and valibot do. */
export interface StandardSchema {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
  };
}

export interface StandardResult {
  readonly value?: unknown;
  readonly issues?:
    readonly { readonly message: string; readonly path?: readonly StandardKey[] | undefined }[] | undefined;
}

type StandardKey = PropertyKey | { readonly key: PropertyKey };

/** Runs before writing and after reading. A message refuses the value, and so does any falsy result but `undefined`. */
export type Check<T> = StandardSchema | Callback<[value: T, context: Context], Verdict>;
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a check may only throw, and return nothing
type Verdict = boolean | string | null | void;

/** A function whose parameters may be annotated more narrowly: a decorator cannot infer the class it stands on. */
type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

/** Maps between the value a program holds and the one that is stored. */
export interface Converter<T, Stored> {
  encode(value: T, context: Context): Stored;
  decode(stored: Stored, context: Context): T;
  /** Recognises the values of this type. A union needs it, and with it a wrong value never reaches `encode`. */
  is?(value: unknown): boolean;
}

/** Options that are laid over the others for some codecs, by the name of their `variant`. */
export type Variants<Options> = Readonly<Record<string, Options>>;

/** How a member is named and numbered in documents. */
export interface MemberIdentity extends FieldFormats {
  /** The name in documents. Default: the property's name, under the codec's `naming`. */
  readonly name?: string;
  /** The protobuf field number, counted within the declaring class. */
  readonly id?: number;
}

export interface FieldOptions<T = unknown, Owner = unknown> extends MemberIdentity {
  /** Other names to accept on read. */
  readonly aliases?: readonly string[];
  /**
   * The value of a missing member. Give a function for a value that must not be shared, such as a list. If the function
   * gives different values, the member is never omitted.
   */
  readonly default?: T | (() => T);
  /** Leave the member out when it equals `default`. */
  readonly omitDefault?: boolean;
  /** Write the member only once it is set, even if to its `default`, which it shows until then. See `unset`. */
  readonly presence?: boolean;
  /** Refuse a document without this member, even though the class has an initializer for it. */
  readonly required?: boolean;
  /** Write the member only when this holds. */
  when?(owner: Owner, context: Context): boolean;
  /** Read the member only when this holds. Otherwise it is an unknown member, and counts as missing. */
  readWhen?(context: Context): boolean;
  /** Write the member, and skip it on read. */
  readonly computed?: boolean;
  /** Store the members of this object in its parent. A string is put before their names, and `id` is added to their ids. */
  readonly flatten?: boolean | string;
  /** Refill the collection that the object already holds, instead of replacing it. */
  readonly fill?: boolean;
  /** Reads the value from the object, in place of the property. */
  get?(owner: Owner): T;
  /** Gives the value to the object, in place of the property. */
  set?(owner: Owner, value: T): void;
  readonly check?: Check<T>;
  /** `false` hides the member. A `type` is not checked against the property. */
  readonly variants?: Variants<false | (Omit<FieldOptions, 'variants'> & { readonly type?: TypeLike })>;
}

/**
 * How a document says which subtype it holds. A string names the tag; if a declared member has that name, that member
 * is the tag. `false` stores no tag, and the subtype is deduced from its members.
 */
export type DiscriminatorOption = string | false | { readonly style: 'wrapper' | 'pair' };

/** What to do with a member that the model lacks. A function is told of the member, which is then skipped. */
export type UnknownMembers = 'error' | 'ignore' | 'keep' | ((member: UnknownMember, context: Context) => void);

export interface UnknownMember {
  readonly name: string;
  /** The name of the type that lacks it. */
  readonly type: string;
  readonly path: string;
}

/** One step from an old version. Made with `migration`. */
export interface Migration {
  readonly from: TypeLike;
  upgrade(old: unknown, context: Context): object;
}

/** The options that every kind of object type has. */
export interface TypeIdentity extends ModelFormats {
  /** The type's name in documents. Default: the name of the class, unless a minifier has changed that. */
  readonly name?: string;
  readonly discriminator?: DiscriminatorOption;
}

export interface ModelOptions<T = unknown> extends TypeIdentity {
  /** The class has no instances of its own. */
  readonly abstract?: boolean;
  /** As a subtype: its protobuf include tag and its MessagePack union key. */
  readonly id?: number;
  /**
   * As a subtype: the value of the discriminator. Where a member is the discriminator, this is that member's value in
   * the program, before any converter. Default: `name`.
   */
  readonly tag?: string | number;
  readonly implements?: readonly Type[];
  /** With `false`, the class is a subtype only for codecs that list it under `knownTypes`. */
  readonly known?: boolean;
  /**
   * Check and compile this class and its subtypes only when a document first has one, so that a codec of a very large
   * model costs what it uses. Their faults then show on that call, and not when the codec is made.
   */
  readonly lazy?: boolean;
  /** With `false`, the class is stored as if it had no base: with its own members alone, and as no subtype of it. */
  readonly inherits?: boolean;
  /** The type arguments of a generic base class. Default: this class's own. */
  readonly baseArguments?: readonly TypeLike[];
  /** Store the instances as this type, usually a `t.convert`, and not member by member. */
  readonly as?: Type<T>;
  /** Keep the identity of these objects, even in a codec without `references`. With `false`, they get no id in any. */
  readonly references?: boolean;
  readonly unknownMembers?: UnknownMembers;
  /**
   * Makes an instance in place of `new`. A member counts as taken once the factory reads it; the others are assigned
   * afterwards.
   */
  create?(members: Members<T>, context: Context): T;
  beforeWrite?(value: T, context: Context): void;
  afterRead?(value: T, context: Context): void;
  readonly check?: Check<T>;
  /** The version of the members that this class declares. Data without a version is version 1. */
  readonly version?: number;
  /** Where the version is stored. Default: `$version`, or `$version.Name` in a subclass. */
  readonly versionMember?: MemberIdentity;
  /** For each old version that is still read, the step to the next one. */
  readonly migrations?: Readonly<Record<number, Migration>>;
  readonly variants?: Variants<Omit<ModelOptions, 'variants'>>;
}

export interface InterfaceOptions extends Omit<TypeIdentity, 'name'> {
  readonly extends?: readonly Type[];
  readonly variants?: Variants<TypeIdentity>;
}

export interface UnionOptions extends TypeIdentity {
  /** Default: a literal member that all alternatives share; without one, the type is deduced from its members. */
  readonly discriminator?: DiscriminatorOption;
  /**
   * The id of each alternative. Default: an object type's own `id`, without which protobuf refuses it; for other types,
   * the position from 1.
   */
  readonly ids?: readonly number[];
}

export interface EnumOptions<Key extends string = string> extends TypeFormats {
  /** The type's name in documents. */
  readonly name?: string;
  /** The names in documents, where they differ from the keys. */
  readonly names?: { readonly [K in Key]?: string };
  /** Numbers for an enum of strings. Without them, binary formats store the names. */
  readonly ids?: { readonly [K in Key]: number };
  /** The integer type that holds the numbers. Default: `t.int32`, or `t.int64` for bigints. */
  readonly type?: Type<number> | Type<bigint>;
  /** Accept numbers that have no name, as C# does. */
  readonly open?: boolean;
  readonly variants?: Variants<Omit<EnumOptions<Key>, 'variants'>>;
}
