import { defaultLimits } from '@polywire/core';
import { checkItemCount, splitItems } from '@polywire/core/adapter';
import { expect, test } from 'vitest';
import { failureOf } from './plain-json.js';

/** Reads a collection of `length` items of `size` bytes, with `after` more bytes behind it. Returns how far it got. */
function walk(reader, { length, size = 2, after = 0 }) {
  const tally = { read: 0, skimmed: 0, refused: false };
  const skim = () => {
    let rest = length - tally.read;
    return {
      get left() {
        return rest * size + after;
      },
      step: () => rest > 0 && (rest--, tally.skimmed++, true),
    };
  };
  try {
    for (; tally.read < length; tally.read++) checkItemCount(reader, tally.read, skim);
  } catch (error) {
    expect(error.reason).toContain('limits.items');
    tally.refused = true;
  }
  return tally;
}

const readerOf = (items) => ({ limits: { ...defaultLimits, items } });

test('a collection past the limit is refused long before the limit is read', () => {
  expect(walk(readerOf(1e5), { length: 1e5 + 1 })).toMatchObject({ refused: true, read: 2 ** 14 });
  expect(walk(readerOf(1e5), { length: 1e5 })).toMatchObject({ refused: false, read: 1e5 });
  expect(walk(readerOf(3), { length: 4 })).toEqual({ refused: true, read: 3, skimmed: 0 });
});

test('a collection that the document has no room to continue is hardly skimmed', () => {
  expect(walk(readerOf(1e6), { length: 1e5, size: 100 }).skimmed).toBe(256);
  expect(walk(readerOf(Infinity), { length: 1e5 }).skimmed).toBe(0);
});

test('all the skimming of one document is bounded by its size', () => {
  const reader = readerOf(1e5);
  const skimmed = Array.from({ length: 10 }, () => walk(reader, { length: 1e5 }).skimmed);
  expect(skimmed.filter(Boolean)).toHaveLength(2);
});

test.each([
  [' a\n\tb  c ', ' ', ['a', 'b', 'c']],
  [',,', ',', ['', '', '']],
  ['a::b:::', '::', ['a', 'b', ':']],
])('the items of %j are counted exactly', (text, separator, items) => {
  expect(splitItems(text, separator, readerOf(3).limits)).toEqual(items);
  expect(failureOf(() => splitItems(text, separator, readerOf(2).limits)).code).toBe('limit-exceeded');
});
