import { Decimal } from '@polywire/core';
import { expect, test } from 'vitest';
import { brand, difference } from '../src/trial/difference.js';

const exact = { keepsIdentity: true, mergesEmpty: false };
const shared = {};

test.each([
  ['the sign of zero', 0, -0],
  ['a number and a bigint', 1, 1n],
  ["a decimal's scale", new Decimal('1.0'), new Decimal('1.00')],
  ['a class', new (class A {})(), {}],
  ['a struct', brand('Created', { id: 7 }), brand('Deleted', { id: 7 })],
  ['null and missing', { a: null }, {}],
  ['empty and missing', { a: [] }, {}],
  ['the order of a set', new Set([1, 2]), new Set([2, 1])],
  ['a shared object and its copies', [shared, shared], [{}, {}]],
  ['two objects and one', [{}, {}], [shared, shared]],
])('tells apart %s', (_, written, read) => {
  expect(difference(written, read, exact)).toBeDefined();
  expect(difference(written, written, exact)).toBeUndefined();
});
