import { define, t, type Type, type TypeLike } from '@polywire/core';
import type { ClassModel, EnumModel, Model, Shape } from '../model.js';
import { classesOf } from '../queries.js';
import { integer } from './values.js';

export type Constructor = new () => Record<string, unknown>;

/** The classes and types of a model, defined as a program without decorators would. */
export class Types {
  readonly classes = new Map<ClassModel, Constructor>();
  private readonly tokens = new Map<ClassModel | EnumModel, Type>();

  constructor(model: Model) {
    for (const found of model.enums) this.tokens.set(found, enumType(found));
    for (const found of model.classes) {
      if (found.form === 'interface') this.tokens.set(found, t.interface(found.name, found.options));
      else this.classes.set(found, newClass(found.name, found.base && this.classes.get(found.base)));
    }
    for (const found of classesOf(model)) this.define(found);
  }

  /** `parameter` is the shape that stands for the type parameter. */
  of(shape: Shape, parameter?: Shape): TypeLike {
    if (shape === parameter) return t.param(0);
    const of = (part: Shape): TypeLike => this.of(part, parameter);
    switch (shape.kind) {
      case 'nullable':
        return t.nullable(of(shape.inner));
      case 'list':
        return t.list(of(shape.item));
      case 'array':
        return t.list(of(shape.item), { json: { array: true } });
      case 'set':
        return t.set(of(shape.item));
      case 'stack':
        return t.stack(of(shape.item));
      case 'map':
        return t.map(of(shape.key), of(shape.item));
      case 'enum':
        return this.tokens.get(shape.model)!;
      case 'object':
        return this.tokens.get(shape.model) ?? this.closed(shape.model);
      case 'integer':
      case 'float':
        return t[shape.type];
      default:
        return t[shape.kind];
    }
  }

  /** A class, with its type argument if it has one. */
  closed(model: ClassModel): TypeLike {
    const type = this.classes.get(model)!;
    return model.argument ? t.generic(type, this.of(model.argument)) : type;
  }

  private define(model: ClassModel): void {
    const fields = model.members.map(
      ({ name, shape, options }) => [name, { type: this.of(shape, model.argument), ...options }] as const,
    );
    define(this.classes.get(model)!, {
      ...(model.options as object),
      abstract: model.form === 'abstract',
      implements: model.interfaces.map((contract) => this.tokens.get(contract)!),
      baseArguments: model.base?.argument && [this.of(model.base.argument)],
      fields: Object.fromEntries(fields),
    });
  }
}

function newClass(name: string, base: Constructor | undefined): Constructor {
  return Object.defineProperty(base ? class extends base {} : class {}, 'name', { value: name }) as Constructor;
}

function enumType({ name, type, flags, constants, options }: EnumModel): Type {
  const values = Object.fromEntries(constants.map((constant) => [constant.name, integer(type, constant.number)]));
  const all = { name, type: t[type], ...options };
  return flags ? t.flags(values, all) : t.enum(values, all);
}
