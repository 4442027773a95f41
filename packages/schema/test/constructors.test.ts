import { isSet } from '@polywire/core';
import { fromOpenApi, fromProto, toModel } from '@polywire/schema';
import { afterEach, describe, expect, test, vi } from 'vitest';

const PROTO = `edition = "2023";
  message M { int32 a = 1 [features.field_presence = IMPLICIT]; repeated string b = 2; int32 c = 3 [default = 7]; }`;
const proto = () => fromProto('a.proto', () => PROTO);

const schemas = {
  Pet: { type: 'object', properties: { name: { type: 'string' } } },
  Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { tricks: { type: 'integer' } } }] },
};
const api = () => fromOpenApi('api.json', () => JSON.stringify({ openapi: '3.1.0', components: { schemas } }));

afterEach(() => vi.unstubAllGlobals());

describe.each([true, false])('a new instance (generateCode: %s)', (generateCode) => {
  test('has its first values, lists of its own, and unset defaults', () => {
    const { M } = toModel(proto(), { generateCode });
    const instance = new M();
    expect(M.name).toBe('M');
    expect({ ...instance }).toStrictEqual({ a: 0, b: [], c: 7 });
    expect(instance.b).not.toBe(new M().b);
    expect(isSet(instance, 'c')).toBe(false);
  });

  test('has the properties of its base first', () => {
    const { Pet, Dog } = toModel(api(), { generateCode });
    expect(new Dog()).toBeInstanceOf(Pet);
    expect(Object.keys(new Dog())).toEqual(['name', 'tricks']);
  });
});

test('no text is evaluated under generateCode: false', () => {
  const evaluate = vi.fn(Function);
  vi.stubGlobal('Function', evaluate);
  toModel(proto(), { generateCode: false });
  expect(evaluate).not.toHaveBeenCalled();
  toModel(proto());
  expect(evaluate).toHaveBeenCalled();
});
