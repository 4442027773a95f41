import { type CodecOptions, define, type InterfaceType, PolywireError, t, type TypeLike } from '@polywire/core';
import { createClass, type Initial } from '@polywire/core/adapter';
import { remember } from './collections.js';
import {
  type ClassDraft,
  type Declaration,
  type Draft,
  type EnumDraft,
  initialOf,
  isMutable,
  makerOf,
  type TypeDraft,
} from './draft/draft.js';
import { Expression, type Import } from './draft/expression.js';

type Constructor = new () => object;
type Options = Pick<CodecOptions, 'generateCode'>;

/**
 * Creates a draft's classes and other types at run time, under the names that `toTypeScript` uses. Each call creates
 * new ones.
 *
 * @example
 * ```ts
 * const { Ping } = toModel(fromProto('ping.proto', () => 'syntax = "proto3"; message Ping { string text = 1; }'));
 * json(Ping!).decode('{"text":"a"}'); // → Ping { text: 'a' }
 * ```
 */
export function toModel(draft: Draft): Record<string, TypeLike>;
/** `generateCode` applies to the constructors of the classes, with the same default as for a codec. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- `drafts.map(toModel)` would not compile
export function toModel(draft: Draft, options: Options): Record<string, TypeLike>;
export function toModel({ declarations }: Draft, options: Options = {}): Record<string, TypeLike> {
  const maker = new Maker(options);
  for (const draft of declarations) if (draft.kind === 'class') maker.define(draft);
  return Object.fromEntries(declarations.map((declaration) => [declaration.name, maker.type(declaration)]));
}

/** Makes what the printer's code would make. */
class Maker {
  private readonly made = new Map<Declaration, TypeLike>();

  constructor(private readonly options: Options) {}

  define(draft: ClassDraft): void {
    const fields = draft.fields.map(({ key, type, options }) => {
      const fresh = isMutable(options.default) ? { default: () => this.value(options.default) } : {};
      return [key, { type: this.type(type), ...this.value(options), ...fresh }];
    });
    define(this.class(draft), { ...(this.value(draft.options) as object), fields: Object.fromEntries(fields) });
  }

  type(type: TypeDraft | Declaration): TypeLike {
    switch (type.kind) {
      case 'class':
        return this.class(type);
      case 'interface':
        return remember(this.made, type, () => t.interface(type.name, type.options));
      case 'enum':
        return remember(this.made, type, () => this.enum(type));
      case 'alias':
        return this.type(type.type);
      case 'imported':
        return type.of ? call(type, [this.type(type.of), ...(type.arguments ?? [])]) : (imported(type) as TypeLike);
      case 'scalar':
        return type.as ? (imported(type.as) as TypeLike) : t[makerOf(type)];
      case 'dynamic':
      case 'xmlElement':
        return t.dynamic;
      case 'optional':
      case 'nullable':
        return t[type.kind](this.type(type.of));
      case 'asDeclared':
        return t.asDeclared(this.type(type.of) as Constructor);
      case 'separated':
        return t.separated(this.type(type.of), ' ');
      case 'list':
      case 'set':
      case 'stack':
      case 'record':
      case 'annotate':
        return t[type.kind](this.type(type.of), this.value(type.options!));
      case 'map':
        return t.map(this.type(type.key), this.type(type.of), type.options);
      case 'tuple':
        return t.tuple(type.types.map((item) => this.type(item)));
      case 'union':
        return t.union(
          type.types.map((alternative) => this.type(alternative)),
          type.options,
        );
    }
  }

  private class(draft: ClassDraft): Constructor {
    return remember(this.made, draft, () => {
      const initials = draft.fields.map((field): Initial => {
        const value = initialOf(field);
        const isEmptyList = Array.isArray(value) && value.length === 0;
        const make = isEmptyList ? () => [] : isMutable(value) ? () => this.value(value) : undefined;
        return { key: field.key, value, make, isUnset: field.options.presence };
      });
      return createClass(draft.name, draft.base && this.class(draft.base), initials, this.options);
    }) as Constructor;
  }

  private enum({ constants, options, typeName, flags }: EnumDraft): TypeLike {
    const numbers = Object.fromEntries(constants.map(({ name, number }) => [name, number!]));
    if (flags) return t.flags(numbers, this.value(options));
    return t.enum(typeName === undefined ? constants.map(({ name }) => name) : numbers, this.value(options));
  }

  /** A copy of the value, with its expressions evaluated. */
  private value<Value>(value: Value): Value;
  private value(value: unknown): unknown {
    if (value instanceof Expression) return this.expression(value);
    if (value instanceof Uint8Array) return value.slice();
    if (value instanceof Map) return new Map(this.value([...value]));
    if (value instanceof Set) return new Set(this.value([...value]));
    if (Array.isArray(value)) return value.map((item) => this.value(item));
    const isPlain = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
    return isPlain ? Object.fromEntries(this.value(Object.entries(value))) : value;
  }

  private expression({ form }: Expression): unknown {
    switch (form.kind) {
      case 'type':
        return this.type(form.type);
      case 'as':
        return (this.type(form.token) as InterfaceType<object>).as(form.identity);
      case 'lazy':
        return () => this.value(form.value);
      case 'call':
        return call(form.callee, this.value(form.arguments));
      case 'new':
        return Object.assign(new (this.class(form.type))(), this.value(form.members));
    }
  }
}

function call(callee: Import, parts: readonly unknown[]): TypeLike {
  return (imported(callee) as (...parts: unknown[]) => TypeLike)(...parts);
}

function imported({ name, from, value }: Import): unknown {
  if (value !== undefined) return value;
  throw new PolywireError('invalid-model', `Only a generated module can import ${name} from ${from}`);
}
