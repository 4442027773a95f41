import { define, t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

class Animal {}
class Dog extends Animal {}
define(Animal, {});
define(Dog, {});
const lenient = json(Animal, { unknownMembers: 'ignore' });

test.each([
  '{"$ref":"1"}',
  '{"$id":"1","$values":[]}',
  '{"__type":"Dog:#"}',
  '{"$branch":2,"$value":{}}',
  '{"$version":2}',
])('%s is not read as an empty object', (text) =>
  expect(() => lenient.decode(text)).toThrow(expect.objectContaining({ code: 'unknown-member' })),
);

test('an id that nothing refers to may be skipped', () => {
  expect(lenient.decode('{"$id":"1"}')).toBeInstanceOf(Animal);
});

test('a declared member may have such a name', () => {
  expect(json(t.struct({ $ref: t.string })).decode('{"$ref":"#/a"}')).toEqual({ $ref: '#/a' });
});
