import { Decimal, define, field, model, t, TimeSpan, type Type } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, make } from '../kit.js';
import { held, holder } from './shapes.js';

enum Size {
  Small,
  Large,
}

export const collections: Behaviour[] = [
  {
    name: 'missing, null, empty and one-item lists each stay what they were',
    needs: 'null',
    run(kit) {
      const type = t.struct({ Value: { type: t.optional(t.nullable(t.list(t.string))), id: 1 } });
      kit.keeps(type, [{}, ...held(null, [], [''], ['a', 'b'])]);
      kit.keeps(holder(t.nullable(t.list(t.int32))), held(null, [], [0]));
      kit.keeps(holder(t.optional(t.list(t.int32))), held(undefined, [], [0]));
    },
  },
  {
    name: 'missing, null and empty scalars each stay what they were',
    needs: 'null',
    run(kit) {
      kit.keeps(holder(t.optional(t.nullable(t.string))), held(undefined, null, ''));
      kit.keeps(holder(t.nullable(t.int32)), held(null, 0));
      kit.keeps(holder(t.optional(t.boolean)), held(undefined, false));
      kit.keeps(holder(t.list(t.nullable(t.string))), held([null], [null, '', null, 'a']));
      kit.keeps(holder(t.list(t.nullable(holder(t.int32)))), held([null, { Value: 0 }]));
    },
  },
  {
    name: 'lists nest',
    needs: 'nested-lists',
    run(kit) {
      kit.keeps(holder(t.list(t.list(t.int32))), held([], [[]], [[], [1], [2, 3], []]));
      kit.keeps(holder(t.list(t.nullable(t.list(t.list(t.nullable(t.string)))))), held([null, [], [[]], [[null, '']]]));
    },
  },
  {
    name: 'maps keep every key, in order',
    needs: 'maps',
    run(kit) {
      const keys = ['size', '__proto__', '10', '1', '', 'constructor', 'a b', '$type', '$id', '$ref', 'é'];
      const map = new Map(keys.map((key, i) => [key, i]));
      kit.keeps(holder(t.map(t.string, t.int32)), held(new Map(), map));
      kit.keeps(holder(t.record(t.int32)), held(Object.fromEntries(map)));
      kit.keeps(
        holder(t.nullable(t.map(t.string, t.nullable(t.list(t.int32))))),
        held(
          null,
          new Map(),
          new Map([
            ['a', null],
            ['b', []],
            ['c', [0]],
          ]),
        ),
      );
    },
  },
  {
    name: 'maps are keyed by integers, enums, GUIDs or dates',
    needs: 'maps',
    run(kit) {
      kit.keeps(
        holder(t.map(t.int32, t.string)),
        held(
          new Map([
            [2, 'b'],
            [-1, ''],
            [0, 'z'],
          ]),
        ),
      );
      kit.keeps(holder(t.map(t.int64, t.boolean)), held(new Map([[9007199254740993n, false]])));
      kit.keeps(
        holder(t.map(t.enum(Size), t.int32)),
        held(
          new Map([
            [Size.Large, 1],
            [Size.Small, 0],
          ]),
        ),
      );
      kit.keeps(holder(t.map(t.guid, t.int32)), held(new Map([['00112233-4455-6677-8899-aabbccddeeff', 1]])));
      kit.keeps(
        holder(t.map(t.date, t.int32)),
        held(
          new Map([
            [new Date(1_700_000_000_123), 1],
            [new Date(0), 2],
          ]),
        ),
      );
    },
  },
  {
    name: 'a set keeps its order, and refuses a document with an item twice',
    run(kit) {
      kit.keeps(holder(t.set(t.string)), held(new Set<string>(), new Set(['b', 'a', ''])));
      expectRefusal(
        () => kit.carry({ Value: [1, 1] }, holder(t.list(t.int32)), holder(t.set(t.int32))),
        'invalid-value',
        '$.Value',
      );
    },
  },
  {
    name: 'a stack pops in the same order after a round trip',
    run(kit) {
      const stack = holder(t.stack(t.int32));
      const { Value } = kit.carry({ Value: [1, 2, 3] }, stack, stack);
      expect([Value.pop(), Value.pop(), Value.pop()]).toEqual([3, 2, 1]);
    },
  },
  {
    name: 'a getter-only collection and one that needs its owner are filled in place',
    run(kit) {
      class Pupils {
        readonly greetings: string[] = [];
        private readonly names: string[] = [];
        constructor(private readonly owner: Course) {}
        add(name: string): void {
          this.names.push(name);
          this.greetings.push(`${name} joins ${this.owner.Title}`);
        }
        [Symbol.iterator](): Iterator<string> {
          return this.names.values();
        }
      }
      @model()
      class Course {
        readonly #rooms = [1];
        @field(t.string, { id: 1 }) Title = '';
        @field(t.list(t.string), { id: 2, fill: true }) readonly Pupils: Pupils = new Pupils(this);
        @field(t.list(t.int32), { id: 3, fill: true }) get Rooms(): number[] {
          return this.#rooms;
        }
      }
      const course = make(Course, { Title: 'Maths' });
      course.Pupils.add('a');
      course.Rooms.push(2);
      const copy = kit.carry(course, Course, Course);
      expect(copy.Pupils.greetings).toEqual(['a joins Maths']);
      expect(copy.Rooms).toEqual([1, 2]);
    },
  },
  {
    name: 'a collection keeps members of its own',
    run(kit) {
      class Page extends Array<string> {
        Number = 0;
      }
      define(Page, {
        fields: {
          Number: { type: t.int32, id: 1 },
          Items: { type: t.list(t.string), id: 2, fill: true, get: (page: Page) => page },
        },
      });
      const page = make(Page, { Number: 4 });
      page.push('a', 'b');
      const copy = kit.carry(page, Page, Page);
      expect([copy.constructor, copy.Number, [...copy]]).toEqual([Page, 4, ['a', 'b']]);
    },
  },
  {
    name: 'a tuple has a type for each position',
    needs: 'tuples',
    run(kit) {
      const settings = t.struct({ bundled: { type: t.boolean, id: 1 } }, { name: 'Settings' });
      const mode = t.struct({ name: { type: t.string, id: 1 } }, { name: 'Mode' });
      const type = holder(t.tuple(settings, t.list(mode), t.int32, t.nullable(t.string)));
      kit.keeps(type, [
        { Value: [{ bundled: true }, [{ name: 'Off' }], 1, ''] },
        { Value: [{ bundled: false }, [], 0, null] },
      ]);
      expectRefusal(
        () => kit.codec(holder(t.tuple(t.int32, t.int32))).encode({ Value: [1] as never }),
        'wrong-type',
        '$.Value',
      );
    },
  },
  {
    name: 'a separated list is one string, and refuses an item that holds the separator',
    run(kit) {
      const text = holder(t.string);
      expect(kit.carry({ Value: [1, 2] }, holder(t.separated(t.int32, ',')), text).Value).toBe('1,2');
      expect(kit.carry({ Value: ' 1\t 2 ' }, text, holder(t.separated(t.int32, ' '))).Value).toEqual([1, 2]);
      const words = holder(t.separated(t.string, '|'));
      kit.keeps(words, held([], ['a', '', 'b']));
      expectRefusal(() => kit.codec(words).encode({ Value: ['a', 'b|c'] }), 'invalid-value', '$.Value[1]');
      expectRefusal(() => kit.codec(words).encode({ Value: [''] }), 'invalid-value', '$.Value[0]');
    },
  },
  {
    name: 'keys that are equal by value are duplicates',
    needs: 'maps',
    run(kit) {
      const twins: [Type, unknown, unknown][] = [
        [t.date, new Date(0), new Date(0)],
        [t.decimal, new Decimal('1.0'), new Decimal('1.00')],
        [t.timeSpan, new TimeSpan(1n), new TimeSpan(1n)],
      ];
      for (const [key, first, second] of twins) {
        const Value = new Map([
          [first, 1],
          [second, 2],
        ]);
        expectRefusal(() => kit.codec(holder(t.map(key, t.int32))).encode({ Value }), 'duplicate-member');
      }
    },
  },
  {
    name: 'two items of a set that a converter stores alike are refused',
    run(kit) {
      const Upper = t.convert(t.string, { encode: (text: string) => text.toUpperCase(), decode: (text) => text });
      expectRefusal(() => kit.codec(holder(t.set(Upper))).encode({ Value: new Set(['a', 'A']) }), 'invalid-value');
    },
  },
  {
    name: 'a map or a set may be an imitation, as MobX makes them',
    needs: 'maps',
    run(kit) {
      const like = <T extends Iterable<unknown> & { size: number }>(real: T, tag: string): T =>
        Object.create({ [Symbol.toStringTag]: tag, size: real.size, [Symbol.iterator]: () => real[Symbol.iterator]() });
      const codec = kit.codec(
        t.struct({ map: { type: t.map(t.string, t.int32), id: 1 }, set: { type: t.set(t.int32), id: 2 } }),
      );
      const [map, set] = [new Map([['a', 1]]), new Set([2])];
      expect(codec.encode({ map: like(map, 'Map'), set: like(set, 'Set') })).toEqual(codec.encode({ map, set }));
    },
  },
];
