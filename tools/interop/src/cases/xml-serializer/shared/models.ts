import { field, model, t } from '@polywire/core';
import { make } from '../../../models/make.js';

// What the cases of both XML serializers use.

export const text = t.nullable(t.string);

@model()
export class Person {
  @field(text) Name: string | null = null;
}
export const person = (Name: string): Person => make(Person, { Name });

@model()
export class Box<T> {
  @field(t.param<T>()) Value!: T;
}
export const box = <T>(Value: T): Box<T> => make(Box<T>, { Value });
