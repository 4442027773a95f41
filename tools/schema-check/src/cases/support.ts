import { define, type FieldSpec, type ModelOptions, t, type TypeLike } from '@polywire/core';

type Fields = Readonly<Record<string, FieldSpec>>;
type Made = new (members?: object) => object;

/** Numbers the fields from 1. */
function numbered(fields: Fields): Fields {
  const specOf = (spec: FieldSpec): { type: TypeLike } =>
    typeof spec === 'object' && 'type' in spec && !('kind' in spec) ? spec : { type: spec as TypeLike };
  return Object.fromEntries(Object.entries(fields).map(([key, spec], i) => [key, { id: i + 1, ...specOf(spec) }]));
}

export function struct(name: string, fields: Fields, options: ModelOptions = {}): TypeLike {
  return t.struct(numbered(fields), { name, ...options } as object);
}

/** A class whose constructor takes its members. */
export function classOf(name: string, fields: Fields, options: ModelOptions = {}, base?: Made): Made {
  const type: Made = base
    ? class extends base {}
    : class {
        constructor(members = {}) {
          Object.assign(this, members);
        }
      };
  define(type, { name, ...options, fields: numbered(fields) } as object);
  return type;
}

/** A base with two subtypes, and one value of each. */
export function shapes(options: ModelOptions = {}): { Shape: Made; Circle: Made; values: object[] } {
  const Shape = classOf('Shape', { Id: t.int32 }, { abstract: true, ...options });
  const Circle = classOf('Circle', { Radius: t.float64 }, { id: 10 }, Shape);
  const Square = classOf('Square', { Side: t.uint8 }, { id: 11 }, Shape);
  return { Shape, Circle, values: [new Circle({ Id: 1, Radius: 1.5 }), new Square({ Id: 2, Side: 3 })] };
}
