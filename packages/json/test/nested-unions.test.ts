import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

const [A, B, C] = ['a', 'b', 'c'].map((key) => t.struct({ [key]: t.int32 }, { name: key.toUpperCase() }));
const tagged = { discriminator: 'type' };

test.each([
  ['by shape', t.union(t.union(A, B), C), '{"a":1}', '{"c":1}', '{"a":1}', '{"$branch":2,"$value":{"c":1}}'],
  [
    'tagged outside',
    t.union([t.union(A, B), C], tagged),
    '{"type":"A","a":1}',
    '{"type":"C","c":1}',
    '{"a":1}',
    '{"$branch":2,"$value":{"type":"C","c":1}}',
  ],
  [
    'tagged inside',
    t.union(t.union([A, B], tagged), t.union([C], tagged)),
    '{"type":"A","a":1}',
    '{"type":"C","c":1}',
    '{"type":"A","a":1}',
    '{"$branch":2,"$value":{"type":"C","c":1}}',
  ],
])('nested unions %s are written flat, and the nested form is still read', (_name, type, a, c, nestedA, nestedC) => {
  const codec = json(type);
  expect([codec.encode({ a: 1 }), codec.encode({ c: 1 })]).toEqual([a, c]);
  expect([a, c, nestedA, nestedC].map((text) => codec.decode(text))).toEqual([{ a: 1 }, { c: 1 }, { a: 1 }, { c: 1 }]);
});

test('they stay nested where only the branch tells their objects apart', () => {
  const Twin = t.struct({ a: t.string }, { name: 'Twin' });
  expect(json(t.union(t.union(A, B), Twin)).encode({ a: 'x' })).toBe('{"$branch":2,"$value":{"a":"x"}}');
});

test('a union that lists itself is a fault of the model', () => {
  const Loop = t.union(
    t.string,
    t.lazy(() => Loop),
  );
  expect(() => json(Loop)).toThrow(/can contain itself only/);
});
