import { PolywireError } from '../errors/error.js';
import { describe } from '../errors/wording.js';
import type { Agreement, Computed, Disagreement, Fillable } from './agreement.js';
import { checkOptions, expectKind, kindOf } from './arguments.js';
import { sourceNameOf } from './minified.js';
import { fieldTable, modelTable } from './option-tables.js';
import type { Context, FieldOptions, Migration, ModelOptions } from './options.js';
import { type FieldDefinition, register } from './registry.js';
import type { Class, Infer, Type, TypeLike } from './type.js';

/** A field without decorators: its type alone, or its type with options. */
export type FieldSpec<T = unknown, Owner = unknown> =
  TypeLike<T> | ({ readonly type: TypeLike<T> } & FieldOptions<T, Owner>);

/** The type of each field, by its key. */
export type FieldTypes = Readonly<Record<string, TypeLike>>;

/** Fields of these types. The compiler infers `Types` from it, and so knows what each field's options take. */
export type FieldSpecs<Types, Owner> = {
  readonly [K in keyof Types]: Types[K] | ({ readonly type: Types[K] } & FieldOptions<Infer<Types[K]>, Owner>);
};

/** Each field must agree with its property. Any other key needs `get`. */
type Agreements<Types, Owner> = {
  readonly [K in keyof Types]: K extends keyof Owner
    ? Agreement<Infer<Types[K]>, Owner[K], Unassigned<Infer<Types[K]>, Owner[K]>>
    : { readonly get: unknown } | { 'the class has no such property': K };
};

/** Named, so that the compiler explains a wrong field by `Disagreement`, and does not ask for `get`. */
interface Accessed {
  readonly get: unknown;
}

/** The options under which a property of type `V` need not agree with `T` both ways. */
type Unassigned<T, V> =
  | Accessed
  | Disagreement<T, V>
  | ([V] extends [Fillable<T>] ? { readonly fill: true } : never)
  | ([V] extends [Computed<T>] ? { readonly computed: true } : never);

export interface DefineOptions<T, Types = { [K in keyof T]?: TypeLike<T[K]> }> extends ModelOptions<T> {
  readonly fields?: FieldSpecs<Types, T>;
}

/** Gives a class its model without decorators: for plain JavaScript, or a class that you do not own. */
export function define<C extends Class, Types extends FieldTypes = Record<never, never>>(
  type: C,
  options?: DefineOptions<Infer<C>, Types> & { readonly fields?: NoInfer<Agreements<Types, Infer<C>>> },
): C;
export function define(type: Class, options: ModelOptions & { readonly fields?: object } = {}): Class {
  if (typeof type !== 'function' || type.prototype === undefined) {
    throw new PolywireError('invalid-model', `define takes a class, not ${describe(type)}`);
  }
  checkOptions(`define(${nameOf(type, options)})`, options, { ...modelTable, fields: 'object' });
  const { fields = {}, ...model } = options;
  defineClass(type, nameOf(type, options), model, fieldsOf(fields));
  return type;
}

/** A class may have a static `name` of its own. Unless that is a string, the model must give the name. */
export function nameOf(type: Class<unknown>, options?: { readonly name?: string }): string {
  if (typeof type.name === 'string') return options?.name === undefined ? sourceNameOf(type) : type.name;
  if (options?.name !== undefined) return options.name;
  throw new PolywireError('invalid-model', 'The class has a static name that is no string. Give its model a name');
}

export function defineClass(type: Class, name: string, options: ModelOptions, fields: FieldDefinition[]): void {
  register({ kind: 'class', name, class: type, options, fields });
}

export function fieldsOf(specs: object): FieldDefinition[] {
  return Object.entries(specs).map(([key, spec]: [string, unknown]) => {
    if (kindOf(spec) !== 'object') return { key, type: spec as TypeLike, options: {} };
    const { type, ...options } = spec as { type: TypeLike };
    checkOptions(`the field ${key}`, options, fieldTable);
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
  expectKind('the old members of a migration', from, 'type');
  expectKind('the upgrade of a migration', upgrade, 'function');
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
  checkOptions('override', options, { ...modelTable, fields: 'object', only: 'array' });
  for (const [key, change] of Object.entries<unknown>(options.fields ?? {})) {
    if (change !== false) checkOptions(`the field ${key}`, change ?? {}, { ...fieldTable, type: 'any' });
  }
  return { type, options: options as Override['options'] };
}
