import fc from 'fast-check';
import { type Behaviour, expectSame, type Kit } from '../kit.js';
import { randomCase, type RandomCase } from '../random/case.js';

function forRandomModels(kit: Kit, run: (drawn: RandomCase) => void): void {
  const property = fc.property(fc.gen(), fc.context(), (draw, context) => {
    const drawn = randomCase(draw, kit);
    context.log(drawn.description);
    run(drawn);
  });
  // The drawn numbers mean nothing to a reader, and shrinking them is slow; the logged model is the report.
  fc.assert(property, { ...kit.random, endOnFailure: true });
}

export const randomModels: Behaviour[] = [
  {
    name: 'any mix of features keeps its values',
    run: (kit) => forRandomModels(kit, ({ root, value, options }) => kit.keeps(root, [value], options)),
  },
  {
    name: 'any mix of features opens from its previous version',
    run(kit) {
      forRandomModels(kit, ({ root, value, options, previousVersion }) => {
        const stored = kit.codec(root, { ...options, overrides: previousVersion }).encode(value);
        expectSame(kit.codec(root, options).decode(stored), value);
      });
    },
  },
  {
    name: 'any mix of features survives a program that knows fewer members',
    run(kit) {
      const unknownMembers = kit.cannot.includes('kept-members') ? undefined : 'keep';
      forRandomModels(kit, ({ root, value, options, fewerMembers }) => {
        const full = kit.codec(root, options);
        const older =
          options.references || !unknownMembers
            ? full
            : kit.codec(root, { ...options, overrides: fewerMembers, unknownMembers });
        expectSame(full.decode(older.encode(older.decode(full.encode(value)))), value);
      });
    },
  },
];
