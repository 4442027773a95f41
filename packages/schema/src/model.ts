import { define, type ModelOptions, t, type TypeLike } from '@polywire/core';
import { remember } from './collections.js';
import {
  type ClassDraft,
  type Declaration,
  type Draft,
  type EnumDraft,
  initialOf,
  isMutable,
  type TypeDraft,
} from './draft/draft.js';

type Constructor = new () => object;

/** The classes and other named types of a draft, by the names that `toTypeScript` gives them. Each call makes new ones. */
export function toModel({ declarations }: Draft): Record<string, TypeLike> {
  const made = new Map<Declaration, TypeLike>();
  const classOf = (draft: ClassDraft): Constructor =>
    remember(made, draft, () => createClass(draft, draft.base && classOf(draft.base))) as Constructor;

  function typeOf(type: TypeDraft | Declaration): TypeLike {
    switch (type.kind) {
      case 'class':
        return classOf(type);
      case 'enum':
        return remember(made, type, () => createEnum(type));
      case 'alias':
        return typeOf(type.type);
      case 'scalar':
        return t[type.name];
      case 'dynamic':
      case 'xmlElement':
        return t.dynamic;
      case 'optional':
      case 'nullable':
        return t[type.kind](typeOf(type.of));
      case 'separated':
        return t.separated(typeOf(type.of), ' ');
      case 'list':
      case 'record':
      case 'annotate':
        return t[type.kind](typeOf(type.of), type.options!);
      case 'map':
        return t.map(typeOf(type.key), typeOf(type.of));
      case 'union':
        return t.union(type.types.map(typeOf), type.options);
    }
  }

  for (const draft of declarations.filter((declaration) => declaration.kind === 'class')) {
    const fields = draft.fields.map(({ key, type, options }) => {
      const fresh = isMutable(options.default) ? { default: () => copyOf(options.default) } : {};
      return [key, { type: typeOf(type), ...options, ...fresh }];
    });
    define(classOf(draft), { ...(draft.options as ModelOptions<object>), fields: Object.fromEntries(fields) });
  }
  return Object.fromEntries(declarations.map((declaration) => [declaration.name, typeOf(declaration)]));
}

function createClass({ name, fields }: ClassDraft, Base: Constructor | undefined): Constructor {
  const initials = fields.map((field) => [field.key, initialOf(field)] as const);
  const initialize = (instance: object): void => {
    for (const [key, value] of initials) (instance as Record<string, unknown>)[key] = copyOf(value);
  };
  const type = class extends (Base ?? Object) {
    constructor() {
      super();
      initialize(this);
    }
  };
  return Object.defineProperty(type, 'name', { value: name });
}

function createEnum({ constants, options, typeName }: EnumDraft): TypeLike {
  const numbers = Object.fromEntries(constants.map(({ name, number }) => [name, number!]));
  return t.enum(typeName === undefined ? constants.map(({ name }) => name) : numbers, options);
}

function copyOf(value: unknown): unknown {
  if (value instanceof Map) return new Map(value);
  return Array.isArray(value) || value instanceof Uint8Array ? value.slice() : value;
}
