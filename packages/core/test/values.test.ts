import { DateOnly, DateTime, DateTimeOffset, Decimal, defaultLimits, TimeOnly, TimeSpan } from '@polywire/core';
import { dynamicNumber, guidFromBytes, guidToBytes, scalars } from '@polywire/core/adapter';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const policy = { limits: defaultLimits, allowLoss: [] };

describe('Decimal', () => {
  test.each([
    ['-12.50', '-12.50', -1250n, 2],
    ['+007.10', '7.10', 710n, 2],
    ['.5', '0.5', 5n, 1],
    ['1.5E+3', '1500', 1500n, 0],
    ['150e-5', '0.00150', 150n, 5],
    ['0e3', '0', 0n, 0],
    [1e21, '1000000000000000000000', 10n ** 21n, 0],
  ])('%s is %s', (given, text, coefficient, scale) => {
    const decimal = new Decimal(given);
    expect([String(decimal), decimal.coefficient, decimal.scale]).toEqual([text, coefficient, scale]);
    expect(String(Decimal.fromParts(coefficient, scale))).toBe(text);
  });

  test.each(['', '.', '1,5', '1 000', ' 1', '0x10', 'NaN', '1e999999999'])('refuses %j', (text) => {
    expect(() => new Decimal(text)).toThrow('Expected a decimal number');
  });
});

