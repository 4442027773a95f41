import { type CodecOptions, define, type ModelOptions, t, type TypeLike } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, type Kit } from '../kit.js';

const LEVELS = 60;

/** Writes and reads as many levels as the limit allows, with two lists between one level and the next. */
function deepest(kit: Kit, model: ModelOptions, options?: CodecOptions, computed = false): void {
  class Tree {
    Rows: Tree[][] = [];
    Kind = 'Tree';
  }
  class Branch extends Tree {
    override Kind = 'Branch';
  }
  const Rows = { type: t.list(t.list(t.lazy(() => Tree))) as TypeLike<Tree[][]>, id: 1, computed };
  define(Tree, { ...(model as ModelOptions<Tree>), fields: { Rows, Kind: { type: t.string, id: 2 } } });
  define(Branch, { id: 10 });
  const above = (tree: Tree): Tree => Object.assign(new Branch(), { Rows: [[tree]] });
  let tree = new Tree();
  for (let level = 1; level < LEVELS; level++) tree = above(tree);

  const codec = kit.codec(Tree, { ...options, limits: { depth: LEVELS } });
  let levels = 0;
  for (let read: Tree | undefined = codec.decode(codec.encode(tree)); read; read = read.Rows[0]?.[0]) levels++;
  expect(levels).toBe(computed ? 1 : LEVELS);
  expectRefusal(() => codec.encode(above(tree)), 'limit-exceeded');
}

export const depth: Behaviour[] = [
  { name: 'with a named tag', needs: 'nested-lists', run: (kit) => deepest(kit, { discriminator: 'type' }) },
  {
    name: 'with a member as the discriminator',
    needs: 'nested-lists',
    run: (kit) => deepest(kit, { discriminator: 'Kind' }),
  },
  { name: 'in a computed member', needs: 'nested-lists', run: (kit) => deepest(kit, {}, {}, true) },
  { name: 'with references', needs: 'references', run: (kit) => deepest(kit, {}, { references: true }) },
];
