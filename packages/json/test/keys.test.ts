import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { expect, test } from 'vitest';

const Boxed = t.convert(t.int32, { encode: (box) => box.n, decode: (n) => ({ n }) });

test.each([
  [t.decimal, '10', '10.00', '1'],
  [t.date, '2020-01-01T01:00:00+01:00', '2020-01-01T00:00:00Z', '2020-01-01T01:00:00Z'],
  [t.bytes, 'AA==', 'AA==', 'AQ=='],
  [Boxed, '1', '01', '2'],
])('a key that equals an earlier one is refused (%#)', (key, first, same, other) => {
  const codec = json(t.map(key, t.int32));
  expect(codec.decode(`{"${first}":1,"${other}":2}`).size).toBe(2);
  expect(() => codec.decode(`{"${first}":1,"${same}":2}`)).toThrow(/as a key twice/);
});
