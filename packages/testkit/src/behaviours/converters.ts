import { define, override, t, type Type } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame } from '../kit.js';
import { held, holder } from './shapes.js';

const epochMilliseconds = t.convert(t.int64, {
  encode: (date: Date) => BigInt(date.getTime()),
  decode: (milliseconds) => new Date(Number(milliseconds)),
});

export const converters: Behaviour[] = [
  {
    name: 'a member or a whole codec stores a type as another',
    run(kit) {
      const date = new Date(1_700_000_000_123);
      expect(kit.carry({ Value: date }, holder(epochMilliseconds), holder(t.int64))).toEqual({
        Value: 1_700_000_000_123n,
      });
      const overrides = [override(t.date, { as: epochMilliseconds })];
      expect(kit.carry({ Value: [0n] }, holder(t.list(t.int64)), holder(t.list(t.date)), { overrides })).toEqual({
        Value: [new Date(0)],
      });
    },
  },
  {
    name: 'a wrapper class is stored as a scalar wherever it is used',
    run(kit) {
      class Sku {
        constructor(readonly code: string) {}
      }
      define(Sku, { as: t.convert(t.string, { encode: (sku: Sku) => sku.code, decode: (code) => new Sku(code) }) });
      expect(kit.carry({ Value: [new Sku('007')] }, holder(t.list(Sku)), holder(t.list(t.string)))).toEqual({
        Value: ['007'],
      });
      kit.keeps(holder(t.optional(Sku)), held(new Sku(''), undefined));
      if (!kit.cannot.includes('maps')) kit.keeps(holder(t.map(Sku, t.int32)), held(new Map([[new Sku('a'), 1]])));
      expectRefusal(() => kit.codec(holder(Sku)).encode({ Value: { code: 'a' } }), 'wrong-type', '$.Value');
    },
  },
  {
    name: 'an enum has its own names in documents',
    run(kit) {
      const state = t.enum(['inProgress', 'done'], { names: { inProgress: 'in_progress' } });
      expect(kit.carry({ Value: 'inProgress' }, holder(state), holder(t.string))).toEqual({ Value: 'in_progress' });
      expect(kit.carry({ Value: 'in_progress' }, holder(t.string), holder(state))).toEqual({ Value: 'inProgress' });
      expectRefusal(() => kit.carry({ Value: 'lost' }, holder(t.string), holder(state)), 'invalid-value', '$.Value');
    },
  },
  {
    name: 'a converter may use a codec itself',
    run(kit) {
      const inner = kit.codec(holder(t.list(t.string)));
      const echo = t.convert(t.string, {
        encode: (text: string) => inner.decode(inner.encode({ Value: ['pad', text] })).Value[1]!,
        decode: (text) => inner.decode(inner.encode({ Value: [text] })).Value[0]!,
      });
      kit.keeps(holder(t.list(echo)), held(['first', 'second', 'third']));
    },
  },
  {
    name: 'an object that is stored elsewhere is found by its key, and a dangling key is named',
    run(kit) {
      const users = new Map([[7, { id: 7 }]]);
      const user = t.reference(t.int32, { key: ({ id }: { id: number }) => id, resolve: (id) => users.get(id) });
      expectSame(kit.carry({ Value: { id: 7 } }, holder(user), holder(t.int32)), { Value: 7 });
      expect(kit.carry({ Value: 7 }, holder(t.int32), holder(user)).Value).toBe(users.get(7));
      expect(
        expectRefusal(() => kit.carry({ Value: 404 }, holder(t.int32), holder(user)), 'invalid-reference', '$.Value')
          .message,
      ).toContain('404');
    },
  },
  {
    name: 'a converter decides what a stored null stands for, also where the member is missing',
    needs: 'null',
    run(kit) {
      const Option = t.convert(t.nullable(t.string), {
        encode: (option: { value: string | null }) => option.value,
        decode: (value) => ({ value }),
      });
      const none = t.struct({}, { name: 'Holder' });
      const made = t.struct({ Value: { type: Option, id: 1 } }, { name: 'Holder', create: ({ Value }) => ({ Value }) });
      for (const type of [holder(Option), made]) expectSame(kit.carry({}, none, type), { Value: { value: null } });
      expectRefusal(
        () => kit.codec(holder(t.nullable(Option))).encode({ Value: { value: null } }),
        'data-loss',
        '$.Value',
      );
    },
  },
  {
    name: 'an error of a codec within a converter has its position in the outer document',
    run(kit) {
      const inner = kit.codec(holder(t.int32));
      const wrong = kit.codec(holder(t.list(t.string))).encode({ Value: ['x'] });
      const failing = (decode: () => unknown): Type =>
        t.struct({
          Pad: { type: t.string, id: 1 },
          Value: { type: t.convert(t.string, { encode: String, decode }), id: 2 },
        });
      const positions = [() => inner.decode(wrong), () => JSON.parse('')].map((decode) => {
        const codec = kit.codec(failing(decode));
        const document = codec.encode({ Pad: 'x'.repeat(200), Value: '' });
        const { line, column, offset } = expectRefusal(
          () => codec.decode(document),
          ['wrong-type', 'malformed', 'invalid-value', 'callback-failed'],
        );
        return [line, column, offset];
      });
      expect(positions[0]).toEqual(positions[1]);
    },
  },
];
