import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';
import { failureOf } from './models.js';

const LIMIT = 40_000;
const Empty = t.struct({}, { name: 'Empty' });
const Pairs = t.map(t.int32, t.int32);

test.each([
  ['numbers', t.list(t.int32), {}, '[…]', () => '1'],
  ['strings that look like more', t.list(t.string), {}, '[…]', () => String.raw`"\\\",],[\\"`],
  ['lists', t.list(t.list(t.int32)), {}, '[…]', () => '[1,2]'],
  ['comments', t.list(t.int32), { comments: true }, '[…]', () => '/* ,"] */ 1 // ,[\n'],
  ['a trailing comma', t.list(t.int32), { trailingCommas: true, comments: true }, '[…, /**/ ]', () => '1'],
  ['a list before others', t.list(t.list(t.int32)), {}, '[[…],[1],[2]]', () => '1'],
  ['a map', Pairs, {}, '{…}', (i) => `"${i}":1`],
  ['entries', Pairs, { maps: 'entries' }, '[…]', (i) => `{"Key":${i},"Value":1}`],
  ['bytes', t.bytes, { bytes: 'array' }, '[…]', () => '1'],
  ['dynamic content', t.dynamic, {}, '[…]', () => '{"a":1,"b":2}'],
  ['an ignored member', Empty, { unknownMembers: 'ignore' }, '{"more":[…]}', () => 'null'],
])('%s: read up to the limit, and refused early past it', (_name, type, options, frame, item) => {
  const codec = json(type, { ...options, limits: { items: LIMIT } });
  const documentOf = (length) => frame.replace('…', Array.from({ length }, (_, i) => item(i)).join());
  expect(codec.canDecode(documentOf(LIMIT))).toBe(true);

  const document = documentOf(LIMIT + 1);
  const { reason, line, column } = failureOf(() => codec.decode(document));
  expect(reason).toContain('limits.items');
  expect(line > 1 ? line / LIMIT : column / document.length).toBeLessThan(0.5);
});
