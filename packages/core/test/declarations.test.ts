import { defaultLimits, define, field, migration, model, override, PolywireError, t } from '@polywire/core';
import { settingsOf } from '@polywire/core/adapter';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { failureOf, plainJson } from './plain-json.js';

const Point = t.struct({ x: t.int32 });
const Circle = define(class Circle {});
const Named = t.interface('Named');

function expectRefusal(run, code, message) {
  const error = failureOf(run);
  expect(error).toBeInstanceOf(PolywireError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
}

describe('a mistaken declaration is refused at once', () => {
  test.each([
    ['x is not an option of define(A). Members go under fields', () => define(class A {}, { x: t.int32 })],
    ['Members go under fields', () => define(class A {}, { shape: Circle })],
    ['a string for the option name of define(A), found a type', () => define(class A {}, { name: t.string })],
    ['Members go under fields', () => define(class A {}, { x: { type: t.int32, id: 1 } })],
    ['Did you mean fields?', () => define(class A {}, { feilds: { x: t.int32 } })],
    ['an array for the option implements', () => define(class A {}, { implements: Named })],
    ['an object for the options of define(A), found null', () => define(class A {}, null)],
    ['optional is not an option of the field a', () => t.struct({ a: { type: t.int32, optional: true } })],
    ['b is not an option of the field a', () => t.struct({ a: { b: t.int32 } })],
    ['a number for the option id of the field a', () => t.struct({ a: { type: t.int32, id: '1' } })],
    ['an object for the fields of t.struct, found undefined', () => t.struct()],
    ['Did you mean references?', () => t.struct({}, { refrences: true })],
    ['an array or object for the values of t.enum, found the string "a"', () => t.enum('a', 'b')],
    ['the values of t.flags, found undefined', () => t.flags()],
    ['an object for the option ids of t.enum', () => t.enum(['a'], { ids: [1] })],
    ['a string for t.literal, found the boolean true', () => t.literal(true)],
    ['the options of t.record, found a type', () => t.record(t.string, t.int32)],
    ['the options of t.list, found a class', () => t.list(Point, Circle)],
    ['the separator of t.separated', () => t.separated(t.int32)],
    ['a function for encode in t.convert', () => t.convert(t.string, { to: String, from: Number })],
    ['a function for encode in t.convert, found undefined', () => t.convert(t.string)],
    ['a function for decode in t.convert', () => t.convert(t.string, { encode: String })],
    ['a function for resolve in t.reference', () => t.reference(t.string, { key: String })],
    ['the table of t.named', () => t.named()],
    ['t.lazy(() => type), found a class', () => t.lazy(Circle)],
    ['t.union takes its types in an array', () => t.union(Point, Circle, { discriminator: 'kind' })],
    ['Did you mean discriminator?', () => t.union([Point, Circle], { discriminater: 'kind' })],
    ['the name of t.interface', () => t.interface()],
    ['an array for the option extends', () => t.interface('Sub', { extends: Named })],
    ['the options of Named.as', () => Named.as(1)],
    ['the position of t.param', () => t.param('T')],
    ['a type for the old members of a migration', () => migration({ x: t.int32 }, (old) => old)],
    ['the upgrade of a migration', () => migration(Point)],
    ['x is not an option of override', () => override(Point, { x: false })],
    ['the options of the field x, found the string "y"', () => override(Point, { fields: { x: 'y' } })],
  ])('%s', (message, run) => expectRefusal(run, 'invalid-model', message));
});

describe.each([false, true])('with experimentalDecorators %s', (experimentalDecorators) => {
  test.each([
    ['@model class A {}', 'Call it, as in @model()'],
    ['@model() class A { @field x = 0 }', 'Call it, as in @field(t.string)'],
    ['@model({ abstrct: true }) class A {}', 'abstrct is not an option of @model on A. Did you mean abstract?'],
    ['@model() class A { @field(t.int32, { alias: ["y"] }) x = 0 }', 'alias is not an option of the field x'],
    ['@model() class A { @field(t.int32, "y") x = 0 }', 'an object for the options of the field x'],
  ])('%s is refused', (source, message) => {
    const compilerOptions = { target: ts.ScriptTarget.ES2022, experimentalDecorators };
    const run = new Function('model', 'field', 't', ts.transpile(source, compilerOptions));
    expectRefusal(() => run(model, field, t), 'invalid-model', message);
  });
});

describe('a mistaken option of a codec or a call is refused', () => {
  const codec = plainJson(Point);
  test.each([
    ['an object for the options of plain-json', () => plainJson(Point, 'json-net')],
    ['Did you mean unknownMembers?', () => plainJson(Point, { unknownMember: 'ignore' })],
    ['Did you mean references?', () => plainJson(Point, { refrences: true })],
    ['an array for the option knownTypes of plain-json, found a class', () => plainJson(Point, { knownTypes: Circle })],
    ['an array for the option allowLoss', () => plainJson(Point, { allowLoss: true })],
    ['for allowLoss, found the string "nope"', () => plainJson(Point, { allowLoss: ['nope'] })],
    ['must be made with override', () => plainJson(Point, { overrides: [{ fields: {} }] })],
    ['a number for limits.depth, found null', () => plainJson(Point, { limits: { depth: null } })],
    ['plain-json has no dialects', () => plainJson(Point, { dialect: 'json-net' })],
    ['an object for the options of a call, found null', () => codec.encode({ x: 1 }, null)],
    ['for allowLoss, found the string "all"', () => codec.encode({ x: 1 }, { allowLoss: ['all'] })],
    ['unknownMembers is not an option of a call', () => codec.decode('{"x":1}', { unknownMembers: 'ignore' })],
  ])('%s', (message, run) => expectRefusal(run, 'invalid-option', message));
});

test('the options of formats, and undefined ones, pass', () => {
  const type = t.struct(
    { x: { type: t.list(t.int32, { yaml: { kind: 'flow' } }), name: undefined, yaml: { anchor: true } } },
    { yaml: {}, check: undefined },
  );
  expect(plainJson(type, { indent: 2 }).encode({ x: [1] }, { context: undefined })).toBe('{"x":[1]}');
});

test('a built-in constructor serves as a function', () => {
  expect(plainJson(t.convert(t.string, { encode: String, decode: Number })).decode('"7"')).toBe(7);
});

test('an undefined limit keeps its default', () => {
  const { callOf } = settingsOf(plainJson.info, { limits: { depth: undefined, items: 5 } });
  expect(callOf(undefined).limits).toEqual({ ...defaultLimits, items: 5 });
});
