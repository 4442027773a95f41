import { describe, expect, test } from 'vitest';
import { firstDifference } from '../src/harness/compare.js';

class Link {
  constructor(public next?: unknown) {}
}
class Leaf extends Link {}

function ring(length) {
  const last = new Link();
  let first = last;
  while (--length > 0) first = new Link(first);
  return (last.next = first);
}

const twice = (value) => [value, value];
const zeros = (...keys) => new Map(keys.map((key) => [key, 0]));

describe.each([
  ['subtype', '$.next', () => [new Link(new Link()), new Link(new Leaf())]],
  ['prototype', '$', () => [new Link(1), { next: 1 }]],
  ['number or bigint', '$', () => [1, 1n]],
  ['sign of zero', '$', () => [0, -0]],
  ['NaN', '$', () => [NaN, 0]],
  ['null or undefined', '$', () => [null, undefined]],
  ['null or empty', '$', () => [null, []]],
  ['absent or undefined', '$.a', () => [{}, { a: undefined }]],
  ['length', '$.length', () => [[1], [1, 2]]],
  ['time', '$', () => [new Date(0), new Date(1)]],
  ['bytes', '$', () => [Uint8Array.of(1), Uint8Array.of(1, 0)]],
  ['set order', '$[0]', () => [new Set([1, 2]), new Set([2, 1])]],
  ['key order', '$[0].key', () => [zeros('a', 'b'), zeros('b', 'a')]],
  ['entry value', '$[0].value', () => [zeros('a'), new Map([['a', 1]])]],
  ['sharing', '$[1]', () => [twice(new Link()), [new Link(), new Link()]]],
  ['cycle length', '$.next', () => [ring(1), ring(2)]],
])('%s', (_, path, pair) => {
  test.each([0, 1])('equals a copy of side %i, and differs from the other side', (side) => {
    expect(firstDifference(pair()[side], pair()[side])).toBeUndefined();
    expect(firstDifference(pair()[side], pair()[1 - side])?.split(': ')[0]).toBe(path);
  });
});

test('a date used twice equals two equal dates', () => {
  expect(firstDifference(twice(new Date(0)), [new Date(0), new Date(0)])).toBeUndefined();
});
