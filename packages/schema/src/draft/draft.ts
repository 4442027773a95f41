import type {
  CodecOptions,
  EnumOptions,
  FieldOptions,
  InterfaceOptions,
  ModelOptions,
  TypeFormats,
  UnionOptions,
} from '@polywire/core';
import type { ScalarName } from '@polywire/core/adapter';
import { Expression, type Import } from './expression.js';

// A model as data. Each part stands for one call of core with these very options, so the back ends decide nothing.

/** A model that was read from a schema or from samples. Pass it to `toModel` or `toTypeScript`. */
export interface Draft {
  /** The names of the types that can be a document's root, the likeliest first. */
  readonly roots: readonly string[];
  /** From an XSD: the root for each global element, by its `{namespace}name`, or its name where it has no namespace. */
  readonly elements?: ReadonlyMap<string, string>;
  /** From an XSD: the root for a document that names none, where the given files leave no doubt. */
  readonly defaultRoot?: string | undefined;
  /** What the source has and the model lacks or only passes through, a sentence each. */
  readonly warnings?: readonly string[];
  /** The settings of the source's own serializers. */
  readonly codecs?: readonly CodecDraft[];
  /** @internal */
  readonly declarations: readonly Declaration[];
}

/** The codec options that match one serializer of the source. */
export interface CodecDraft {
  /** The identifier under which `toTypeScript` exports the options. */
  readonly name: string;
  readonly format: string;
  readonly options: CodecOptions & { readonly dialect?: string };
}

export type Declaration = ClassDraft | InterfaceDraft | EnumDraft | AliasDraft;

interface Declared<Kind> {
  readonly kind: Kind;
  /** An identifier, unique in the draft. */
  readonly name: string;
  readonly doc?: string | undefined;
  /** The namespace of its source, for a module for each. */
  readonly namespace?: string | undefined;
}

export interface ClassDraft extends Declared<'class'> {
  base?: ClassDraft | undefined;
  options: ModelOptions & { readonly name: string };
  readonly fields: FieldDraft[];
}

export interface InterfaceDraft extends Declared<'interface'> {
  options: InterfaceOptions;
  /** The classes that implement it. */
  readonly classes: ClassDraft[];
}

export interface EnumDraft extends Declared<'enum'> {
  /** Without numbers, the values are the names. */
  readonly constants: readonly {
    readonly name: string;
    readonly number?: number | bigint;
    readonly doc?: string | undefined;
  }[];
  readonly options: EnumOptions;
  readonly flags?: boolean;
  /** The identifier of the `t.enum`, where `name` is taken by a numeric TypeScript enum. */
  readonly typeName?: string;
}

export interface AliasDraft extends Declared<'alias'> {
  readonly type: TypeDraft;
}

export interface FieldDraft {
  readonly key: string;
  readonly type: TypeDraft;
  /** A `default` is given as its value, even a mutable one. */
  readonly options: FieldOptions;
  /** What a new instance holds. Default: its `default`. */
  readonly initial?: unknown;
  readonly readonly?: boolean;
  readonly doc?: string | undefined;
}

export type TypeDraft =
  | ClassDraft
  | InterfaceDraft
  | EnumDraft
  | ImportedType
  | {
      readonly kind: 'scalar';
      readonly name: ScalarName;
      /** Another module's type for the same values. */ readonly as?: Import;
      readonly nanoseconds?: boolean;
      readonly iso?: 'dateTime' | 'date' | 'time';
    }
  | { readonly kind: 'dynamic' | 'xmlElement' }
  | { readonly kind: 'optional' | 'nullable' | 'separated' | 'asDeclared'; readonly of: TypeDraft }
  | {
      readonly kind: 'list' | 'set' | 'stack' | 'record' | 'annotate';
      readonly of: TypeDraft;
      readonly options?: TypeFormats;
    }
  | { readonly kind: 'map'; readonly key: TypeDraft; readonly of: TypeDraft; readonly options?: TypeFormats }
  | { readonly kind: 'tuple'; readonly types: readonly TypeDraft[] }
  | { readonly kind: 'union'; readonly types: readonly TypeDraft[]; readonly options: UnionOptions };

/** A type from another module, or with `of` a function there that makes one from it and from `arguments`. */
export interface ImportedType extends Import {
  readonly kind: 'imported';
  readonly of?: TypeDraft;
  readonly arguments?: readonly unknown[];
  /** Given that of `of`. Default: the same, or without `of` what the compiler infers. */
  readonly staticType?: (of: string) => string;
}

export const STRING: TypeDraft = scalar('string');
export const DYNAMIC: TypeDraft = { kind: 'dynamic' };

export function scalar(name: ScalarName, options?: TypeFormats): TypeDraft {
  const type = { kind: 'scalar', name } as const;
  return options === undefined ? type : { kind: 'annotate', of: type, options };
}

/** The member of `t` that is this scalar. */
export function makerOf({ name, nanoseconds, iso }: Extract<TypeDraft, { kind: 'scalar' }>): ScalarName {
  if (iso === 'date' || iso === 'time') return (iso === 'date' ? 'isoDate' : 'isoTime') as ScalarName;
  return (nanoseconds || iso ? `${name}Nanos` : name) as ScalarName;
}

export function optional(type: TypeDraft, when = true): TypeDraft {
  return when ? { kind: 'optional', of: type } : type;
}

export function nullable(type: TypeDraft, when = true): TypeDraft {
  return when && type.kind !== 'dynamic' ? { kind: 'nullable', of: type } : type;
}

/** The type without the wrappers that leave its values as they are. */
export function unwrapped(type: TypeDraft): TypeDraft {
  const wraps =
    type.kind === 'imported'
      ? !type.staticType
      : ['optional', 'nullable', 'annotate', 'asDeclared'].includes(type.kind);
  return wraps && 'of' in type && type.of ? unwrapped(type.of) : type;
}

/** A class and its bases, the nearest first. */
export function lineage(type: ClassDraft | undefined): ClassDraft[] {
  return type === undefined ? [] : [type, ...lineage(type.base)];
}

export function initialOf({ initial, options }: FieldDraft): unknown {
  return initial === undefined ? options.default : initial;
}

/** Whether each object needs its own copy of the value. */
export function isMutable(value: unknown): boolean {
  return [Array, Uint8Array, Map, Set, Expression].some((type) => value instanceof type);
}
