import { describe, make } from './model.js';
import { amount, integer, words } from './random.js';

// Unlike the orders, most objects here are subtypes, and most values are numbers.

class Shape {
  id = 0;
  visible = false;
}
class Circle extends Shape {
  x = 0;
  y = 0;
  radius = 0;
}
class Rectangle extends Shape {
  width = 0;
  height = 0;
  fill = '';
}
class Label extends Shape {
  text = '';
  size = 0;
}
describe(Shape, { id: 'int32', visible: 'boolean' });
describe(Circle, { x: 'float64', y: 'float64', radius: 'float64' });
describe(Rectangle, { width: 'float64', height: 'float64', fill: 'string' });
describe(Label, { text: 'string', size: 'int32' });

export class Drawing {
  title = '';
  revision = 0;
  shapes: Shape[] = [];
}
describe(Drawing, { title: 'string', revision: 'int32', shapes: [Shape] });

function shape(index: number): Shape {
  const common = { id: integer(1e5), visible: integer(4) > 0 };
  switch (index % 3) {
    case 0:
      return make(Circle, { ...common, x: amount(), y: -amount(), radius: amount() });
    case 1:
      return make(Rectangle, { ...common, width: amount(), height: amount(), fill: words(1) });
    default:
      return make(Label, { ...common, text: words(3), size: 8 + integer(40) });
  }
}

export function drawing(): Drawing {
  const first = integer(3);
  const shapes = Array.from({ length: 5 }, (_, index) => shape(first + index));
  return make(Drawing, { title: words(2), revision: integer(100), shapes });
}
