import { field, model, t, type TypeLike } from '@polywire/core';
import fc from 'fast-check';
import { expect } from 'vitest';
import { holder } from '../behaviours/shapes.js';
import { expectRefusal, expectSame, make } from '../kit.js';
import { randomCase } from '../random/case.js';
import { all, Book, book, chunked, type StreamBehaviour, type StreamKit, Shapes, shapes, written } from './kit.js';

/** Expects the stream to write what the codec does, and to read it back from chunks of several sizes. */
async function agrees(
  kit: StreamKit,
  type: TypeLike,
  at: string,
  rootOf: (items: never[]) => unknown,
  items: unknown[],
  options = {},
): Promise<void> {
  const stream = kit.stream(type, { ...options, at });
  const bytes = kit.bytes(type, rootOf(items as never[]), options);
  const envelope = rootOf([]);
  expect(await written(stream.write(() => items.values(), { envelope }))).toEqual(bytes);
  expect(await written(stream.write(items, { envelope }))).toEqual(bytes);
  for (const size of [1, 7, Infinity]) {
    const reader = stream.read(chunked(bytes, size));
    // Values that are shared between items come back as copies, as they do from the codec.
    (await all(reader)).forEach((item, index, { length }) => expectSame([length, item], [items.length, items[index]]));
    expectSame(reader.envelope, envelope);
  }
  expectSame(await stream.scan(bytes), { envelope, count: items.length });
}

export const agreement: StreamBehaviour[] = [
  {
    name: 'a root list of any length is the document of the codec',
    async run(kit) {
      for (const count of [0, 1, 2, 3, 16, 70]) await agrees(kit, Shapes, '', (items) => items, shapes(count));
    },
  },
  {
    name: 'a list at a path keeps the members before and after it',
    async run(kit) {
      for (const count of [0, 1, 2, 70]) await agrees(kit, Book, 'Page.Shapes', book, shapes(count));
    },
  },
  {
    name: 'lists of scalars and of lists',
    async run(kit) {
      const numbers = Array.from({ length: 200 }, (_, i) => i * i * (i % 2 ? -1 : 1));
      const lists: [TypeLike, unknown[]][] = [
        [t.int32, numbers],
        [t.float64, [0.5, 0, 1e300]],
        [t.string, ['', ' a ', 'b'.repeat(300)]],
        [t.bytes, [Uint8Array.of(1, 2), new Uint8Array(0)]],
      ];
      if (!kit.cannot.includes('null')) lists.push([t.nullable(t.string), [null, 'a', null, null]]);
      if (!kit.cannot.includes('nested-lists')) lists.push([t.list(t.int32), [[1, 2], [], [3]]]);
      for (const [type, items] of lists) {
        for (const some of [items, items.slice(0, 1), items.slice(0, 2)]) {
          await agrees(kit, t.list(type), '', (list) => list, some);
          await agrees(kit, holder(t.list(type)), 'Value', (Value) => ({ Value }), some);
        }
      }
    },
  },
  {
    name: 'items of random models',
    async run(kit) {
      const withoutReferences = Object.create(kit, { cannot: { value: [...kit.cannot, 'references'] } }) as StreamKit;
      const property = fc.asyncProperty(fc.gen(), fc.context(), async (draw, context) => {
        const { root, value, options, description } = randomCase(draw, withoutReferences);
        context.log(description);
        await agrees(kit, t.list(holder(root)), '', (items) => items, [{ Value: value }, { Value: value }], options);
      });
      await fc.assert(property, { ...kit.random, numRuns: Math.ceil(kit.random.numRuns / 4), endOnFailure: true });
    },
  },
  {
    name: 'a list that is required, nullable or has a default is empty in the envelope',
    async run(kit) {
      const list = t.list(t.string);
      for (const spec of [
        { type: list, required: true },
        { type: t.nullable(list) },
        { type: list, default: () => ['d'] },
      ]) {
        const type = t.struct({ Value: { ...spec, id: 1 } }, { name: 'Holder' });
        await agrees(kit, type, 'Value', (Value) => ({ Value }), ['a', 'b']);
      }
    },
  },
  {
    name: 'hooks run once, with the context of the call, and a frozen envelope stays as it is',
    async run(kit) {
      const calls: string[] = [];
      const hooks = (name: string): Record<string, (value: unknown, context: object) => void> => ({
        beforeWrite: (_, context) => void calls.push(`write ${name} ${Object.keys(context)}`),
        afterRead: (_, context) => void calls.push(`read ${name} ${Object.keys(context)}`),
      });
      @model(hooks('line'))
      class Line {
        @field(t.int32, { id: 1 }) Id = 1;
      }
      @model(hooks('log'))
      class Log {
        @field(t.list(Line), { id: 1 }) Lines: Line[] = [];
      }
      const stream = kit.stream(Log, { at: 'Lines' });
      const context = { user: 1 };
      const envelope = Object.freeze(make(Log, { Lines: Object.freeze([]) as never }));
      const bytes = await written(stream.write([new Line(), new Line(), new Line()], { envelope, context }));
      await all(stream.read(bytes, { context }));
      const expected = ['write log', ...Array(3).fill('write line'), ...Array(3).fill('read line'), 'read log'];
      expect(calls).toEqual(expected.map((call) => `${call} user`));
    },
  },
  {
    name: 'a type may hold a list of itself',
    async run(kit) {
      @model()
      class Tree {
        @field(t.list(t.lazy(() => Tree)), { id: 1 }) Children: Tree[] = [];
      }
      const tree = (Children: Tree[]): Tree => make(Tree, { Children });
      await agrees(kit, Tree, 'Children', tree, [tree([tree([])]), tree([]), tree([tree([]), tree([])])]);
    },
  },
  {
    name: 'what cannot stream is refused when the stream is made',
    run(kit) {
      const checked = t.struct({ Value: { type: Shapes, id: 1, check: () => true } });
      const refused: Parameters<StreamKit['stream']>[] = [
        [Book],
        [Book, { at: 'Page.Nothing' }],
        [Book, { at: 'Page.Title' }],
        [Book, { at: 'Before.length' }],
        [t.set(t.int32)],
        [checked, { at: 'Value' }],
        [Shapes, { references: true }],
      ];
      for (const [type, options] of refused) expectRefusal(() => kit.stream(type, options), 'invalid-option');
    },
  },
];
