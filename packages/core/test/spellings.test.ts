import { defaultLimits } from '@polywire/core';
import { decimalFromParts, scalars } from '@polywire/core/adapter';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const policy = { limits: defaultLimits, allowLoss: [] };
const RUNS = { seed: 1, numRuns: 3000 };

test('a GUID has a hexadecimal digit or a hyphen in each place, and nothing else', () => {
  const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
  const units = Array.from({ length: 0x180 }, (_, code) => String.fromCharCode(code));
  for (const at of [0, 7, 8, 13, 18, 19, 23, 35]) {
    const taken = units.filter((unit) => scalars.guid.is(guid.slice(0, at) + unit + guid.slice(at + 1)));
    expect(taken.join('')).toBe(guid[at] === '-' ? '-' : '0123456789ABCDEFabcdef');
  }
  expect(scalars.guid.check(guid.toUpperCase(), policy)).toBe(guid);
  expect([`${guid}\n`, `${guid}0`, guid.slice(1)].filter(scalars.guid.is)).toEqual([]);
});

test('a date is spelled as the engine spells it, less its trailing zeros', () => {
  const date = fc.date({
    min: new Date('0001-01-01Z'),
    max: new Date('9999-12-31T23:59:59.999Z'),
    noInvalidDate: true,
  });
  const property = fc.property(date, fc.constantFrom(1, 10, 100, 1000), (any, unit) => {
    const value = new Date(Math.floor(any.getTime() / unit) * unit);
    const text = value.toISOString().replace(/\.?0{1,3}Z$/, 'Z');
    expect(scalars.date.format(value)).toBe(text);
    expect(scalars.date.parse(text, policy)).toEqual(value);
  });
  fc.assert(property, RUNS);
});

test.each(['2026-01-01T24:00:00Z', '2026-01-01T99:00:00Z', '2026-02-29T00:00:00Z', '0000-01-01T00:00:00Z'])(
  '%s is no date',
  (text) => expect(() => scalars.date.parse(text, policy)).toThrow(expect.objectContaining({ code: 'invalid-value' })),
);

test('a decimal has the same text whether its digits come as a number or a bigint', () => {
  const magnitude = fc.tuple(fc.maxSafeNat(), fc.nat(16)).map(([any, cut]) => Math.floor(any / 10 ** cut));
  const property = fc.property(fc.boolean(), magnitude, fc.nat(28), (negative, digits, scale) => {
    expect(`${decimalFromParts(negative, digits, scale)}`).toBe(`${decimalFromParts(negative, BigInt(digits), scale)}`);
  });
  const edges = [0, 1e8 - 1, 1e8, 9e15 - 1, Number.MAX_SAFE_INTEGER].map((edge) => [true, edge, 2]);
  fc.assert(property, { ...RUNS, examples: edges });
  expect(`${decimalFromParts(true, 5, 3)}`).toBe('-0.005');
});
