import { define, migration, t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import { describe, expect, test } from 'vitest';
import { bytes, expectRewritten, expectWire, failureOf, keyed, make, refusalOf } from './support.js';

function shapes({ base = {}, circle = { id: 10 }, keys = false } = {}) {
  const member = (key) => (keys ? keyed(t.int32, key) : t.int32);
  class Shape {
    x = 1;
  }
  class Circle extends Shape {
    r = 2;
  }
  define(Shape, { ...base, fields: { x: member(0) } });
  define(Circle, { ...circle, fields: { r: member(1) } });
  return { Shape, Circle };
}

const abstract = { abstract: true };

describe('marks', () => {
  test.each([
    ['an id is the union key', { base: abstract }, "92 0a 82 'x' 01 'r' 02"],
    ['with integer keys', { base: abstract, keys: true }, '92 0a 92 01 02'],
    ['unionKey replaces the id', { circle: { id: 10, msgpack: { unionKey: 0 } } }, "92 00 82 'x' 01 'r' 02"],
    ['without an id, the name', { circle: {} }, "92 'Circle' 82 'x' 01 'r' 02"],
    ['a subtype of a concrete array', { keys: true }, '81 0a 92 01 02'],
    ['a named discriminator', { base: { discriminator: '_t' } }, "83 '_t' 'Circle' 'x' 01 'r' 02"],
    ['an integer tag', { base: { discriminator: '_t' }, circle: { tag: 4 } }, "83 '_t' 04 'x' 01 'r' 02"],
    ['an array has no entry to name', { base: { ...abstract, discriminator: '_t' }, keys: true }, '92 0a 92 01 02'],
    ['a wrapper', { base: { discriminator: { style: 'wrapper' } } }, "81 'Circle' 82 'x' 01 'r' 02"],
    ['a pair', { base: { discriminator: { style: 'pair' } }, keys: true }, '92 0a 92 01 02'],
    ['by shape', { base: { discriminator: false } }, "82 'x' 01 'r' 02"],
    ['an array has no shape', { base: { discriminator: false }, keys: true }, '81 0a 92 01 02'],
    ['by member', { base: { discriminator: 'x' }, circle: { tag: 1 } }, "82 'x' 01 'r' 02"],
    ['by member in an array', { base: { discriminator: 'x' }, circle: { tag: 1 }, keys: true }, '92 01 02'],
    ['typeless', { base: { msgpack: { typeless: true } }, keys: true }, "c7 0a 64 'Circle' 92 01 02"],
  ])('%s', (_name, model, document) => {
    const { Shape, Circle } = shapes(model);
    expectWire(msgpack(Shape), new Circle(), document);
  });

  test.each([
    [false, "81 'x' 01", "92 0b 81 'x' 01"],
    [true, '91 01', '81 0b 91 01'],
  ])('a later subtype changes no bytes (integer keys: %s)', (keys, base, subtype) => {
    const { Shape } = shapes({ keys, circle: { known: false } });
    const codec = msgpack(Shape);
    expectWire(codec, new Shape(), base);
    expect(refusalOf(codec, subtype).code).toBe('unknown-subtype');
    class Square extends Shape {}
    define(Square, { id: 11 });
    expectWire(codec, new Shape(), base);
    expectWire(codec, new Square(), subtype);
  });

  test('a base is read as its subtype, and a subtype can be written as its base', () => {
    const { Shape, Circle } = shapes({ keys: true });
    expect(msgpack(Circle).decode(bytes('91 05'))).toStrictEqual(make(Circle, { x: 5 }));
    expectWire(msgpack(t.asDeclared(Shape)), new Circle(), '91 01', new Shape());
  });

  test('an entry is read at any position, and only once', () => {
    const { Shape, Circle } = shapes({ base: { discriminator: '_t' } });
    expect(msgpack(Shape).decode(bytes("83 'r' 02 'x' 01 '_t' 'Circle'"))).toStrictEqual(new Circle());
    expect(refusalOf(msgpack(Shape), "82 '_t' 'Circle' '_t' 'Shape'").code).toBe('duplicate-member');
  });

  test('two subtypes with one union key are a fault of the model', () => {
    const { Shape } = shapes();
    define(class Square extends Shape {}, { id: 10 });
    expect(failureOf(() => msgpack(Shape)).message).toContain('Circle and Square are both tagged 10');
  });

  test('a generic class is stored with its argument', () => {
    const { Shape, Circle } = shapes({ keys: true });
    class Box {}
    define(Box, { fields: { item: keyed(t.param(0), 0) } });
    expectWire(msgpack(t.generic(Box, Shape)), make(Box, { item: new Circle() }), '91 81 0a 92 01 02');
  });
});

test.each(['92 01 a0', '91 01', '90'])('%s, where a map is expected, is told to give the fields keys', (document) => {
  const reason = expect.stringContaining('found an array. To read it, give the fields msgpack keys');
  expect(refusalOf(msgpack(t.struct({ a: t.int32 })), document)).toMatchObject({ code: 'wrong-type', reason });
});

describe('unions', () => {
  test('maps and arrays mix in a union of objects', () => {
    const codec = msgpack(t.list(t.union(t.struct({ a: t.int32 }), t.struct({ b: keyed(t.int32, 0) }))));
    expectWire(codec, [{ a: 1 }, { b: 2 }], "92 81 'a' 01 92 'Option2' 91 02");
  });

  test('an object is marked with its id, and never with its position', () => {
    const [a, b] = ['a', 'b'].map((key) => t.struct({ [key]: keyed(t.int32, 0) }, { name: key }));
    expectWire(msgpack(t.union(a, b)), { b: 2 }, "92 'b' 91 02");
    expectWire(msgpack(t.union([a, b], { ids: [5, 6] })), { b: 2 }, '92 06 91 02');
  });

  test('alternatives are bare where their tokens differ, and paired with their ids otherwise', () => {
    expectWire(msgpack(t.list(t.union(t.int32, t.float64, t.string))), [1, 0.5, 'a'], "93 01 cb 3fe0000000000000 'a'");
    const integers = msgpack(t.list(t.union(t.int32, t.int64)));
    expectWire(integers, [1, 1n], '92 92 01 01 92 02 01');
    expect(refusalOf(integers, '91 92 03 01')).toMatchObject({ code: 'wrong-type', path: '$[0]', offset: 2 });
  });
});

describe('unknown subtypes', () => {
  const keep = { unknownSubtypes: 'keep' };

  test.each(['92 63 90', "92 'New' 92 c0 01", "82 'a' 01 'kind' 'New'"])('an interface keeps %s', (document) => {
    expectRewritten(msgpack(t.interface('Open', { discriminator: 'kind' }), keep), document);
  });

  test('a map in a pair is kept only where that is how maps are marked', () => {
    expectRewritten(msgpack(t.interface('Open'), keep), '92 63 80');
    expect(refusalOf(msgpack(t.interface('Open', { discriminator: 'kind' }), keep), '92 63 80').code).toBe(
      'wrong-type',
    );
  });

  test('a base keeps the mark and the members that it lacks', () => {
    expectRewritten(msgpack(shapes({ base: abstract, keys: true }).Shape, keep), "92 63 93 01 c0 'a'");
    expectRewritten(msgpack(shapes().Shape, { ...keep, typeless: true }), "c7 11 64 'A, Version=1' 81 'x' 01");
  });
});

describe('typeless names', () => {
  const { Shape, Circle } = shapes({ keys: true, circle: { msgpack: { typeName: 'N.C, A' } } });
  const codec = msgpack(Shape, { typeless: true });

  test('the version of the assembly does not matter', () => {
    expect(codec.decode(bytes("c7 17 64 'N.C, A, Version=2.0' 92 01 02"))).toStrictEqual(new Circle());
  });

  test('a name is looked up among the known types only', () => {
    const { code, message } = refusalOf(codec, "c7 0f 64 'System.Object' 90");
    expect(code).toBe('unknown-subtype');
    expect(message).toContain('expected one of N.C, A');
  });

  test('the object must fill its extension', () => {
    expect(refusalOf(codec, "c7 09 64 'N.C, A' 92 01 02").code).toBe('malformed');
  });

  test('a codec without the option names it', () => {
    expect(refusalOf(msgpack(Shape), "c7 0a 64 'N.C, A' 92 01 02").message).toContain('set typeless');
  });
});

test('nested unions are written flat, and the nested form is still read', () => {
  const [A, B, C] = ['a', 'b', 'c'].map((key) => t.struct({ [key]: t.int32 }));
  const codec = msgpack(t.union(t.union(A, B), C));
  expectWire(codec, { c: 1 }, "81 'c' 01");
  expect(codec.decode(bytes("92 02 81 'c' 01"))).toEqual({ c: 1 });
});

test('a version may take a key that was a gap', () => {
  const old = { a: keyed(t.int32, 0), b: keyed(t.int32, 2) };
  const migrations = { 1: migration(t.struct(old), (members) => members) };
  const codec = msgpack(t.struct(old, { version: 2, versionMember: { msgpack: { key: 1 } }, migrations }));
  expect(codec.decode(bytes('93 05 c0 06'))).toEqual({ a: 5, b: 6 });
});

test.each(['$id', '$ref'])('with references, the discriminator cannot be %s', (discriminator) => {
  const either = t.union([t.struct({}, { name: 'A' }), t.struct({ b: t.int32 }, { name: 'B' })], { discriminator });
  expect(() => msgpack(either, { references: true })).toThrow(`the discriminator cannot be ${discriminator}`);
});
