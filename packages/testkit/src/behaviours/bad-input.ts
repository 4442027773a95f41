import { field, type Infer, model, PolywireError, t, type TypeLike } from '@polywire/core';
import fc from 'fast-check';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, type Kit } from '../kit.js';
import { randomCase } from '../random/case.js';
import { pick } from '../random/draw.js';
import { mutate } from '../random/mutate.js';
import { holder, Shape } from './shapes.js';

@model()
class Link {
  @field(t.optional(t.lazy(() => Link)), { id: 1 }) Next?: Link;
}

function chain(length: number): Link {
  let link = new Link();
  for (let i = 1; i < length; i++) link = Object.assign(new Link(), { Next: link });
  return link;
}

const unfit: [TypeLike, unknown][] = [
  [t.int32, 2 ** 31],
  [t.int32, 1.5],
  [t.int32, '1'],
  [t.uint8, -1],
  [t.int64, 1],
  [t.int64, 2n ** 63n],
  [t.float32, 1 / 3],
  [t.float64, 1n],
  [t.decimal, 1.5],
  [t.string, null],
  [t.string, undefined],
  [t.boolean, 0],
  [t.guid, 'not a guid'],
  [t.date, new Date(NaN)],
  [t.bytes, [1]],
  [t.enum(['a']), 'b'],
  [t.list(t.int32), new Set()],
  [Shape, { Id: 1 }],
  [Shape, null],
];

export const badInput: Behaviour[] = [
  {
    name: 'a value that does not fit its type is refused on write, with its path',
    run(kit) {
      for (const [type, Value] of unfit) {
        const write = (): unknown => kit.codec(holder(t.list(holder(type)))).encode({ Value: [{ Value }] });
        expectRefusal(write, ['wrong-type', 'invalid-value', 'data-loss'], '$.Value[0].Value');
      }
    },
  },
  {
    name: 'a stored value that does not fit its type is refused on read, with its path',
    run(kit) {
      const mismatches: [TypeLike, unknown, TypeLike][] = [
        [t.string, 'x', t.int32],
        [t.string, 'x', t.boolean],
        [t.int32, 300, t.uint8],
        [t.int64, 2n ** 40n, t.int32],
        [t.float64, 1.5, t.int32],
        [t.int32, 7, t.enum({ Only: 1 })],
        [t.int32, 7, holder(t.int32)],
      ];
      for (const [from, Value, to] of mismatches) {
        const read = (): unknown => kit.carry({ Value: { Value } }, holder(holder(from)), holder(holder(to)));
        expectRefusal(read, ['wrong-type', 'invalid-value', 'malformed'], '$.Value.Value');
      }
    },
  },
  {
    name: 'what is no document at all is refused',
    run(kit) {
      for (const data of [undefined, null, 7, Symbol('s')])
        expectRefusal(() => kit.codec(Shape).decode(data), ['wrong-type', 'malformed']);
    },
  },
  {
    name: 'nesting and item counts stop at their limits',
    run(kit) {
      const depth = { limits: { depth: 20 } };
      kit.keeps(Link, [chain(10)], depth);
      expectRefusal(() => kit.codec(Link, depth).encode(chain(40)), 'limit-exceeded');
      expectRefusal(() => kit.carry(chain(40), Link, Link, depth), 'limit-exceeded');
      expectRefusal(() => kit.codec(Link, { limits: { depth: Infinity } }).encode(chain(50_000)), 'limit-exceeded');
      const list = holder(t.list(t.int32));
      expect(kit.carry({ Value: [1, 2, 3] }, list, list, { limits: { items: 3 } }).Value).toHaveLength(3);
      expectRefusal(() => kit.carry({ Value: [1, 2, 3, 4] }, list, list, { limits: { items: 3 } }), 'limit-exceeded');
    },
  },
  {
    name: 'the values limit bounds the sum of all members and items',
    run(kit) {
      const Row = t.struct(
        {
          Id: { type: t.int32, id: 1 },
          Cells: { type: t.list(t.int32), id: 2 },
          Tags: { type: t.separated(t.string, ','), id: 3 },
        },
        { name: 'Row' },
      );
      const Value = [1, 2].map((Id) => ({ Id, Cells: [1, 2, 3], Tags: ['a', 'b'] }));
      expectValues(kit, holder(t.list(Row)), { Value }, 1 + 2 * (1 + 3 + 3 + 2));
      expectValues(kit, Link, chain(10), 10);
    },
  },
  {
    name: 'the values limit counts the entries of maps',
    needs: 'maps',
    run: (kit) => expectValues(kit, holder(t.record(t.int32)), { Value: { a: 1, b: 2, c: 3 } }, 1 + 3),
  },
  {
    name: 'the values limit counts dynamic content, together with the rest',
    needs: 'dynamic',
    run(kit) {
      const Value = [{ a: [1, 2], b: 'c' }, [[true], 'd']];
      expectValues(kit, holder(t.list(t.dynamic)), { Value }, 1 + 2 + 4 + 3);
    },
  },
  {
    name: 'a damaged or cut-off document gives a value or a PolywireError',
    run(kit) {
      const property = fc.property(fc.gen(), (draw) => {
        const { root, value, options } = randomCase(draw, kit);
        const codec = kit.codec(root, {
          ...options,
          unknownMembers: pick(draw, ['error', 'ignore'] as const),
        });
        const document = codec.encode(value);
        for (let i = 0; i < 20; i++) {
          try {
            codec.decode(mutate(draw, document));
          } catch (error) {
            expect(error).toBeInstanceOf(PolywireError);
            // These models have no callback that throws, so this code would be hiding a crash of the reader.
            expect((error as PolywireError).code, (error as Error).message).not.toBe('callback-failed');
          }
        }
      });
      fc.assert(property, { ...kit.random, endOnFailure: true });
    },
  },
];

/** Expects the value to be read under a limit of `count`, again and again, and refused under a lower one. */
function expectValues<X extends TypeLike>(kit: Kit, type: X, value: Infer<X>, count: number): void {
  kit.keeps(type, [value, value], { limits: { values: count } });
  const error = expectRefusal(() => kit.carry(value, type, type, { limits: { values: count - 1 } }), 'limit-exceeded');
  expect(error.reason).toContain('limits.values');
}
