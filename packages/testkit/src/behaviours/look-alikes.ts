import { t, type Type } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame } from '../kit.js';
import { held, holder } from './shapes.js';

const key = { type: t.int32, id: 1 };
const Created = t.struct({ key }, { name: 'Created', id: 1 });
const Deleted = t.struct({ key }, { name: 'Deleted', id: 2 });
const tagged = { name: 'Event', discriminator: 'type' };

export const lookAlikes: Behaviour[] = [
  {
    name: 'a plain object that suits two types is written as the one it was read as, and is otherwise refused',
    run(kit) {
      const document = kit.codec(holder(t.union([Deleted], tagged))).encode({ Value: { key: 7 } });
      const codec = kit.codec(holder(t.union([Created, Deleted], tagged)));
      const { Value } = codec.decode(document);
      expect(Value).toStrictEqual({ key: 7 });
      expect(codec.encode({ Value })).toEqual(document);
      expect(codec.encode({ Value: new Proxy(Value, {}) })).toEqual(document);
      const error = expectRefusal(() => codec.encode({ Value: { key: 7 } }), 'data-loss', '$.Value');
      expect(error.message).toContain('both Created and Deleted');
    },
  },
  {
    name: 'an object with the members of two types is refused, since either would drop one',
    run(kit) {
      const Named = t.struct({ name: { type: t.string, id: 1 } }, { name: 'Named', id: 3 });
      const both = { key: 1, name: 'a' };
      expectRefusal(() => kit.codec(t.union([Created, Named], tagged)).encode(both), 'data-loss');
    },
  },
  {
    name: 'a member that is the discriminator chooses among alike structs',
    run(kit) {
      const [A, B] = ['a', 'b'].map((tag, i) =>
        t.struct({ kind: { type: t.string, id: 1 } }, { name: tag.toUpperCase(), tag, id: i + 1 }),
      );
      kit.keeps(t.union([A!, B!], { discriminator: 'kind' }), [{ kind: 'a' }, { kind: 'b' }]);
    },
  },
  {
    name: 'lists of alike structs, and enums with one value, are refused where a name would be a guess',
    needs: 'scalar-unions',
    run(kit) {
      const lists = kit.codec(holder(t.union(t.list(Created), t.list(Deleted))));
      expectRefusal(() => lists.encode({ Value: [{ key: 1 }] }), 'data-loss', '$.Value');
      expectSame(lists.decode(lists.encode({ Value: [] })), { Value: [] });
      const [Day, Size] = [
        t.enum(['s', 'm'], { names: { s: 'Sunday' } }),
        t.enum(['s', 'l'], { names: { s: 'Small' } }),
      ];
      expectRefusal(() => kit.codec(holder(t.union(Day, Size))).encode({ Value: 's' }), 'data-loss');
    },
  },
  {
    name: 'choosing among recursive types looks at each object a few times',
    run(kit) {
      const next = { type: t.nullable(t.lazy(() => Link)), id: 1 };
      const link = (name: string, id: number, item: Type): Type =>
        t.struct({ next, items: { type: t.list(item), id: 2 } }, { name, id });
      const Link: Type = t.union([link('Numbers', 1, t.int32), link('Words', 2, t.string)], tagged);
      let reads = 0;
      const items = (): string[] => (reads++, ['x']);
      let value: unknown = null;
      for (let i = 0; i < 40; i++)
        value = Object.defineProperty({ next: value }, 'items', { get: items, enumerable: true });
      kit.codec(Link).encode(value);
      expect(reads).toBeLessThan(40 * 20);
    },
  },
  {
    name: 'a union may hold unions',
    needs: 'scalar-unions',
    run(kit) {
      const [A, B, C] = ['a', 'b', 'c'].map((kind, i) =>
        t.struct({ kind: { type: t.literal(kind), id: 1 } }, { name: kind, id: i + 1 }),
      );
      const objects = [{ kind: 'a' }, { kind: 'b' }, { kind: 'c' }];
      kit.keeps(holder(t.union(t.union(A!, B!), C!)), held(...objects));
      const mixed = holder(
        t.union(
          t.union(t.string, A!),
          t.lazy(() => t.union(t.boolean, B!, A!)),
          C!,
        ),
      );
      const flat = kit.codec(holder(t.union(t.string, A!, t.boolean, B!, C!)));
      for (const value of held<string | boolean | { kind: string }>('x', true, ...objects))
        expect(kit.codec(mixed).encode(value)).toEqual(flat.encode(value));
    },
  },
];
