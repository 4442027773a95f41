import { PolywireError } from '../errors/error.js';
import type { Agreement, Computed, Fillable, Within } from './agreement.js';
import { checkOptions, kindOf } from './arguments.js';
import { defineClass, nameOf } from './define.js';
import { fieldTable, modelTable } from './option-tables.js';
import type { FieldOptions, ModelOptions } from './options.js';
import type { FieldDefinition } from './registry.js';
import type { Class, Infer, TypeLike } from './type.js';

type MemberContext<This, V> =
  ClassFieldDecoratorContext<This, V> | ClassGetterDecoratorContext<This, V> | ClassAccessorDecoratorContext<This, V>;

// TypeScript 7 explains only why the last overload fails, so that one judges the context of a standard decorator too.
type ContextOf<V> = { readonly kind: 'field' | 'getter' | 'accessor'; readonly access: { get(owner: never): V } };
type KeyOrContext = string | ContextOf<unknown>;

/** Works as a standard decorator and under `experimentalDecorators`. */
export interface FieldDecorator<T> {
  <This, V>(target: unknown, context: MemberContext<This, V> & Agreement<T, V>): void;
  <Owner, Key extends KeyOrContext>(
    prototype: Owner,
    key: Key &
      (Key extends keyof Owner ? Agreement<T, Owner[Key]> : Key extends ContextOf<infer V> ? Agreement<T, V> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
}

/** For a property that is never assigned, and so may hold any `T`. */
export interface UnassignedFieldDecorator<T> {
  <This, V>(target: unknown, context: MemberContext<This, V> & Within<T, V>): void;
  <Owner, Key extends KeyOrContext>(
    prototype: Owner,
    key: Key &
      (Key extends keyof Owner ? Within<T, Owner[Key]> : Key extends ContextOf<infer V> ? Within<T, V> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
}

/** For a property that holds another type than the stored one. */
export type IndirectFieldDecorator = (target: unknown, context: unknown, descriptor?: PropertyDescriptor) => void;

export type ModelDecorator<T> = (type: Class<T>, context?: Pick<ClassDecoratorContext, 'name' | 'metadata'>) => void;

/** Where `@field` leaves its declarations for `@model`: on the decorator metadata, or on the prototype. */
const DECLARED = Symbol.for('polywire.fields');
type Declared = FieldDefinition & { readonly order: number };
type Holder = { [DECLARED]?: Declared[] };

// Decorators are applied getters first, but their expressions are evaluated in source order.
let declarations = 0;

/** Gives a class its model, from the `@field`s in it. A subclass becomes a known subtype of its modelled bases. */
export function model<T = unknown>(options: ModelOptions<T> = {}): ModelDecorator<T> {
  if (typeof options === 'function') throw uncalled('@model()');
  // Compilers pass decorator metadata only where this symbol exists. This line runs before they look.
  (Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
  return (type, context) => {
    const name = context?.name ?? nameOf(type, options);
    checkOptions(`@model on ${name}`, options, modelTable);
    const fields = declaredOn(context === undefined ? type.prototype : context.metadata);
    fields.sort((a, b) => a.order - b.order);
    defineClass(type as Class, name, options as ModelOptions, fields);
  };
}

/** Stores a property, getter or accessor. Members without `@field` are not stored. */
export function field<X extends TypeLike, Owner = unknown>(
  type: X,
  options: FieldOptions<Infer<X>, Owner> & { readonly get: unknown },
): IndirectFieldDecorator;
export function field<X extends TypeLike, Owner = unknown>(
  type: X,
  options: FieldOptions<Infer<X>, Owner> & { readonly fill: true },
): UnassignedFieldDecorator<Fillable<Infer<X>>>;
export function field<X extends TypeLike, Owner = unknown>(
  type: X,
  options: FieldOptions<Infer<X>, Owner> & { readonly computed: true },
): UnassignedFieldDecorator<Computed<Infer<X>>>;
export function field<X extends TypeLike, Owner = unknown>(
  type: X,
  options?: FieldOptions<Infer<X>, Owner>,
): FieldDecorator<Infer<X>>;
export function field(type: TypeLike, options: FieldOptions = {}): IndirectFieldDecorator {
  // Used bare, it is given a decorator context, or under `experimentalDecorators` a prototype and a key.
  if (typeof options === 'string' ? kindOf(type) === 'object' : 'addInitializer' in Object(options)) {
    throw uncalled('@field(t.string)');
  }
  const order = declarations++;
  return (target, where) => {
    const context = typeof where === 'object' ? (where as MemberContext<unknown, unknown>) : undefined;
    const key = context?.name ?? where;
    if (typeof key !== 'string' || (context?.static ?? typeof target === 'function')) {
      throw new PolywireError(
        'invalid-model',
        `@field cannot be used on the static or symbol-named property ${String(key)}`,
      );
    }
    checkOptions(`the field ${key}`, options, fieldTable);
    const holder = (context === undefined ? target : context.metadata) as Holder | undefined;
    if (holder === undefined)
      throw new PolywireError('invalid-model', `The class with the @field ${key} needs @model()`);
    if (!Object.hasOwn(holder, DECLARED)) Object.defineProperty(holder, DECLARED, { value: [] });
    holder[DECLARED]!.push({
      key,
      type,
      order,
      options: context?.private ? { ...context.access, ...options } : options,
    });
  };
}

function uncalled(example: string): PolywireError {
  return new PolywireError('invalid-model', `The decorator is missing its parentheses. Call it, as in ${example}`);
}

/** Whether the class has `@field`s of its own. Without `@model` they would be lost. */
export function declaresFields(type: Class): boolean {
  const { metadata } = Symbol as { metadata?: symbol };
  const standard = metadata && Object.getOwnPropertyDescriptor(type, metadata)?.value;
  return declaredOn(standard).length + declaredOn(type.prototype).length > 0;
}

function declaredOn(holder: unknown): Declared[] {
  return holder && Object.hasOwn(holder, DECLARED) ? (holder as Holder)[DECLARED]! : [];
}