describe('dates and times', () => {
  test('a Date is spelled and read as the engine does, for any year', () => {
    const dates = fc.date({
      min: new Date('0001-01-01'),
      max: new Date('9999-12-31T23:59:59.999Z'),
      noInvalidDate: true,
    });
    const property = fc.property(dates, (date) => {
      const text = date.toISOString().replace(/\.?0*Z$/, 'Z');
      expect(scalars.date.format(date)).toBe(text);
      expect(String(DateTime.fromDate(date))).toBe(text);
      expect(scalars.date.parse(text, policy)).toEqual(date);
      expect(DateTime.parse(text).toDate()).toEqual(date);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('ticks count as in .NET', () => {
    expect(DateTime.parse('1970-01-01T00:00:00Z').ticks).toBe(621355968000000000n);
    expect(DateTime.parse('9999-12-31T23:59:59.9999999').ticks).toBe(3155378975999999999n);
    expect(DateTimeOffset.parse('1970-01-01T05:45:00+05:45').utcTicks).toBe(621355968000000000n);
    expect(DateOnly.parse('1970-01-01').dayNumber).toBe(719162);
    expect(TimeOnly.parse('00:00:01.5').ticks).toBe(15000000n);
  });

  test('the zone gives the kind', () => {
    const kinds = ['', 'Z', '-03:30'].map((zone) => DateTime.parse(`2024-02-29T01:02:03${zone}`));
    expect(kinds.map(({ kind, offsetMinutes }) => [kind, offsetMinutes])).toEqual([
      ['unspecified', 0],
      ['utc', 0],
      ['local', -210],
    ]);
  });

  test.each([
    '03/04/2026',
    '2026-02-29T00:00:00Z',
    '2026-13-01',
    '2026-01-01T24:00:00Z',
    '2026-01-01T00:00:60Z',
    '0000-01-01T00:00:00Z',
    '2026-01-01T00:00:00+15:00',
    '2026-01-01T00:00:00.12345678Z',
  ])('refuses the date %s', (text) =>
    expect(() => scalars.date.parse(text, policy)).toThrow(expect.objectContaining({ code: 'invalid-value' })),
  );

  test('a space may stand for the T, as RFC 3339 allows', () => {
    expect(scalars.date.parse('2024-02-29 13:45:30.123Z', policy)).toEqual(new Date('2024-02-29T13:45:30.123Z'));
  });

  test('a DateTimeOffset needs its offset', () => {
    expect(() => DateTimeOffset.parse('2026-01-01T00:00:00')).toThrow('with Z or an offset');
  });

  test.each([
    [0n, '00:00:00', 'PT0S'],
    [-936035000000n, '-1.02:00:03.5000000', '-P1DT2H3.5S'],
    [864000000000n, '1.00:00:00', 'P1D'],
    [1n, '00:00:00.0000001', 'PT0.0000001S'],
    [-(2n ** 63n), '-10675199.02:48:05.4775808', '-P10675199DT2H48M5.4775808S'],
  ])('a TimeSpan of %s ticks is %s and %s', (ticks, clock, iso) => {
    expect([String(new TimeSpan(ticks)), new TimeSpan(ticks).toISOString()]).toEqual([clock, iso]);
    expect([TimeSpan.parse(clock).ticks, TimeSpan.parse(iso).ticks]).toEqual([ticks, ticks]);
  });

  test.each(['P', 'PT', 'P1DT', '25:00:00', 'P99999999D'])('refuses the duration %s', (text) => {
    expect(() => TimeSpan.parse(text)).toThrow('Expected a duration');
  });
});

describe('numbers as text', () => {
  test('floats are laid out as .NET does', () => {
    expect([1e16, 1e17, 0.0001, 0.00001, -0, 5e-324].map(scalars.float64.format)).toEqual([
      '10000000000000000',
      '1E+17',
      '0.0001',
      '1E-05',
      '-0',
      '5E-324',
    ]);
    expect([0.1, 1e9, 3.4028235e38].map(Math.fround).map(scalars.float32.format)).toEqual([
      '0.1',
      '1E+09',
      '3.4028235E+38',
    ]);
  });

  test.each([
    ['float64', '1,5'],
    ['float64', '1e999'],
    ['float64', ''],
    ['float32', '1e39'],
    ['int32', '1.0'],
    ['int32', '0x1'],
    ['uint64', '-1'],
  ])('%s refuses %j', (name, text) =>
    expect(() => scalars[name].parse(text, policy)).toThrow(expect.objectContaining({ code: 'invalid-value' })),
  );

  test('a float64 with few places has the digits that the engine finds', () => {
    for (let places = 0; places <= 9; places++) {
      for (let digits = 1; digits < 1e17; digits = digits * 3 + 1) {
        const value = Number(`${digits}e-${places}`);
        if (value >= 1e-4) expect([value, -value].map(scalars.float64.format)).toEqual([`${value}`, `${-value}`]);
      }
    }
  });

  test('a number beyond the length limit is not even parsed', () => {
    expect(() => scalars.int64.parse('1'.repeat(1001), policy)).toThrow('limits.numberLength');
  });

  test('the exponent of a decimal counts as the digits that it stands for', () => {
    expect(String(scalars.decimal.parse('1e999', policy))).toHaveLength(1000);
    expect(() => scalars.decimal.parse('1e1000', policy)).toThrow('limits.numberLength');
    expect(() => scalars.decimal.parse('1e-6000', policy)).toThrow('limits.numberLength');
  });

  test('an untyped number becomes the simplest exact value', () => {
    const texts = ['1', '-0', '0.1', '0.0000001', '1e3', '9007199254740993', '1.50', '100000000000000000000'];
    expect(texts.map((text) => dynamicNumber(text, policy))).toStrictEqual([
      1,
      -0,
      0.1,
      1e-7,
      1000,
      9007199254740993n,
      new Decimal('1.50'),
      new Decimal('1e20'),
    ]);
  });
});

test('a GUID has two byte orders', () => {
  const guid = '00112233-4455-6677-8899-aabbccddeeff';
  for (const [order, hex] of [
    ['big-endian', '00112233445566778899aabbccddeeff'],
    ['dotnet', '33221100554477668899aabbccddeeff'],
  ]) {
    expect(Buffer.from(guidToBytes(guid, order)).toString('hex')).toBe(hex);
    expect(guidFromBytes(Buffer.from(`ff${hex}`, 'hex'), order, 1)).toBe(guid);
  }
});

test('a GUID takes only a hexadecimal digit or a hyphen at each place', () => {
  const guid = '0f8fad5b-d9cb-469f-a165-70867728950e';
  for (let at = 0; at < guid.length; at++) {
    const units = Array.from({ length: 0x200 }, (_, code) => String.fromCharCode(code));
    const taken = units.filter((unit) => scalars.guid.is(guid.slice(0, at) + unit + guid.slice(at + 1)));
    expect(taken.join('')).toBe(guid[at] === '-' ? '-' : '0123456789ABCDEFabcdef');
  }
  expect([guid.slice(1), `${guid}0`, `${guid}\n`].filter(scalars.guid.is)).toEqual([]);
});

test('base64 of any length is that of the platform', () => {
  const property = fc.property(fc.uint8Array({ maxLength: 1600, size: 'max' }), (bytes) => {
    expect(scalars.bytes.format(bytes)).toBe(Buffer.from(bytes).toString('base64'));
  });
  fc.assert(property, { seed: 1, numRuns: 300, examples: [[new Uint8Array()], [Uint8Array.of(255)]] });
});

test('a short text is the number that the engine reads, or is refused', () => {
  const policy = { limits: defaultLimits, allowLoss: [] };
  const text = fc.string({
    unit: fc.constantFrom(...'01234567890123456789-.'),
    minLength: 1,
    maxLength: 17,
    size: 'max',
  });
  const property = fc.property(text, (text) => {
    const parse = (name) => () => scalars[name].parse(text, policy);
    if (Number.isNaN(Number(text))) expect(parse('float64')).toThrow('Expected a number');
    else expect(parse('float64')()).toBe(Number(text));
    if (/^-?\d+$/.test(text)) expect(parse('int64')()).toBe(BigInt(text));
    else expect(parse('int64')).toThrow('Expected an int64');
  });
  fc.assert(property, { seed: 1, numRuns: 3000, examples: [['-0'], ['-'], ['.'], ['1.'], ['-.5']] });
});
