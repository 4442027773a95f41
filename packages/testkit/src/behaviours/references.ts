import { define, field, model, override, t } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { Circle, held, holder, Shape, Tile } from './shapes.js';

@model()
class Folder {
  @field(t.string, { id: 1 }) Name = '';
  @field(t.nullable(t.lazy(() => Folder)), { id: 2 }) Parent: Folder | null = null;
  @field(t.list(t.lazy(() => Folder)), { id: 3 }) Children: Folder[] = [];
}

function tree(): Folder {
  const root = make(Folder, { Name: 'root' });
  root.Children = [make(Folder, { Name: 'a' }), make(Folder, { Name: 'b', Parent: root })];
  return root;
}

const withReferences = { references: true };

export const references: Behaviour[] = [
  {
    name: 'without references, a cycle is refused with its path and a shared object is copied',
    run(kit) {
      expectRefusal(() => kit.codec(Folder).encode(tree()), 'cycle', '$.Children[1].Parent');
      const circle = new Circle();
      const { Value } = kit.carry({ Value: [circle, circle] }, holder(t.list(Shape)), holder(t.list(Shape)));
      expect(Value).toEqual([circle, circle]);
      expect(Value[0]).not.toBe(Value[1]);
    },
  },
  {
    name: 'shared objects and cycles keep their identity',
    needs: 'references',
    run(kit) {
      kit.keeps(Folder, [tree()], withReferences);
      const [circle, tile] = [new Circle(), new Tile()];
      const type = t.struct({ One: { type: Circle, id: 1 }, Many: { type: t.map(t.string, Shape), id: 2 } });
      kit.keeps(
        type,
        [
          {
            One: circle,
            Many: new Map<string, Shape>([
              ['$ref', tile],
              ['$id', circle],
              ['c', tile],
            ]),
          },
        ],
        withReferences,
      );
    },
  },
  {
    name: 'shared lists, sets and maps keep their identity',
    needs: 'references',
    run(kit) {
      const list = [1, 2];
      const set = new Set(['a']);
      const map = new Map([['k', 1]]);
      const empty: number[] = [];
      const pair = t.struct({ A: { type: t.list(t.int32), id: 1 }, B: { type: t.list(t.int32), id: 2 } });
      kit.keeps(
        pair,
        [
          { A: list, B: list },
          { A: empty, B: empty },
          { A: [], B: [] },
        ],
        withReferences,
      );
      kit.keeps(holder(t.list(t.set(t.string))), held([set, new Set(['a']), set]), withReferences);
      kit.keeps(holder(t.list(t.map(t.string, t.int32))), held([map, map]), withReferences);
    },
  },
  {
    name: 'one class keeps its identity in a codec without references',
    needs: 'references',
    run: (kit) => kit.keeps(Folder, [tree()], { overrides: [override(Folder, { references: true })] }),
  },
  {
    name: 'a cycle through constructor arguments is refused, writing and reading',
    needs: 'references',
    run(kit) {
      const document = kit.codec(Folder, withReferences).encode(tree());
      const overrides = [override(Folder, { create: (members) => make(Folder, members) })];
      const codec = kit.codec(Folder, { references: true, overrides });
      expectRefusal(() => codec.encode(tree()), 'cycle', '$.Children[1].Parent');
      expectRefusal(() => codec.decode(document), 'cycle', '$.Children[1].Parent');
    },
  },
  {
    name: 'a reference cannot bring an object to a place of another type',
    needs: 'references',
    run(kit) {
      const circle = new Circle();
      const First = { type: Shape, id: 1 };
      const document = kit
        .codec(t.struct({ First, Second: { type: Shape, id: 2 } }), withReferences)
        .encode({ First: circle, Second: circle });
      expectRefusal(
        () => kit.codec(t.struct({ First, Second: { type: Tile, id: 2 } }), withReferences).decode(document),
        'wrong-type',
        '$.Second',
      );
    },
  },
  {
    name: 'a reference is never skipped as an unknown member',
    needs: 'references',
    run(kit) {
      const Person = t.struct({ Name: { type: t.nullable(t.string), id: 1 } }, { name: 'Person' });
      const Pair = t.struct({ First: { type: Person, id: 1 }, Second: { type: Person, id: 2 } }, { name: 'Pair' });
      const person = { Name: 'a' };
      const document = kit.codec(Pair, { references: true }).encode({ First: person, Second: person });
      const policies = kit.cannot.includes('kept-members') ? (['ignore'] as const) : (['ignore', 'keep'] as const);
      for (const unknownMembers of [...policies, () => {}]) {
        expectRefusal(
          () => kit.codec(Pair, { unknownMembers }).decode(document),
          ['unknown-member', 'wrong-type', 'invalid-reference'],
        );
      }
    },
  },
  {
    name: 'a computed member does not take the id of what is stored after it',
    needs: 'references',
    run(kit) {
      const Item = t.struct({ Count: { type: t.int32, id: 1 } }, { name: 'Item' });
      class Cart {
        Items = [{ Count: 1 }];
        get First(): { Count: number } {
          return this.Items[0]!;
        }
      }
      define(Cart, { fields: { First: { type: Item, computed: true, id: 1 }, Items: { type: t.list(Item), id: 2 } } });
      const cart = new Cart();
      cart.Items.push(cart.First);
      kit.keeps(Cart, [cart], { references: true });
    },
  },
  {
    name: 'a flattened object that is shared is refused',
    needs: 'references',
    run(kit) {
      const Spot = t.struct({ X: { type: t.int32, id: 1 } }, { name: 'Spot' });
      const [flat, nested] = [
        { type: Spot, flatten: true },
        { type: Spot, id: 2 },
      ];
      const spot = { X: 1 };
      for (const Trip of [t.struct({ flat, nested }), t.struct({ nested, flat })]) {
        expectRefusal(() => kit.codec(Trip, { references: true }).encode({ flat: spot, nested: spot }), 'data-loss');
        expectSame(
          kit
            .codec(Trip, { references: true })
            .decode(kit.codec(Trip, { references: true }).encode({ flat: spot, nested: { X: 2 } })).nested,
          { X: 2 },
        );
      }
    },
  },
];
