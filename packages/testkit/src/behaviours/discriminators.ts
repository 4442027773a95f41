import { define, field, model, type ModelOptions, t } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { held, holder } from './shapes.js';

function marks(name: string, discriminator: ModelOptions['discriminator'], tags: (string | number)[]): Behaviour {
  return {
    name: `subtypes are marked by ${name}, on a base and on an interface`,
    run(kit) {
      const Pet = t.interface<object>('IPet', { discriminator });
      @model({ discriminator })
      class Animal {
        @field(t.string, { id: 1 }) Name = 'n';
      }
      @model({ id: 10, tag: tags[0], implements: [Pet] })
      class Cat extends Animal {
        @field(t.int32, { id: 1 }) Lives = 9;
      }
      @model({ id: 11, tag: tags[1], implements: [Pet] })
      class Dog extends Animal {}
      kit.keeps(holder(t.list(Animal)), held([new Cat(), new Animal(), new Dog()]));
      kit.keeps(holder(t.list(Pet)), held([new Dog(), new Cat()]));
    },
  };
}

export const discriminators: Behaviour[] = [
  marks('a custom name and values', 'kind', ['cat', 'dog']),
  marks('integers', '_t', [1, 2]),
  marks('a wrapper', { style: 'wrapper' }, ['cat', 'dog']),
  marks('a pair', { style: 'pair' }, ['cat', 'dog']),
  {
    name: 'an ordinary member is the discriminator, and must agree with the class',
    run(kit) {
      @model({ abstract: true, discriminator: 'unitName' })
      abstract class Unit {
        @field(t.int32, { id: 1 }) size = 1;
        @field(t.string, { id: 2 }) unitName = '';
      }
      @model({ id: 10, tag: 'Retail' })
      class Shop extends Unit {
        override unitName = 'Retail';
        @field(t.int32, { id: 1 }) tills = 3;
      }
      @model({ id: 11, tag: 'Storage' })
      class Depot extends Unit {
        override unitName = 'Storage';
      }
      kit.keeps(holder(t.list(Unit)), held([new Shop(), new Depot()]));
      expectRefusal(() => kit.codec(Unit).encode(make(Shop, { unitName: 'Storage' })), 'invalid-value', '$.unitName');
    },
  },
  {
    name: 'a union of structs is told apart by a literal member',
    run(kit) {
      const amount = { type: t.int32, id: 2 };
      const credit = t.struct({ kind: { type: t.literal('credit'), id: 1 }, amount }, { id: 1 });
      const debit = t.struct({ kind: { type: t.literal('debit'), id: 1 }, amount }, { id: 2 });
      const entries = holder(t.list(t.union(credit, debit)));
      kit.keeps(entries, [
        {
          Value: [
            { kind: 'debit', amount: 1 },
            { kind: 'credit', amount: 0 },
          ],
        },
      ]);
    },
  },
  {
    name: 'the root may be any of ten unrelated types',
    run(kit) {
      const types = Array.from({ length: 10 }, (_, i) =>
        define(
          class {
            Text = `message ${i}`;
          },
          { name: `Message${i}`, id: i + 1, fields: { Text: { type: t.string, id: 1 } } },
        ),
      );
      const codec = kit.codec(t.union(types, { discriminator: 'type' }));
      for (const type of types) {
        const document = codec.encode(new type());
        expect(codec.canDecode(document)).toBe(true);
        expect(codec.decode(document)).toBeInstanceOf(type);
        expect(codec.decode(document).Text).toBe(new type().Text);
      }
      const last = codec.encode(new types[9]!());
      expect(kit.codec(t.union(types.slice(0, 9), { discriminator: 'type' })).canDecode(last)).toBe(false);
      expect(codec.canDecode(undefined)).toBe(false);
    },
  },
  {
    name: 'unrelated types are told apart by their members',
    needs: 'deduction',
    run(kit) {
      @model()
      class Email {
        @field(t.string, { id: 1 }) Name = 'n';
        @field(t.string, { id: 2 }) Address = 'a';
      }
      @model()
      class Phone {
        @field(t.string, { id: 1 }) Name = 'n';
        @field(t.int32, { id: 2 }) Number = 0;
        @field(t.optional(t.string), { id: 3 }) Extension?: string;
      }
      const nameOnly = t.struct({ Name: { type: t.string, id: 1 } });
      const contacts = holder(t.list(t.union([Email, Phone, nameOnly], { ids: [1, 2, 3] })));
      const Value = [new Phone(), { Name: 'x' }, new Email(), make(Phone, { Extension: '1' })];
      expectSame(kit.carry({ Value }, contacts, contacts), { Value });
    },
  },
  {
    name: 'a union whose members are alike is refused when the codec is made, or else keeps its classes',
    run(kit) {
      const twin = (name: string): new () => { Name: string } =>
        define(
          class {
            Name = name;
          },
          { name, fields: { Name: { type: t.string, id: 1 } } },
        );
      const [Left, Right] = [twin('Left'), twin('Right')];
      const type = holder(t.union([Left, Right], { ids: [1, 2] }));
      try {
        kit.codec(type);
      } catch {
        expect(expectRefusal(() => kit.codec(type), 'invalid-model').message).toMatch(/Left.*Right/);
        return;
      }
      for (const Twin of [Left, Right]) expect(kit.carry({ Value: new Twin() }, type, type).Value).toBeInstanceOf(Twin);
    },
  },
  {
    name: 'the discriminator may be a flattened member, and is refused where it is left out',
    run(kit) {
      class Pet {
        head = { kind: 'Cat' };
        shy = false;
      }
      class Cat extends Pet {}
      const head = { type: t.struct({ kind: { type: t.string, id: 1 } }), flatten: true, when: (pet: Pet) => !pet.shy };
      define(Pet, { abstract: true, discriminator: 'kind', fields: { head } });
      define(Cat, { id: 10 });
      kit.keeps(Pet, [new Cat()]);
      expectRefusal(() => kit.codec(Pet).encode(make(Cat, { head: { kind: 'Dog' } })), 'invalid-value', '$.kind');
      expectRefusal(() => kit.codec(Pet).encode(make(Cat, { shy: true })), 'invalid-value', '$.kind');
    },
  },
];
