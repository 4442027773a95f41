import { field, model, t, type Type, type TypeLike, type Infer } from '@polywire/core';

@model({ abstract: true })
export abstract class Shape {
  @field(t.int32, { id: 1 }) Id = 0;
}

@model({ id: 10 })
export class Circle extends Shape {
  @field(t.float64, { id: 1 }) Radius = 0;
}

@model({ id: 11, abstract: true })
export abstract class Polygon extends Shape {
  @field(t.string, { id: 1 }) Label = '';
}

@model({ id: 12 })
export class Rectangle extends Polygon {
  @field(t.int32, { id: 1 }) Width = 0;
}

@model({ id: 13 })
export class Tile extends Rectangle {
  @field(t.boolean, { id: 1 }) Glazed = false;
}

/** A struct with one member, `Value`. All have one name, so that one can read what another wrote. */
export function holder<X extends TypeLike>(type: X): Type<{ Value: Infer<X> }> {
  return t.struct({ Value: { type: type as TypeLike, id: 1 } }, { name: 'Holder' }) as Type<{ Value: Infer<X> }>;
}

export function held<T>(...values: T[]): { Value: T }[] {
  return values.map((Value) => ({ Value }));
}
