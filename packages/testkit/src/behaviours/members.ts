import { type Context, define, field, model, override, t } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { holder } from './shapes.js';

const text = (id: number): { type: typeof t.string; id: number } => ({ type: t.string, id });

@model()
class Account {
  @field(t.string, { id: 1 }) Name = '';
  @field(t.string, { id: 2 }) Secret = 'unset';
}

export const members: Behaviour[] = [
  {
    name: 'only declared members are stored, and a function by its name in a table',
    run(kit) {
      const easings = { linear: (x: number): number => x, square: (x: number): number => x * x };
      @model()
      class Tween {
        @field(t.named(easings), { id: 1 }) Ease = easings.linear;
        texture: unknown = 'not loaded';
      }
      const tween = make(Tween, { Ease: easings.square, texture: new WeakMap() });
      expect(kit.carry(tween, Tween, t.struct({ Ease: text(1) }, { name: 'Tween' }))).toEqual({ Ease: 'square' });
      expectSame(kit.carry(tween, Tween, Tween), make(Tween, { Ease: easings.square }));
      expectRefusal(() => kit.codec(Tween).encode(make(Tween, { Ease: Math.sqrt })), 'wrong-type', '$.Ease');
    },
  },
  {
    name: 'a declared default is left out if asked, and applied on read',
    run(kit) {
      const withDefault = t.struct(
        { Value: { type: t.int32, id: 1, default: 5, omitDefault: true } },
        { name: 'Holder' },
      );
      const optional = holder(t.optional(t.int32));
      expect(kit.carry({ Value: 5 }, withDefault, optional)).toEqual({});
      expect(kit.carry({ Value: 0 }, withDefault, optional)).toEqual({ Value: 0 });
      expect(kit.carry({ Value: undefined }, optional, withDefault)).toEqual({ Value: 5 });
    },
  },
  {
    name: 'false, zero, empty and null never come back as an initializer or a default',
    needs: 'null',
    run(kit) {
      @model()
      class Settings {
        @field(t.boolean, { id: 1 }) Enabled = true;
        @field(t.int32, { id: 2 }) Retries = 3;
        @field(t.list(t.string), { id: 3 }) Tags = ['a'];
        @field(t.nullable(t.string), { id: 4 }) Owner: string | null = 'o';
        @field(t.optional(t.string), { id: 5 }) Note: string | undefined = 'n';
        @field(t.nullable(t.string), { id: 6, default: 'd' }) Theme: string | null = 'd';
        @field(t.list(t.int32), { id: 7, default: () => [1] }) Ports = [1];
      }
      const cleared = make(Settings, {
        Enabled: false,
        Retries: 0,
        Tags: [],
        Owner: null,
        Note: undefined,
        Theme: null,
        Ports: [],
      });
      kit.keeps(Settings, [cleared, new Settings()]);
      kit.keeps(Settings, [cleared, new Settings()], { omitDefaults: true });
    },
  },
  {
    name: 'a required member must be there',
    run(kit) {
      const required = t.struct({ Value: { type: t.int32, id: 1, required: true } }, { name: 'Holder' });
      kit.keeps(required, [{ Value: 0 }]);
      expectRefusal(
        () => kit.carry({ Value: undefined }, holder(t.optional(t.int32)), required),
        'missing-member',
        '$.Value',
      );
      const inner = holder(t.int32);
      expectRefusal(
        () => kit.carry({ Value: undefined }, holder(t.optional(inner)), holder(inner)),
        'missing-member',
        '$.Value',
      );
    },
  },
  {
    name: 'a member is written only on its condition',
    run(kit) {
      const when = (account: Account, context: { admin?: unknown }): boolean => context.admin === account.Name;
      const codec = kit.codec(Account, { overrides: [override(Account, { fields: { Secret: { when } } })] });
      const account = make(Account, { Name: 'n', Secret: 's' });
      expect(codec.decode(codec.encode(account)).Secret).toBe('unset');
      expect(codec.decode(codec.encode(account, { context: { admin: 'n' } })).Secret).toBe('s');
    },
  },
  {
    name: 'one codec renames and hides members, and the model stays as it is',
    run(kit) {
      const account = make(Account, { Name: 'n', Secret: 's' });
      const view = kit.codec(Account, {
        overrides: [override(Account, { fields: { Name: { name: 'Login' }, Secret: false } })],
      });
      expect(view.encode(account)).toEqual(
        kit.codec(t.struct({ Login: text(1) }, { name: 'Account' })).encode({ Login: 'n' }),
      );
      kit.keeps(Account, [account]);
    },
  },
  {
    name: 'two views split an object over two documents, and merge it back',
    run(kit) {
      const account = make(Account, { Name: 'n', Secret: 's' });
      const open = kit.codec(Account, { overrides: [override(Account, { only: ['Name'] })] });
      const closed = kit.codec(Account, { overrides: [override(Account, { only: ['Secret'] })] });
      const into = open.decode(open.encode(account));
      expect(into.Secret).toBe('unset');
      expect(closed.decode(closed.encode(account), { into })).toBe(into);
      expectSame(into, account);
    },
  },
  {
    name: 'constant and computed members are written, and skipped on read',
    run(kit) {
      @model()
      class Square {
        @field(t.string, { id: 1, computed: true }) readonly Unit: string = 'cm';
        @field(t.int32, { id: 2 }) Side = 0;
        @field(t.int32, { id: 3, computed: true }) get Area(): number {
          return this.Side ** 2;
        }
      }
      const stored = t.struct(
        { Unit: text(1), Side: { type: t.int32, id: 2 }, Area: { type: t.int32, id: 3 } },
        { name: 'Square' },
      );
      expect(kit.carry(make(Square, { Side: 3 }), Square, stored)).toEqual({ Unit: 'cm', Side: 3, Area: 9 });
      expectSame(kit.carry({ Unit: 'm', Side: 2, Area: 99 }, stored, Square), make(Square, { Side: 2 }));
    },
  },
  {
    name: 'names in documents come from name or a policy; aliases and any letter case are read',
    run(kit) {
      const named = t.struct({
        mediaId: { ...text(1), name: 'media_id' },
        kind: { ...text(2), name: 'class' },
        URLValue: text(3),
      });
      const stored = t.struct({ media_id: text(1), class: text(2), urlValue: text(3) });
      expect(kit.codec(named, { naming: 'camelCase' }).encode({ mediaId: 'a', kind: 'b', URLValue: 'c' })).toEqual(
        kit.codec(stored).encode({ media_id: 'a', class: 'b', urlValue: 'c' }),
      );
      const aliased = t.struct({ Name: { ...text(1), aliases: ['<Name>k__BackingField'] } });
      expect(
        kit.carry({ '<Name>k__BackingField': 'n' }, t.struct({ '<Name>k__BackingField': text(1) }), aliased),
      ).toEqual({ Name: 'n' });
      expect(kit.carry({ NAME: 'n' }, t.struct({ NAME: text(1) }), aliased, { ignoreCase: true })).toEqual({
        Name: 'n',
      });
    },
  },
  {
    name: 'members named like those of Object.prototype are plain data',
    run(kit) {
      const type = t.struct({
        ['__proto__']: { type: holder(t.int32), id: 1 },
        constructor: { type: t.optional(t.string), id: 2 },
        toString: text(3),
      });
      kit.keeps(type, [
        JSON.parse('{"__proto__":{"Value":1},"toString":"s"}'),
        JSON.parse('{"__proto__":{"Value":0},"constructor":"c","toString":""}'),
      ]);
    },
  },
  {
    name: 'a nested object is flattened into its parent, with a prefix',
    run(kit) {
      @model()
      class Address {
        @field(t.string, { id: 1 }) City = '';
        @field(t.int32, { id: 2 }) Zip = 0;
      }
      @model()
      class Customer {
        @field(Address, { id: 10, flatten: 'Home' }) Home = new Address();
        @field(t.optional(Address), { id: 20, flatten: 'Work' }) Work?: Address;
      }
      const flat = t.struct({ HomeCity: text(11), HomeZip: { type: t.int32, id: 12 } }, { name: 'Customer' });
      const customer = make(Customer, { Home: make(Address, { City: 'Köln', Zip: 50667 }) });
      expect(kit.carry(customer, Customer, flat)).toEqual({ HomeCity: 'Köln', HomeZip: 50667 });
      expectSame(kit.carry({ HomeCity: 'Köln', HomeZip: 50667 }, flat, Customer), customer);
      kit.keeps(Customer, [make(Customer, { Work: new Address() })]);
    },
  },
  {
    name: 'statics and names that JavaScript or Polywire use too are only data',
    run(kit) {
      for (const kind of ['generic', 'lazy', 'scalar', 'optional', 'union']) {
        const Device = define(
          Object.assign(
            class Device {
              watts = 1;
            },
            { kind },
          ),
          { id: 1, fields: { watts: { type: t.int32, id: 1 } } },
        );
        const Room = t.struct({ main: { type: Device, flatten: true }, other: { type: t.union([Device]), id: 2 } });
        kit.keeps(Room, [{ main: make(Device, { watts: 2 }), other: make(Device, { watts: 3 }) }]);
      }
      const Word = t.enum(['constructor', 'toString', 'other'], { names: { other: 'Other' } as never });
      kit.keeps(t.struct({ word: { type: Word, id: 1 } }), [{ word: 'constructor' }, { word: 'toString' }]);
    },
  },
  {
    name: 'an object of an unrelated class is refused without advice that cannot help',
    run(kit) {
      class Row {
        Name = 'n';
      }
      for (const asDeclared of [true, false]) {
        const error = expectRefusal(
          () => kit.codec(Account, { asDeclared }).encode(new Row() as never),
          ['wrong-type', 'unknown-subtype'],
        );
        expect(error.message).not.toContain('asDeclared');
      }
    },
  },
  {
    name: 'a member can be closed to reading by call',
    run(kit) {
      class User {
        Name = '';
        Role = 'guest';
      }
      const Role = { type: t.string, id: 2, aliases: ['Rank'], readWhen: ({ admin }: Context) => admin === true };
      define(User, { fields: { Name: { type: t.string, id: 1 }, Role } });
      const document = kit.codec(User).encode(make(User, { Name: 'n', Role: 'root' }));
      expect(kit.codec(User).decode(document, { context: { admin: true } }).Role).toBe('root');
      expectRefusal(() => kit.codec(User).decode(document), 'unknown-member', '$.Role');
      expectSame(
        kit.codec(User, { unknownMembers: 'ignore', missingMembers: 'error' }).decode(document),
        make(User, { Name: 'n' }),
      );
    },
  },
];
