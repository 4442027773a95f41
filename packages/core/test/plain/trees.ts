import { PolywireError } from '@polywire/core';
import { plainFormat } from '@polywire/core/adapter';
import { expect } from 'vitest';

/** A format whose documents are the trees themselves. */
export function treeFormat(definition = {}) {
  return plainFormat({
    name: 'tree',
    mediaType: 'application/x-tree',
    data: 'object',
    parse: (tree) => tree,
    print: (tree) => tree,
    ...definition,
  });
}

/** Expects exactly this tree, in this order, and the value back from it. */
export function expectTree(codec, value, tree) {
  const written = codec.encode(value);
  expect(written).toStrictEqual(tree);
  expect(keysOf(written)).toEqual(keysOf(tree));
  expect(codec.decode(tree)).toStrictEqual(value);
}

function keysOf(tree) {
  if (typeof tree !== 'object' || tree === null) return [];
  return (tree instanceof Map ? [...tree] : Object.entries(tree)).map(([key, value]) => [key, keysOf(value)]);
}

export function failure(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(PolywireError);
    return error;
  }
  return expect.unreachable('Nothing was thrown');
}
