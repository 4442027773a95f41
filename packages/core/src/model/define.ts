import { PolywireError } from '../errors/error.js';
import { describe } from '../errors/wording.js';
import type { Context, FieldOptions, Migration, ModelOptions } from './options.js';
import { type FieldDefinition, register } from './registry.js';
import type { Class, Infer, Type, TypeLike } from './type.js';

/** A field without decorators: its type alone, or its type with options. */
export type FieldSpec<T = unknown, Owner = unknown> =
  TypeLike<T> | ({ readonly type: TypeLike<T> } & FieldOptions<T, Owner>);

/** A field that the object holds in another form than the stored one, or under no property at all. */
type IndirectField<Owner> = { readonly type: TypeLike } & FieldOptions<unknown, Owner> &
  ({ readonly fill: true } | { get(owner: Owner): unknown });

/** Types for the properties of `T`. Any other key needs `get`. */
export type FieldSpecs<T, Key extends string = keyof T & string> = {
  readonly [K in Key]: (K extends keyof T ? FieldSpec<T[K], T> : never) | IndirectField<T>;
};

export interface DefineOptions<T, Key extends string = keyof T & string> extends ModelOptions<T> {
  readonly fields?: FieldSpecs<T, Key>;
}

/** Gives a class its model without decorators: for plain JavaScript, or a class that you do not own. */
export function define<C extends Class, Key extends string = never>(
  type: C,
  options: DefineOptions<Infer<C>, Key> = {},
): C {
  if (typeof type !== 'function' || type.prototype === undefined) {
    throw new PolywireError('invalid-model', `define takes a class, not ${describe(type)}`);
  }
  const { fields = {}, ...model } = options;
  defineClass(type, type.name, model as ModelOptions, fieldsOf(fields));
  return type;
}

export function defineClass(type: Class, name: string, options: ModelOptions, fields: FieldDefinition[]): void {
  register({ kind: 'class', name, class: type, options, fields });
}

export function fieldsOf(specs: Readonly<Record<string, unknown>>): FieldDefinition[] {
  return Object.entries(specs).map(([key, spec]) => {
    if (typeof spec !== 'object' || spec === null || 'kind' in spec)
      return { key, type: spec as TypeLike, options: {} };
    const { type, ...options } = spec as { type: TypeLike };
    return { key, type, options };
  });
}

/**
 * One step of a class's history. `from` is a struct of the members that the class itself declared in the old version;
 * `upgrade` returns those of the next version.
 */
export function migration<Old extends object>(
  from: Type<Old>,
  upgrade: (old: Old, context: Context) => object,
): Migration {
  return { from, upgrade };
}

/** A change to one type, for one codec. Made with `override`. */
export interface Override {
  readonly type: TypeLike;
  readonly options: OverrideOptions<unknown, string>;
}

export interface OverrideOptions<T, Key extends string = (keyof T & string) | `#${string}`> extends ModelOptions<T> {
  /** `false` hides a member; options are laid over the declared ones. */
  readonly fields?: {
    readonly [K in Key]?: false | FieldChange<K extends keyof T ? T[K] : unknown, T>;
  };
  /** Hides all members but these. */
  readonly only?: readonly Key[];
}

type FieldChange<T, Owner> = FieldOptions<T, Owner> & { readonly type?: TypeLike<T> };

/** For a codec's `overrides`: renames, hides or converts without touching the model. */
export function override<X extends TypeLike>(type: X, options: OverrideOptions<Infer<X>>): Override {
  return { type, options: options as Override['options'] };
}
