import { field, model, PolywireError, t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect } from 'vitest';

@model({ abstract: true })
export abstract class Shape {
  @field(t.int32) Id = 0;
}

@model()
export class Circle extends Shape {
  @field(t.float64) Radius = 0;
}

@model()
export class Group extends Shape {
  @field(t.list(Shape)) Items = [];
}

@model()
export class Link {
  @field(t.nullable(t.lazy(() => Link))) Next = null;
}

@model()
export class StrongLink extends Link {}

export const make = (type, members = {}) => Object.assign(new type(), members);
export const circle = make(Circle, { Id: 1, Radius: 2.5 });

/** Expects exactly this document, and the value back from it. */
export function expectDocument(type, value, document, options?) {
  const codec = json(type, options);
  expect(codec.encode(value)).toBe(document);
  expect(codec.decode(document)).toStrictEqual(value);
}

export function failureOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(PolywireError);
    return error;
  }
  throw new Error('Nothing was refused');
}

export const refusal = (type, document, options?) => failureOf(() => json(type, options).decode(document));
