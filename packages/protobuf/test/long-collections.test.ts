import { t } from '@polywire/core';
import { protobuf } from '@polywire/protobuf';
import { expect, test } from 'vitest';
import { bytes, failure, one } from './support.js';

const LIMIT = 40_000;
const limits = { items: LIMIT };
const times = (length, item) => Array.from({ length }, (_, i) => item(i));
const pair = (type, options = {}) => t.struct({ v: { type, id: 1, ...options }, w: { type, id: 2, ...options } });

test.each([
  ['strings', t.list(t.string), {}, (length) => times(length, () => '\n')],
  ['varints', t.list(t.int32), { protobuf: { packed: false } }, (length) => times(length, () => 300)],
  ['packed varints', t.list(t.int32), { protobuf: { packed: true } }, (length) => times(length, () => 300)],
  ['packed doubles', t.list(t.float64), { protobuf: { packed: true } }, (length) => times(length, () => 1)],
  ['messages', t.list(one(t.int32)), {}, (length) => times(length, () => ({ v: 1 }))],
  ['a map', t.map(t.int32, t.int32), {}, (length) => new Map(times(length, (i) => [i, 1]))],
  ['dynamic content', t.dynamic, {}, (length) => times(length, () => ({ a: 1 }))],
])('%s: read up to the limit, and refused early past it', (_name, type, options, valueOf) => {
  const codec = protobuf(pair(type, options), { limits });
  const full = { v: valueOf(LIMIT), w: valueOf(2) };
  expect(codec.decode(codec.encode(full))).toEqual(full);

  const document = codec.encode({ v: valueOf(LIMIT + 1), w: valueOf(2) });
  const { reason, offset } = failure(() => codec.decode(document));
  expect(reason).toContain('limits.items');
  expect(offset).toBeLessThan(document.length / 2);
});

test('a fault far ahead in a long list is reported at its own place', () => {
  const document = bytes(`${'0a00'.repeat(LIMIT - 1)} 0a05 ${'00'.repeat(4)}`);
  const error = failure(() => protobuf(t.list(t.string), { limits }).decode(document));
  expect(error).toMatchObject({ code: 'malformed', path: `$[${LIMIT - 1}]`, offset: 2 * (LIMIT - 1) });
});

test('a message is merged from no more parts than the members limit', () => {
  const codec = protobuf(one(one(t.int32)), { limits: { members: 2 } });
  expect(codec.decode(bytes('0a00 0a020807'))).toEqual({ v: { v: 7 } });
  expect(failure(() => codec.decode(bytes('0a00'.repeat(5)))).reason).toContain('limits.members');
});

test('a packed run is refused before its items are built', () => {
  let built = 0;
  const counted = t.convert(t.int32, { encode: (value) => value, decode: (value) => (built++, value) });
  const codec = protobuf(one(t.list(counted), { protobuf: { packed: true } }), { limits });
  const document = codec.encode({ v: times(LIMIT + 1, () => 300) });
  expect(failure(() => codec.decode(document)).reason).toContain('limits.items');
  expect(built).toBeLessThan(LIMIT / 2);
});
