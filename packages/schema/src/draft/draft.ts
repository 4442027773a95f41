import type { EnumOptions, FieldOptions, ModelOptions, TypeFormats, UnionOptions } from '@polywire/core';
import type { ScalarName } from '@polywire/core/adapter';

// A model as data. Each part stands for one call of core with these very options, so the back ends decide nothing.

/** A model that was read from a schema or from samples. Pass it to `toModel` or `toTypeScript`. */
export interface Draft {
  /** The names of the types that can be a document's root, the likeliest first. */
  readonly roots: readonly string[];
  /** @internal */
  readonly declarations: readonly Declaration[];
}

export type Declaration = ClassDraft | EnumDraft | AliasDraft;

interface Declared<Kind> {
  readonly kind: Kind;
  /** An identifier, unique in the draft. */
  readonly name: string;
  readonly doc?: string | undefined;
}

export interface ClassDraft extends Declared<'class'> {
  base?: ClassDraft | undefined;
  options: ModelOptions & { readonly name: string };
  readonly fields: FieldDraft[];
}

export interface EnumDraft extends Declared<'enum'> {
  /** Without numbers, the values are the names. */
  readonly constants: readonly { readonly name: string; readonly number?: number; readonly doc?: string | undefined }[];
  readonly options: EnumOptions;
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
  /** What a new instance holds, where there is no `default`. */
  readonly initial?: unknown;
  readonly doc?: string | undefined;
}

export type TypeDraft =
  | ClassDraft
  | EnumDraft
  | { readonly kind: 'scalar'; readonly name: ScalarName }
  | { readonly kind: 'dynamic' | 'xmlElement' }
  | { readonly kind: 'optional' | 'nullable' | 'separated'; readonly of: TypeDraft }
  | { readonly kind: 'list' | 'record' | 'annotate'; readonly of: TypeDraft; readonly options?: TypeFormats }
  | { readonly kind: 'map'; readonly key: TypeDraft; readonly of: TypeDraft }
  | { readonly kind: 'union'; readonly types: readonly TypeDraft[]; readonly options: UnionOptions };

export const STRING: TypeDraft = scalar('string');
export const DYNAMIC: TypeDraft = { kind: 'dynamic' };

export function scalar(name: ScalarName, options?: TypeFormats): TypeDraft {
  const type = { kind: 'scalar', name } as const;
  return options === undefined ? type : { kind: 'annotate', of: type, options };
}

export function optional(type: TypeDraft, when = true): TypeDraft {
  return when ? { kind: 'optional', of: type } : type;
}

export function nullable(type: TypeDraft, when = true): TypeDraft {
  return when && type.kind !== 'dynamic' ? { kind: 'nullable', of: type } : type;
}

/** A class and its bases, the nearest first. */
export function lineage(type: ClassDraft | undefined): ClassDraft[] {
  return type === undefined ? [] : [type, ...lineage(type.base)];
}

export function initialOf({ initial, options }: FieldDraft): unknown {
  return options.default ?? initial;
}

/** Whether each object needs its own copy of the value. */
export function isMutable(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Uint8Array || value instanceof Map;
}
