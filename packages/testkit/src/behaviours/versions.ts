import { define, field, migration, model, t } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, make } from '../kit.js';
import { holder } from './shapes.js';

const first = t.struct({ Name: { type: t.string, id: 1 }, Fax: { type: t.string, id: 2 } }, { name: 'Contact' });
const secondFields = { First: { type: t.string, id: 1 }, Last: { type: t.string, id: 2 } };

@model({
  version: 3,
  migrations: {
    1: migration(first, ({ Name }) => ({ First: Name.split(' ')[0], Last: Name.split(' ')[1] })),
    2: migration(t.struct(secondFields), ({ First, Last }) => ({ Names: [First, Last] })),
  },
})
class Contact {
  @field(t.int32, { id: 1 }) Visits = 7;
  @field(t.list(t.string), { id: 2 }) Names: string[] = [];
}

export const versions: Behaviour[] = [
  {
    name: 'old data opens through a chain of migrations',
    run(kit) {
      const expected = { Value: [make(Contact, { Names: ['a', 'b'] })] };
      const current = holder(t.list(Contact));
      const second = t.struct(secondFields, { name: 'Contact', version: 2 });
      expectSame(kit.carry({ Value: [{ Name: 'a b', Fax: '1' }] }, holder(t.list(first)), current), expected);
      expectSame(kit.carry({ Value: [{ First: 'a', Last: 'b' }] }, holder(t.list(second)), current), expected);
      kit.keeps(current, [expected]);
    },
  },
  {
    name: 'data of a newer version is refused, even where unknown members are ignored',
    run(kit) {
      const fourth = t.struct({ Visits: { type: t.string, id: 1 } }, { name: 'Contact', version: 4 });
      const error = expectRefusal(
        () => kit.carry({ Visits: 'many' }, fourth, Contact, { unknownMembers: 'ignore' }),
        'unsupported-version',
      );
      expect(error.message).toMatch(/version 4.*version 3/);
    },
  },
  {
    name: 'a subtype migrates its own members, and the base keeps its',
    run(kit) {
      const base = (): new () => { Id: number } =>
        define(
          class {
            Id = 0;
          },
          { name: 'Shape', abstract: true, fields: { Id: { type: t.int32, id: 1 } } },
        );
      const [OldShape, NewShape] = [base(), base()];
      @model({ id: 10, name: 'Disc' })
      class OldDisc extends OldShape {
        @field(t.int32, { id: 1 }) Diameter = 0;
      }
      const stored = t.struct({ Diameter: { type: t.int32, id: 1 } });
      @model({ id: 10, version: 2, migrations: { 1: migration(stored, (old) => ({ Radius: old.Diameter / 2 })) } })
      class Disc extends NewShape {
        @field(t.float64, { id: 1 }) Radius = 0;
      }
      const disc = make(Disc, { Id: 4, Radius: 1.5 });
      expectSame(kit.carry(make(OldDisc, { Id: 4, Diameter: 3 }), OldShape, NewShape), disc);
      kit.keeps(NewShape, [disc]);
    },
  },
];
