import { expect } from 'vitest';
import { migration, t, type Type } from '@polywire/core';
import { type Behaviour, expectRefusal, expectSame } from '../kit.js';

const count = { type: t.int32, id: 1 };
const name = 'Patch';
const Counted = t.struct({ count }, { name });

export const into: Behaviour[] = [
  {
    name: 'members that the document lacks keep their values',
    needs: 'null',
    run(kit) {
      const Whole = t.struct(
        {
          count,
          note: { type: t.nullable(t.string), id: 2 },
          tags: { type: t.list(t.string), id: 3 },
          level: { type: t.int32, id: 4 },
          size: { type: t.int32, id: 5, default: 9 },
        },
        { name },
      );
      const before = { count: 0, note: 'keep', tags: ['a'], level: 3, size: 4 };
      const after = kit.codec(Whole).decode(kit.codec(Counted).encode({ count: 1 }), { into: { ...before } });
      expectSame(after, { ...before, count: 1 });
    },
  },
  {
    name: 'a flattened object that a factory makes anew keeps them too',
    run(kit) {
      const Inner = t.struct(
        { count, size: { type: t.int32, id: 2, default: 9 } },
        { create: (members) => ({ ...members }) },
      );
      const codec = kit.codec(t.struct({ inner: { type: Inner, flatten: true } }, { name }));
      const target = { inner: { count: 0, size: 4 } };
      expectSame(codec.decode(kit.codec(Counted).encode({ count: 1 }), { into: target }), {
        inner: { count: 1, size: 4 },
      });
    },
  },
  {
    name: 'a migration that would make up a missing member is refused',
    run(kit) {
      const size = { type: t.int32, id: 2, default: 9 };
      const migrations = { 1: migration(t.struct({ count, size }), (old) => old) };
      const codec = kit.codec(t.struct({ count, size }, { name, version: 2, versionMember: { id: 9 }, migrations }));
      const target = { count: 0, size: 4 };
      expectRefusal(() => codec.decode(kit.codec(Counted).encode({ count: 1 }), { into: target }), 'missing-member');
      expectSame(target, { count: 0, size: 4 });
    },
  },
  {
    name: 'with deep, the objects within are merged too, all or none',
    run(kit) {
      const size = { type: t.int32, id: 2 };
      const outer = (inner: Type, check?: (inner: unknown) => boolean): Type<{ inner: unknown }> =>
        t.struct({ inner: { type: inner, id: 1, check } }, { name: 'Outer' });
      const patch = kit.codec(outer(Counted)).encode({ inner: { count: 1 } });
      const Inner = t.struct({ count, size }, { name });
      const inner = { count: 0, size: 4 };
      const positive = kit.codec(outer(Inner, (value) => (value as typeof inner).count > 0));
      const refusing = kit.codec(outer(Inner, () => false));

      expectRefusal(() => refusing.decode(patch, { into: { inner }, deep: true }), 'check-failed', '$.inner');
      expectSame(inner, { count: 0, size: 4 });
      expect(positive.decode(patch, { into: { inner }, deep: true }).inner).toBe(inner);
      expectSame(inner, { count: 1, size: 4 });
    },
  },
];
