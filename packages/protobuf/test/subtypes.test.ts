import { define, field, model, t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { describe, expect, test } from 'vitest';
import { bytes, expectStored, failure, hex, make, one } from './support.js';

@model()
class Vehicle {
  @field(t.int32, { id: 1 }) wheels = 4;
}

const Loud = t.interface<object>('Loud');

@model({ id: 10, implements: [Loud.as({ id: 2 })] })
class Car extends Vehicle {
  @field(t.int32, { id: 1 }) seats = 5;
  @field(t.boolean, { id: 2 }) insured = true;
}

@model({ id: 3 })
class Taxi extends Car {
  @field(t.list(t.int32), { id: 1 }) fares = [9];
}

@model({ id: 11, protobuf: { id: 12 } })
class Bike extends Vehicle {}

@model({ id: 1, implements: [Loud] })
class Horn {
  @field(t.int32, { id: 1 }) volume = 0;
}

const vehicles = protobuf(Vehicle);
const taxi = make(Taxi, { wheels: 3, seats: 2, insured: false, fares: [7] });

describe('includes', () => {
  test('nest each level before the fields of its base', () => expectStored(vehicles, taxi, '5206 1a02 0807 0802 0803'));

  test('are read wherever they stand', () => {
    expect(vehicles.decode(bytes('0803 5206 0802 1a02 0807'))).toStrictEqual(taxi);
  });

  test('merge when they occur again, even if only the later one names the subtype', () => {
    const split = bytes('5202 0809 0803 5204 1a02 0807 5206 0802 1a02 0808');
    expect(vehicles.decode(split)).toStrictEqual(make(Taxi, { ...taxi, fares: [7, 8] }));
  });

  test('of two siblings are refused', () => {
    expect(failure(() => vehicles.decode(bytes('5200 6200'))).reason).toBe('The Vehicle is both a Car and a Bike');
  });

  test("take the format's own id", () => expectStored(vehicles, new Bike(), '6200 0804'));

  test('are the same when the subtype is declared', () =>
    expectStored(protobuf(Taxi), taxi, '5206 1a02 0807 0802 0803'));

  test('are left out for a value written as its base', () => {
    expect(hex(protobuf(t.asDeclared(Vehicle)).encode(taxi))).toBe('0803');
  });

  test('find a subtype that is defined after the codec', () => {
    class Base {}
    define(Base, {});
    const codec = protobuf(Base);
    class Late extends Base {}
    define(Late, { id: 5 });
    expectStored(codec, new Late(), '2a00');
  });
});

test('a level that is absent keeps its initializers, and a level that is present has its zeros', () => {
  expect(protobuf(Taxi).decode(bytes(''))).toStrictEqual(make(Taxi, { wheels: 0 }));
  expect(protobuf(Taxi).decode(bytes('5200'))).toStrictEqual(make(Taxi, { wheels: 0, seats: 0, insured: false }));
});

describe('interfaces and unions', () => {
  test('an interface is a message of includes', () =>
    expectStored(protobuf(Loud), make(Horn, { volume: 1 }), '0a02 0801'));

  test('a class with a base brings its whole chain', () =>
    expectStored(protobuf(Loud), taxi, '120a 5206 1a02 0807 0802 0803'));

  test('unrelated types are numbered by their ids, whatever their discriminator', () => {
    const union = t.union([one(t.int32), one(t.string)], { discriminator: 'kind', ids: [1, 2] });
    expectStored(protobuf(union), { v: 'a' }, '1203 0a0161');
  });

  test('an object in a union is not numbered by its position', () => {
    const { code, message } = failure(() => protobuf(t.union(one(t.int32), one(t.string))));
    expect(code).toBe('invalid-model');
    expect(message).toMatch(/Option1: as an alternative.*\{ ids: .*Option2: as an alternative/s);
  });

  test('a generic class is stored with its argument', () => {
    class Box {}
    define(Box, { fields: { item: { type: t.param(0), id: 1 } } });
    expectStored(protobuf(t.generic(Box, Horn)), make(Box, { item: make(Horn, { volume: 1 }) }), '0a02 0801');
  });
});

describe('what the model lacks', () => {
  test('an unknown subtype is refused with the known ones', () => {
    const error = failure(() => vehicles.decode(bytes('6a00 0804')));
    expect(error.code).toBe('unknown-subtype');
    expect(error.reason).toMatch(/^13 is not a known type of Vehicle; expected one of 12 \(Bike\), 10 \(Car\)/);
  });

  test('an unknown subtype is kept whole, also below a known one', () => {
    const codec = protobuf(Vehicle, { unknownSubtypes: 'keep' });
    for (const document of ['6a0208010804', '52062202080108020804']) {
      expect(codec.decode(bytes(document))).toStrictEqual(new Vehicle());
      expect(hex(codec.encode(codec.decode(bytes(document))))).toBe(document);
    }
  });

  test('unknown members are kept at their level', () => {
    const codec = protobuf(Vehicle, { unknownMembers: 'keep' });
    const document = '520808022b08012c480708031501020304';
    expect(hex(codec.encode(codec.decode(bytes(document))))).toBe(document);
  });

  test('an unknown message may come first where unknown members are ignored', () => {
    expect(protobuf(Horn, { unknownMembers: 'ignore' }).decode(bytes('2a00 0801'))).toStrictEqual(
      make(Horn, { volume: 1 }),
    );
  });

  test('a kept field is not written over a member of another model', () => {
    const kept = protobuf(one(t.int32), { unknownMembers: 'keep' }).decode(bytes('0801 1002'));
    const wider = protobuf(t.struct({ v: { type: t.int32, id: 1 }, w: { type: t.optional(t.string), id: 2 } }));
    expect(failure(() => wider.encode(kept)).code).toBe('data-loss');
  });
});

describe('a model is refused', () => {
  test('with all its missing ids', () => {
    class Base {}
    class Sub extends Base {}
    define(Base, { fields: { a: t.int32, b: t.string } });
    define(Sub, { fields: { c: t.int32 } });
    expect(
      failure(() => protobuf(Base))
        .reason.split('\n- ')
        .slice(1),
    ).toEqual([
      'Base.a: the member needs an id',
      'Base.b: the member needs an id',
      'Sub.c: the member needs an id',
      'Sub: as a subtype of Base it needs an id',
    ]);
  });

  test('with all its clashes', () => {
    class Base {}
    define(Base, { fields: { a: { type: t.int32, id: 1 }, b: { type: t.int32, id: 2 }, c: { type: t.int32, id: 2 } } });
    define(class A extends Base {}, { id: 1 });
    define(class B extends Base {}, { id: 5 });
    define(class C extends Base {}, { id: 5 });
    const { reason } = failure(() => protobuf(Base));
    expect(reason).toContain('Base: b and c both have the id 2');
    expect(reason).toContain('Base: the member a and the subtype A both have the id 1');
    expect(reason).toContain('Base: the subtypes B and C both have the id 5');
  });

  test.each([0, -1, 1.5, 19_000, 19_999, 536_870_901, 2 ** 29])('with the id %d', (id) => {
    expect(failure(() => protobuf(one(t.int32, { id }))).reason).toContain(`the id ${id} is`);
  });

  test('with a format that its type cannot have', () => {
    expect(failure(() => protobuf(one(t.uint32, { protobuf: { format: 'zigzag' } }))).reason).toContain('cannot have');
    expect(failure(() => protobuf(one(t.int32, { protobuf: { oneof: 'x' } }))).reason).toContain('optional');
    expect(failure(() => protobuf(t.int32, { compatibilityLevel: 250 })).code).toBe('invalid-option');
  });
});

describe('an interface as a base', () => {
  const base = (name) => t.interface(name, { protobuf: { base: true } });

  test('is refused beside another base', () => {
    const Both = define(class Both {}, { id: 1, implements: [base('A'), base('B')] });
    expect(() => protobuf(Both)).toThrow('Both: it has two bases, A and B');

    const Root = define(class Root {});
    define(class Leaf extends Root {}, { id: 1, implements: [base('C')] });
    expect(() => protobuf(Root)).toThrow('Leaf: it has two bases, Root and C');
  });

  test('needs an id for the class, even where that is the declared type', () => {
    const Plain = define(class Plain {}, { implements: [base('A')] });
    expect(() => protobuf(Plain)).toThrow('Plain: as a subtype of A it needs an id');
  });
});
