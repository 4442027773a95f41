import { runInThisContext } from 'node:vm';
import { define, t } from '@polywire/core';
import { expect, test } from 'vitest';
import { plainJson } from './plain-json.js';

/** A base that stays, and a way to run the code of a module under a URL. */
function application() {
  const Shape = define(class Shape {}, { abstract: true });
  const load = (url, code) =>
    runInThisContext(`(define, t, Shape) => { ${code} }`, { filename: `http://localhost/${url}` })(define, t, Shape);
  return { Shape, load, shapes: plainJson(Shape) };
}

const circle = (name) =>
  `return define(class Circle extends Shape { r = 1 }, { id: 1, fields: { r: { type: t.int32, name: '${name}' } } })`;

test('a reloaded class replaces its earlier versions, whose objects are still written', () => {
  const { load, shapes } = application();
  const First = load('circle.ts', circle('a'));
  expect(shapes.encode(new First())).toBe('{"$type":"Circle","a":1}');
  load('circle.ts?t=1', circle('b'));
  const Third = load('circle.ts?t=2', circle('c'));
  expect(shapes.encode(new First())).toBe('{"$type":"Circle","c":1}');
  expect(shapes.decode('{"$type":"Circle"}')).toBeInstanceOf(Third);
});

test('a class that the reloaded module has lost is no longer known, and those of other modules stay', () => {
  const { load, shapes } = application();
  load('square.ts', 'define(class Square extends Shape {})');
  load('round.ts', `define(class Oval extends Shape {}); ${circle('r')}`);
  load('round.ts?t=1', 'define(class Disc extends Shape {}, { id: 1 })');
  expect(() => shapes.decode('{"$type":"Oval"}')).toThrow('expected one of Disc, Square');
});

test('a reloaded module may define a class of another module again', () => {
  const { Shape, load } = application();
  Shape.Point = class Point {
    x = 1;
  };
  const model = (name) => `define(Shape.Point, { fields: { x: { type: t.int32, name: '${name}' } } })`;
  load('models.ts', model('a'));
  const points = plainJson(Shape.Point);
  load('models.ts?t=1', model('b'));
  expect(points.encode(new Shape.Point())).toBe('{"b":1}');
  expect(() => load('other.ts?t=2', model('c'))).toThrow('Point already has a model');
});

test.each([
  ['two modules', 'a.ts', 'b.ts?t=1'],
  ['one run of a module', 'a.ts?t=1', 'a.ts?t=1'],
])('classes of one name from %s are an error', (_, first, second) => {
  const { load, shapes } = application();
  const Circle = load(first, circle('r'));
  load(second, circle('r'));
  expect(() => shapes.encode(new Circle())).toThrow('both tagged Circle');
});
