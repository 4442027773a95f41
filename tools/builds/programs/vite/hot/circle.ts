import { define, t } from '@polywire/core';
import { Shape } from './shape.ts';

export class Circle extends Shape {
  Radius = 1;
}
define(Circle, { name: 'Circle', fields: { Radius: { type: t.float64, name: 'Radius' } } });
