import { defaultLimits, define, t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

class Tree {
  children = [];
}
define(Tree, { fields: { children: t.list(Tree) } });

test.each([{ references: true }, { dialect: 'json-net', typeTags: 'all' }])(
  'the stack lasts to the depth limit with %o',
  (options) => {
    let tree = new Tree();
    for (let level = 1; level < defaultLimits.depth; level++) tree = Object.assign(new Tree(), { children: [tree] });
    const codec = json(Tree, options);
    const text = codec.encode(tree);
    expect(text.match(/"children"/g)).toHaveLength(defaultLimits.depth);
    expect(codec.encode(codec.decode(text))).toBe(text);
  },
);
