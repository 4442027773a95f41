import { define } from '@polywire/core';
import { Shape, shapes } from './shape.ts';

define(class Circle extends Shape {}, { name: 'Circle' });
shapes.encode([]);
