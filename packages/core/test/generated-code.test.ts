import { define, t } from '@polywire/core';
import { createClass } from '@polywire/core/adapter';
import { describe, expect, test } from 'vitest';
import { failureOf, plainJson } from './plain-json.js';

class Pet {
  name = 'Rex';
  nickname = 'R';
  chip = undefined;
}
class Cat extends Pet {}
class Dog extends Pet {}
define(Pet, {
  fields: { name: t.string, nickname: t.optional(t.string), chip: t.optional(t.int32) },
});
define(Cat, { fields: {} });
define(Dog, { fields: {} });

describe.each([true, false])('generateCode: %s', (generateCode) => {
  const codec = plainJson(Pet, { generateCode });

  test('a missing member keeps its initializer, unless it is optional', () =>
    expect({ ...codec.decode('{}') }).toStrictEqual({ name: 'Rex', nickname: undefined, chip: undefined }));

  test('an initializer does not stand in where missing members are errors', () => {
    const strict = plainJson(Pet, { generateCode, missingMembers: 'error' });
    expect(failureOf(() => strict.decode('{}'))).toMatchObject({ code: 'missing-member', path: '$.name' });
  });

  test('the prototype decides the subtype, whatever the property constructor says', () => {
    const cat = Object.defineProperty(new Cat(), 'constructor', { value: Dog });
    expect(JSON.parse(codec.encode(cat)).$type).toBe('Cat');
  });

  test('an object that only inherits its constructor is no known subtype', () => {
    class Kitten extends Cat {}
    delete Kitten.prototype.constructor;
    expect(failureOf(() => codec.encode(new Kitten())).code).toBe('unknown-subtype');
  });
});

test('a property name stays text in a generated constructor', () => {
  const key = '"]; throw 1; // \n\u2028${x}\\';
  const Class = createClass('A', undefined, [{ key, value: 1 }], { generateCode: true });
  expect({ ...new Class() }).toEqual({ [key]: 1 });
});
