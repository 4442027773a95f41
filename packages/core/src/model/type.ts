import type { FineScalarName, ScalarName } from '../values/scalars.js';
import type { Converter, EnumOptions, ModelOptions, TypeFormats, UnionOptions } from './options.js';
import type { Definition } from './registry.js';

/** Describes values of type `T`. Create one with `t`. */
export interface Type<T = unknown> {
  readonly kind: string;
  /** Carries `T` for the compiler. Never set. */
  readonly '~value'?: { readonly type: T };
}

/** A class, abstract or not. A private constructor is fine. */
export type Class<T = object> = { readonly prototype: T; readonly name: string } & NewableFunction;

/** A type from `t`, or a class that has a model. */
export type TypeLike<T = unknown> = Type<T> | Class<T>;

/** The TypeScript type of the values that `X` describes. */
export type Infer<X> = X extends abstract new (...args: never) => infer Instance
  ? Instance
  : X extends Class<infer Instance>
    ? Instance
    : X extends Type<infer T>
      ? T
      : never;

/** What a `Type` is at run time. */
export type Descriptor =
  | { readonly kind: 'scalar'; readonly name: ScalarName; readonly fine?: FineScalarName }
  | { readonly kind: 'dynamic' }
  | EnumDescriptor
  | { readonly kind: 'list'; readonly item: TypeLike; readonly collection: 'list' | 'set' | 'stack' }
  | { readonly kind: 'separated'; readonly item: TypeLike; readonly separator: string }
  | { readonly kind: 'map'; readonly key: TypeLike; readonly value: TypeLike }
  | { readonly kind: 'tuple'; readonly items: readonly TypeLike[] }
  | UnionDescriptor
  | { readonly kind: 'nullable' | 'optional' | 'asDeclared'; readonly type: TypeLike }
  | { readonly kind: 'annotated'; readonly type: TypeLike; readonly options: TypeFormats }
  | { readonly kind: 'converted'; readonly type: TypeLike; readonly converter: Converter<unknown, unknown> }
  | { readonly kind: 'lazy'; readonly get: () => TypeLike }
  | { readonly kind: 'param'; readonly index: number }
  | { readonly kind: 'generic'; readonly type: TypeLike; readonly arguments: readonly TypeLike[] }
  | ObjectDescriptor;

export interface EnumDescriptor {
  readonly kind: 'enum';
  readonly source: EnumSource;
  readonly flags: boolean;
  readonly options: EnumOptions;
}

export interface UnionDescriptor {
  readonly kind: 'union';
  readonly types: readonly TypeLike[];
  readonly options: UnionOptions;
}

/** A struct or an interface token. `identity` is what `Token.as(…)` gives one implementation. */
export interface ObjectDescriptor {
  readonly kind: 'object';
  readonly definition: Definition;
  readonly identity?: Identity;
}

/** What tags a subtype in a document. */
export type Identity = Pick<ModelOptions, 'id' | 'tag'>;

/** A TypeScript enum, an object of constants, or a list of strings. */
export type EnumSource = readonly string[] | Readonly<Record<string, string | number | bigint>>;

/** A run-time token for a TypeScript interface. Classes list it under `implements`. */
export interface InterfaceType<T> extends Type<T> {
  /** For `implements`, where a class needs another id or tag under this interface than under its base class. */
  as(identity: Identity): Type<T>;
}

/** Tells a type from an object of options. */
export const TYPE = Symbol.for('polywire.type');

export function typeOf<T>(descriptor: Descriptor): Type<T> {
  return Object.assign(descriptor, { [TYPE]: true });
}
