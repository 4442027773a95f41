import { define, field, model, t } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { Circle, held, holder, Polygon, Rectangle, Shape, Tile } from './shapes.js';

const shapes = (): Shape[] => [
  make(Circle, { Id: 1, Radius: 1.5 }),
  make(Rectangle, { Id: 2, Label: 'r', Width: 3 }),
  make(Tile, { Id: 3, Label: 't', Width: 4, Glazed: true }),
  new Tile(),
];

export const subtypes: Behaviour[] = [
  {
    name: 'every level of a hierarchy keeps its class, whichever level is declared',
    run(kit) {
      kit.keeps(Shape, shapes());
      kit.keeps(holder(t.list(Shape)), held(shapes()));
      kit.keeps(holder(Polygon), held(...(shapes().slice(1) as Polygon[])));
      kit.keeps(Rectangle, shapes().slice(1) as Rectangle[]);
    },
  },
  {
    name: 'a chain of objects of the base type keeps each class',
    run(kit) {
      @model()
      class Validator {
        @field(t.nullable(t.lazy(() => Validator)), { id: 1 }) Next: Validator | null = null;
      }
      @model({ id: 10 })
      class Length extends Validator {
        @field(t.int32, { id: 1 }) Max = 0;
      }
      @model({ id: 11 })
      class Present extends Validator {}
      kit.keeps(Validator, [
        make(Length, { Max: 3, Next: make(Validator, { Next: make(Present, { Next: new Length() }) }) }),
      ]);
    },
  },
  {
    name: 'an interface brings back the implementing class, at any depth',
    run(kit) {
      const Flying = t.interface<{ Wings: number }>('IFlying');
      const Swimming = t.interface<{ Depth: number }>('ISwimming');
      const Diving = t.interface<{ Depth: number }>('IDiving', { extends: [Swimming] });
      @model({ id: 1, implements: [Flying, Swimming.as({ id: 5 })] })
      class Duck {
        @field(t.int32, { id: 1 }) Wings = 2;
        @field(t.int32, { id: 2 }) Depth = 1;
      }
      @model({ id: 7 })
      class Mallard extends Duck {}
      @model({ id: 1, implements: [Diving] })
      class Whale {
        @field(t.int32, { id: 1 }) Depth = 900;
      }
      kit.keeps(Flying, [new Duck(), new Mallard()]);
      kit.keeps(holder(holder(t.list(Swimming))), held({ Value: [new Whale(), new Duck(), new Mallard()] }));
      if (!kit.cannot.includes('maps'))
        kit.keeps(
          holder(t.map(t.string, Swimming)),
          held(
            new Map([
              ['a', new Whale()],
              ['b', new Duck()],
            ]),
          ),
        );
      expectRefusal(
        () => kit.codec(holder(Flying)).encode({ Value: new Whale() as never }),
        'unknown-subtype',
        '$.Value',
      );
    },
  },
  {
    name: 'a subtype defined after the codec is found, and changes no stored bytes',
    run(kit) {
      @model()
      class Animal {
        @field(t.string, { id: 1 }) Name = 'a';
      }
      const codec = kit.codec(holder(t.list(Animal)));
      const before = codec.encode({ Value: [new Animal()] });
      class Dog extends Animal {
        Tricks = 2;
      }
      define(Dog, { id: 10, fields: { Tricks: { type: t.int32, id: 1 } } });
      expectSame(codec.decode(codec.encode({ Value: [new Dog(), new Animal()] })), {
        Value: [new Dog(), new Animal()],
      });
      expect(codec.encode({ Value: [new Animal()] })).toEqual(before);
    },
  },
  {
    name: 'a subclass without a model is refused, not cut down to its base',
    run(kit) {
      class Ring extends Circle {}
      const error = expectRefusal(
        () => kit.codec(holder(t.list(Shape))).encode({ Value: [new Circle(), new Ring()] }),
        'unknown-subtype',
        '$.Value[1]',
      );
      expect(error.message).toContain('Ring');
      expectRefusal(() => kit.codec(Circle).encode(new Ring()), 'unknown-subtype', '$');
    },
  },
  {
    name: 'a codec adds to or narrows the known types, and lists the allowed ones',
    run(kit) {
      @model({ id: 20, known: false })
      class Star extends Shape {}
      const type = holder(Shape);
      kit.keeps(type, held<Shape>(new Star(), new Circle()), { knownTypes: [Star] });
      expectRefusal(() => kit.codec(type).encode({ Value: new Star() }), 'unknown-subtype', '$.Value');
      const narrow = kit.codec(type, { knownTypes: [Circle], onlyKnownTypes: true });
      expect(expectRefusal(() => narrow.encode({ Value: new Tile() }), 'unknown-subtype').message).toContain('Circle');
      const tile = kit.codec(type).encode({ Value: new Tile() });
      expect(expectRefusal(() => narrow.decode(tile), 'unknown-subtype', '$.Value').message).toMatch(/Circle|10/);
    },
  },
  {
    name: 'an object is written as just its declared type, for one member or the whole graph',
    run(kit) {
      @model()
      class Brand {
        @field(t.string, { id: 1 }) Name = '';
      }
      @model({ id: 10 })
      class Renault extends Brand {
        @field(t.int32, { id: 1 }) Founded = 1899;
      }
      @model()
      class Vehicle {
        @field(Brand, { id: 1 }) Brand = new Brand();
      }
      class Car extends Vehicle {
        Doors = 4;
      }
      const renault = make(Renault, { Name: 'R' });
      const brand = make(Brand, { Name: 'R' });
      expect(kit.codec(Vehicle, { asDeclared: true }).encode(make(Car, { Brand: renault }))).toEqual(
        kit.codec(Vehicle).encode(make(Vehicle, { Brand: brand })),
      );
      expect(kit.codec(holder(t.asDeclared(Brand))).encode({ Value: renault })).toEqual(
        kit.codec(holder(Brand)).encode({ Value: brand }),
      );
    },
  },
  {
    name: 'data stored as the base class reads as a subtype, its new members at their defaults',
    run(kit) {
      @model()
      class Person {
        @field(t.string, { id: 1 }) Name = '';
      }
      const stored = kit.codec(Person).encode(make(Person, { Name: 'n' }));
      @model({ id: 10 })
      class Member extends Person {
        @field(t.boolean, { id: 1 }) Active = true;
        @field(t.int32, { id: 2, default: 5 }) Level!: number;
      }
      expectSame(kit.codec(Member).decode(stored), make(Member, { Name: 'n', Active: true, Level: 5 }));
    },
  },
  {
    name: 'a generic class has one definition for all its arguments',
    run(kit) {
      @model()
      class Reply<T> {
        @field(t.param<T>(0), { id: 1 }) Data!: T;
        @field(t.list(t.param<T>(0)), { id: 2 }) More: T[] = [];
      }
      @model({ id: 10, baseArguments: [t.string] })
      class NewsReply extends Reply<string> {
        @field(t.int32, { id: 1 }) Page = 1;
      }
      kit.keeps(t.generic(Reply<Shape>, Shape), [make(Reply<Shape>, { Data: new Circle(), More: shapes() })]);
      kit.keeps(NewsReply, [make(NewsReply, { Data: 'a' })]);
      kit.keeps(t.generic(Reply<string>, t.string), [
        make(Reply<string>, { Data: 'a' }),
        make(NewsReply, { Data: 'b', More: ['c'] }),
      ]);
      const numbers = kit.codec(t.generic(Reply<bigint>, t.int64));
      expectRefusal(() => numbers.encode(make(Reply<bigint>, { Data: 'a' as never })), 'wrong-type', '$.Data');
      expectRefusal(() => numbers.encode(make(NewsReply, { Data: 'a' }) as never), 'unknown-subtype', '$');
    },
  },
  {
    name: 'two subtypes with one name and id are refused when the codec is made',
    run(kit) {
      @model({ abstract: true })
      abstract class Base {}
      const subtype = (): unknown => define(class extends Base {}, { name: 'Twin', id: 10 });
      subtype();
      subtype();
      expect(expectRefusal(() => kit.codec(Base), 'invalid-model').message).toContain('Twin');
    },
  },
  {
    name: 'a base that gets its model after the codec was made is stored too',
    run(kit) {
      class Base {
        First = 1;
      }
      class Derived extends Base {
        Second = 2;
      }
      define(Derived, { id: 10, fields: { Second: { type: t.int32, id: 1 } } });
      const codec = kit.codec(Derived);
      define(Base, { fields: { First: { type: t.int32, id: 1 } } });
      expectSame(codec.decode(codec.encode(make(Derived, { First: 5 }))), make(Derived, { First: 5 }));
    },
  },
];
