import { Circle } from './circle.ts';
import { shapes } from './shape.ts';

const first = new Circle();
console.log(shapes.encode([first, new Circle()]));
first.Radius = 7;

import.meta.hot?.accept('./circle.ts', (next) => console.log(shapes.encode([first, new next!.Circle()])));
