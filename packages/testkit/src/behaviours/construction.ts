import { Decimal, define, field, model, t } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { held, holder } from './shapes.js';

export const construction: Behaviour[] = [
  {
    name: 'a frozen class is made through its constructor, which may refuse',
    run(kit) {
      @model<Money>({ create: ({ Amount, Currency }) => new Money(Amount, Currency) })
      class Money {
        @field(t.decimal, { id: 1 }) readonly Amount: Decimal;
        @field(t.string, { id: 2 }) readonly Currency: string;
        constructor(amount: Decimal, currency: string) {
          if (currency.length !== 3) throw new RangeError('three letters');
          this.Amount = amount;
          this.Currency = currency;
          Object.freeze(this);
        }
      }
      const money = new Money(new Decimal('1.50'), 'EUR');
      const copy = kit.carry({ Value: money }, holder(Money), holder(Money)).Value;
      expectSame(copy, money);
      expect(Object.isFrozen(copy)).toBe(true);

      const loose = t.struct(
        { Amount: { type: t.decimal, id: 1 }, Currency: { type: t.string, id: 2 } },
        { name: 'Money' },
      );
      const read = (): unknown =>
        kit.carry({ Value: { Amount: money.Amount, Currency: 'E' } }, holder(loose), holder(Money));
      expect(expectRefusal(read, 'callback-failed', '$.Value').cause).toBeInstanceOf(RangeError);
    },
  },
  {
    name: 'private members are stored',
    run(kit) {
      @model()
      class Counter {
        @field(t.int32, { id: 1 }) #count = 0;
        next(): number {
          return ++this.#count;
        }
      }
      const counter = new Counter();
      counter.next();
      expect(kit.carry(counter, Counter, Counter).next()).toBe(2);
    },
  },
  {
    name: 'a factory gets the context of the call, and the members it leaves are assigned',
    run(kit) {
      @model<Sprite>({ create: ({ Name }, context) => new Sprite(Name, String(context.device)) })
      class Sprite {
        @field(t.string, { id: 1 }) readonly Name: string;
        @field(t.int32, { id: 2 }) Layer = 0;
        readonly texture: string;
        constructor(name: string, device: string) {
          this.Name = name;
          this.texture = `${name} on ${device}`;
        }
      }
      const codec = kit.codec(Sprite);
      const document = codec.encode(Object.assign(new Sprite('hero', 'first'), { Layer: 3 }));
      expect({ ...codec.decode(document, { context: { device: 'second' } }) }).toEqual({
        Name: 'hero',
        Layer: 3,
        texture: 'hero on second',
      });
    },
  },
  {
    name: 'neither the value nor the document is changed, and results share nothing with them',
    run(kit) {
      const codec = kit.codec(t.struct({ Items: { type: t.stack(t.int32), id: 1 }, Data: { type: t.bytes, id: 2 } }));
      const document = codec.encode(
        Object.freeze({ Items: Object.freeze([1, 2]) as number[], Data: Uint8Array.of(1, 2) }),
      );
      const before = document instanceof Uint8Array ? [...document] : undefined;
      codec.encode({ Items: [7, 8, 9], Data: Uint8Array.of(9, 9, 9) });
      codec.decode(document).Data.fill(0);
      if (before) expect([...(document as Uint8Array)]).toEqual(before);
      expectSame(codec.decode(document), { Items: [1, 2], Data: Uint8Array.of(1, 2) });
    },
  },
  {
    name: 'a class from another library, and one that extends it, are modelled from outside',
    run(kit) {
      class Vector {
        private x = 0;
        getX(): number {
          return this.x;
        }
        setX(x: number): this {
          this.x = x;
          return this;
        }
      }
      class Labelled extends Vector {
        label = '';
      }
      define(Labelled, { id: 10, fields: { label: { type: t.string, id: 1 } } });
      define(Vector, {
        fields: {
          X: { type: t.float64, id: 1, get: (v: Vector) => v.getX(), set: (v: Vector, x: number) => void v.setX(x) },
        },
      });
      kit.keeps(holder(Vector), held(new Vector().setX(1), make(Labelled, { label: 'l' }).setX(2)));
    },
  },
  {
    name: 'hooks run once, the base first',
    run(kit) {
      const calls: string[] = [];
      @model({ beforeWrite: () => void calls.push('write base'), afterRead: () => void calls.push('read base') })
      class Base {}
      @model<Total>({
        id: 10,
        beforeWrite: (total) => void (total.Sum = calls.push('write')),
        afterRead: (total) => void calls.push(`read ${total.Sum}`),
      })
      class Total extends Base {
        @field(t.int32, { id: 1 }) Sum = 0;
      }
      kit.carry(new Total(), Base, Base);
      expect(calls).toEqual(['write base', 'write', 'read base', 'read 2']);
    },
  },
  {
    name: 'a check on a member or an object runs both ways, and its failure has the path',
    run(kit) {
      const From = { type: t.int32, id: 1 };
      const To = { type: t.int32, id: 2 };
      const ordered = {
        '~standard': {
          validate(value: unknown) {
            const range = value as { From: number; To: number };
            return range.From <= range.To ? { value } : { issues: [{ message: 'ends too early', path: ['To'] }] };
          },
        },
      };
      const loose = holder(t.list(t.struct({ From, To }, { name: 'Range' })));
      const strict = holder(
        t.list(
          t.struct(
            { From: { ...From, check: (n: number) => n > 0 || 'not positive' }, To },
            { name: 'Range', check: ordered },
          ),
        ),
      );
      kit.keeps(strict, held([{ From: 1, To: 2 }]));
      for (const [range, path, message] of [
        [{ From: 0, To: 2 }, '$.Value[0].From', 'not positive'],
        [{ From: 3, To: 2 }, '$.Value[0].To', 'ends too early'],
      ] as const) {
        expect(expectRefusal(() => kit.codec(strict).encode({ Value: [range] }), 'check-failed', path).reason).toBe(
          message,
        );
        expect(expectRefusal(() => kit.carry({ Value: [range] }, loose, strict), 'check-failed', path).reason).toBe(
          message,
        );
      }
    },
  },
];
