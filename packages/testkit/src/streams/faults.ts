import { type PolywireError, t } from '@polywire/core';
import fc from 'fast-check';
import { expect } from 'vitest';
import { held, holder } from '../behaviours/shapes.js';
import { expectRefusal, expectSame } from '../kit.js';
import { picture } from '../picture.js';
import {
  all,
  Book,
  book,
  chunked,
  expectError,
  type Outcome,
  outcomeOf,
  Shapes,
  shapes,
  type StreamBehaviour,
} from './kit.js';

const AT = 'Page.Shapes';

function placeOf({ code, path, line, column, offset }: PolywireError): unknown {
  return { code, path, line, column, offset };
}

function summaryOf({ items, error }: Outcome): unknown {
  return [picture(items), String(error)];
}

export const faults: StreamBehaviour[] = [
  {
    name: 'a wrong item, or a wrong member after the list, has the error of the codec',
    async run(kit) {
      const typeOf = (item: typeof t.int32, last: typeof t.int32): typeof Book =>
        t.struct(
          { Items: { type: t.list(holder(item)), id: 1 }, Last: { type: last, id: 2 } },
          { name: 'Root' },
        ) as never;
      const bytes = kit.bytes(typeOf(t.int32, t.int32), { Items: held(1, 2, 300, 4), Last: 300 });
      for (const [type, before] of [
        [typeOf(t.uint8, t.int32), 2],
        [typeOf(t.int32, t.uint8), 4],
      ] as const) {
        const expected = expectRefusal(() => kit.codec(type).decode(bytes), 'invalid-value');
        for (const size of [1, Infinity]) {
          const outcome = await outcomeOf(kit.stream(type, { at: 'Items' }).read(chunked(bytes, size)));
          expect(outcome.items).toHaveLength(before);
          expect(placeOf(expectError(outcome))).toEqual(placeOf(expected));
        }
      }
    },
  },
  {
    name: 'a cut-off stream gives its whole items, and fails wherever the codec does',
    async run(kit) {
      const items = shapes(4);
      const bytes = kit.bytes(Book, book(items));
      const [stream, codec] = [kit.stream(Book, { at: AT }), kit.codec(Book)];
      let most = 0;
      for (let end = 0; end <= bytes.length; end++) {
        const part = bytes.subarray(0, end);
        const outcome = await outcomeOf(stream.read(part));
        expectSame(outcome.items, items.slice(0, (most = Math.max(most, outcome.items.length))));
        if (codec.canDecode(part)) expect(outcome.error).toBeUndefined();
        else expectError(outcome);
      }
      expect(most).toBe(4);
    },
  },
  {
    name: 'garbage after the document is an error after the items',
    async run(kit) {
      const outcome = await outcomeOf(kit.stream(Shapes).read([kit.bytes(Shapes, shapes(3)), Uint8Array.of(0x7f)]));
      expect(outcome.items).toHaveLength(3);
      expectError(outcome, 'malformed');
    },
  },
  {
    name: 'damaged documents are judged as by the codec, in chunks of any size',
    async run(kit) {
      const whole = kit.bytes(Book, book(shapes(3)));
      const [stream, codec] = [kit.stream(Book, { at: AT }), kit.codec(Book)];
      const place = fc.nat(whole.length - 1);
      const edit = fc.tuple(
        place,
        fc.nat(2),
        fc.array(
          fc.oneof(
            fc.nat(255),
            place.map((at) => whole[at]!),
          ),
          { maxLength: 2 },
        ),
      );
      const property = fc.asyncProperty(
        fc.array(edit, { minLength: 1, maxLength: 2 }),
        fc.integer({ min: 1, max: 9 }),
        async (edits, size) => {
          const bytes = Uint8Array.from(
            edits.reduce((list, [at, gone, added]) => list.toSpliced(at, gone, ...added), [...whole]),
          );
          const outcome = await outcomeOf(stream.read(chunked(bytes, size)));
          expect(summaryOf(outcome)).toEqual(summaryOf(await outcomeOf(stream.read(bytes))));
          if (!codec.canDecode(bytes)) return void expectError(outcome);
          expect(outcome.error).toBeUndefined();
          expectSame(outcome.items, codec.decode(bytes).Page.Shapes);
        },
      );
      await fc.assert(property, { ...kit.random, numRuns: kit.random.numRuns * 3, endOnFailure: true });
    },
  },
  {
    name: 'the size limit is for each item, and the number of items has none',
    async run(kit) {
      const type = t.list(t.string);
      const stream = kit.stream(type, { limits: { size: 400, items: 5 } });
      const many = Array.from({ length: 100 }, () => 'a'.repeat(50));
      expect(await all(stream.read(kit.bytes(type, many)))).toEqual(many);
      const bytes = kit.bytes(type, ['a', 'b'.repeat(500), 'c']);
      const outcome = await outcomeOf(stream.read(bytes));
      expect([outcome.items, expectError(outcome, 'limit-exceeded').path]).toEqual([['a'], '$[1]']);
      expect(summaryOf(await outcomeOf(stream.read(chunked(bytes, 1))))).toEqual(summaryOf(outcome));
    },
  },
  {
    name: 'the values limit is for each item',
    async run(kit) {
      const type = t.list(t.struct({ Cells: { type: t.list(t.int32), id: 1 } }, { name: 'Row' }));
      const fitting = Array.from({ length: 20 }, () => ({ Cells: [1, 2, 3] }));
      const bytes = kit.bytes(type, [...fitting, { Cells: [1, 2, 3, 4] }]);
      const outcome = await outcomeOf(kit.stream(type, { limits: { values: 4 } }).read(chunked(bytes, 7)));
      expect(outcome.items).toEqual(fitting);
      expect(expectError(outcome, 'limit-exceeded').reason).toContain('limits.values');
    },
  },
  {
    name: 'itemSize bounds an item, and not the document',
    async run(kit) {
      const type = t.list(t.string);
      const items = ['a'.repeat(300), 'b'.repeat(300)];
      const bytes = kit.bytes(type, [...items, 'c'.repeat(500)]);
      const outcome = await outcomeOf(kit.stream(type, { limits: { itemSize: 400 } }).read(chunked(bytes, 7)));
      expect(outcome.items).toEqual(items);
      expect(expectError(outcome, 'limit-exceeded').reason).toContain('limits.itemSize');
    },
  },
  {
    name: 'the callback for unknown members is told the index of the item',
    async run(kit) {
      const id = { type: t.int32, id: 1 };
      const typeOf = (fields: Parameters<typeof t.struct>[0]): typeof Book =>
        holder(t.list(t.struct(fields, { name: 'Item' }))) as never;
      const bytes = kit.bytes(typeOf({ Id: id, Extra: { ...id, id: 2 } }), {
        Value: [1, 2].map((Id) => ({ Id, Extra: 1 })),
      });
      const paths: string[] = [];
      await all(
        kit
          .stream(typeOf({ Id: id }), { at: 'Value', unknownMembers: ({ path }) => void paths.push(path) })
          .read(bytes),
      );
      expect(paths.map((path) => path.slice(0, 10))).toEqual(['$.Value[0]', '$.Value[1]']);
    },
  },
  {
    name: 'writing names the wrong item, and refuses a wrong count or envelope',
    async run(kit) {
      const stream = kit.stream(Book, { at: AT });
      const envelope = book([]);
      const wrong = await outcomeOf(stream.write(() => [...shapes(3), 5], { envelope }));
      expect(expectError(wrong, 'wrong-type').path).toBe('$.Page.Shapes[3]');
      for (const count of [0, 2, 4])
        expectError(await outcomeOf(stream.write(shapes(3), { envelope, count })), 'invalid-value');
      expectError(await outcomeOf(stream.write(shapes(3))), 'invalid-option');
      expectError(await outcomeOf(stream.write(shapes(3), { envelope: book(shapes(1)) })), 'invalid-option');
      const once = await outcomeOf(stream.write(shapes(3).values(), { envelope }));
      if (stream.needs) expect([expectError(once, 'invalid-option').path, once.items]).toEqual(['$.Page.Shapes', []]);
      else expect(once.error).toBeUndefined();
    },
  },
  {
    name: 'a signal that is none, and a stream that is locked, are refused',
    run(kit) {
      const signal = new AbortController() as never;
      expectRefusal(() => kit.stream(Shapes).read([], { signal }), 'invalid-option');
      expectRefusal(() => kit.stream(Shapes).write([], { signal }), 'invalid-option');
      const locked = new ReadableStream<Uint8Array>();
      locked.getReader();
      expectRefusal(() => kit.stream(Shapes).read(locked), 'invalid-option');
    },
  },
];
