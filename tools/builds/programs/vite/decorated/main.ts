import { field, model, t } from '@polywire/core';
import { json } from '@polywire/json';

@model({ name: 'Shape', abstract: true })
abstract class Shape {
  @field(t.int64) Id = 9007199254740993n;
}

@model({ name: 'Circle' })
class Circle extends Shape {
  @field(t.float64) Radius = 2.5;
}

console.log(json(Shape).encode(new Circle()));
