import { DateTime, DateTimeOffset, Decimal, migration, t, TimeSpan } from '@polywire/core';
import { json } from '@polywire/json';
import { describe, expect, test } from 'vitest';
import { expectDocument, failureOf, refusal } from './models.js';

const Color = t.enum({ Red: 1, Blue: 2 });
const contract = { dialect: 'data-contract' };

describe('by default', () => {
  test.each([
    ['int64', t.int64, 9007199254740993n, '9007199254740993'],
    ['decimal', t.decimal, new Decimal('-12.50'), '-12.50'],
    ['float32', t.float32, Math.fround(0.1), '0.1'],
    ['floats', t.list(t.float64), [-0, 0, 1e-5, NaN, -Infinity], '[-0,0,1E-05,"NaN","-Infinity"]'],
    [
      'ticks',
      t.dateTimeOffset,
      DateTimeOffset.parse('2026-03-04T05:06:07.1234567+05:45'),
      '"2026-03-04T05:06:07.1234567+05:45"',
    ],
    ['enums', t.tuple(Color, t.enum(['a'])), [2, 'a'], '[2,"a"]'],
    ['nested lists', t.list(t.nullable(t.list(t.nullable(t.int32)))), [[], null, [null, 1]], '[[],null,[null,1]]'],
    [
      'maps',
      t.map(t.string, t.int32),
      new Map([
        ['__proto__', 1],
        ['1', 2],
        ['$id', 3],
      ]),
      '{"__proto__":1,"1":2,"$id":3}',
    ],
    ['enum keys', t.map(Color, t.boolean), new Map([[1, true]]), '{"Red":true}'],
    ['stacks', t.stack(t.int32), [1, 2], '[2,1]'],
    [
      'tuples',
      t.tuple(t.struct({ bundled: t.boolean }), t.list(t.string)),
      [{ bundled: true }, ['Off']],
      '[{"bundled":true},["Off"]]',
    ],
    ['separated lists', t.separated(t.int32, ','), [1, 2], '"1,2"'],
  ])('%s are stored as System.Text.Json stores them', (_, type, value, document) =>
    expectDocument(type, value, document),
  );
});

describe('data contracts', () => {
  test.each([
    ['bytes', t.bytes, Uint8Array.of(0, 255), '[0,255]'],
    ['maps', t.map(t.int32, t.string), new Map([[1, 'a']]), '[{"Key":1,"Value":"a"}]'],
    ['stacks', t.stack(t.int32), [1, 2], '{"_array":[1,2],"_size":2,"_version":0}'],
    ['durations', t.timeSpan, TimeSpan.parse('1.02:00:00'), '"P1DT2H"'],
    ['dates', t.date, new Date(-5), '"\\/Date(-5)\\/"'],
    ['local times', t.dateTime, DateTime.parse('1970-01-01T00:00:00-03:30'), '"\\/Date(12600000-0330)\\/"'],
    [
      'offsets',
      t.dateTimeOffset,
      DateTimeOffset.parse('1970-01-01T01:00:00+01:00'),
      '{"DateTime":"\\/Date(0)\\/","OffsetMinutes":60}',
    ],
  ])('have their own form for %s', (_, type, value, document) => expectDocument(type, value, document, contract));

  test('cut ticks only when the caller allows it', () => {
    const [codec, time] = [json(t.dateTime, contract), DateTime.parse('1970-01-01T00:00:00.0015Z')];
    expect(failureOf(() => codec.encode(time)).code).toBe('data-loss');
    expect(codec.encode(time, { allowLoss: ['sub-milliseconds'] })).toBe('"\\/Date(1)\\/"');
  });

  test('have entries whose members come in any order, but never go missing', () => {
    const map = t.map(t.int32, t.string);
    expect(json(map, contract).decode('[{"Value":"a","Key":1}]')).toEqual(new Map([[1, 'a']]));
    for (const entry of ['{"Key":1}', '{"Value":"a"}'])
      expect(refusal(map, `[${entry}]`, contract).code).toBe('missing-member');
    expect(refusal(t.stack(t.int32), '{"_array":[1],"_size":2}', contract).code).toBe('invalid-value');
  });
});

test('a field or a type chooses its own forms and place', () => {
  const type = t.struct({
    a: Color,
    b: { type: t.list(Color), json: { enums: 'name' } },
    c: { type: t.annotate(t.int64, { json: { quotedNumbers: 'write' } }), json: { order: -1 } },
  });
  expectDocument(type, { a: 1, b: [2], c: 3n }, '{"c":"3","a":1,"b":["Blue"]}');
});

test('numbers in strings are read by option', () => {
  expect(json(t.list(t.int32), { quotedNumbers: 'read' }).decode('["1",2]')).toEqual([1, 2]);
  expect(refusal(t.float64, '"1.5"').code).toBe('wrong-type');
  expect(refusal(t.float64, '"1,5"', { quotedNumbers: 'read' }).code).toBe('invalid-value');
});

test('a null is left out only where its absence can mean nothing else', () => {
  const text = t.nullable(t.string);
  const type = t.struct({ a: text, b: t.optional(text), c: { type: text, default: 'x' } });
  expectDocument(type, { a: null, b: null, c: null }, '{"b":null,"c":null}', { omitNulls: true });
});

test('members are renamed, flattened and left out as the model says', () => {
  const type = t.struct({
    Hidden: { type: t.boolean, default: true, omitDefault: true },
    MediaId: t.int32,
    Home: { type: t.struct({ City: t.string }), flatten: 'home_' },
  });
  const value = { Hidden: true, MediaId: 1, Home: { City: 'x' } };
  expectDocument(type, value, '{"media_id":1,"home_city":"x"}', { naming: 'snake_case' });
});

test('a document without a version is migrated', () => {
  const migrations = { 1: migration(t.struct({ n: t.int32 }), ({ n }) => ({ count: n })) };
  const codec = json(t.struct({ count: t.int32 }, { version: 2, migrations }));
  expect(JSON.parse(codec.encode(codec.decode('{"n":3}')))).toEqual({ $version: 2, count: 3 });
});

test('a tuple has exactly its items', () => {
  for (const document of ['[1]', '[1,2,3]'])
    expect(refusal(t.tuple(t.int32, t.int32), document).code).toBe('wrong-type');
});

test('a whole number keeps every digit up to the ends of its range, and is refused beyond them', () => {
  const [signed, unsigned] = [json(t.int64), json(t.uint64)];
  for (let bits = 0n; bits <= 64n; bits++) {
    const value = 2n ** bits - 1n;
    expect(unsigned.decode(`${value}`)).toBe(value);
    if (bits < 64n) expect(signed.decode(`-${value + 1n}`)).toBe(-value - 1n);
  }
  for (const text of [`${2n ** 64n}`, '9'.repeat(20), `1${'0'.repeat(20)}`, '-1', '1.5'])
    expect(() => unsigned.decode(text)).toThrow(expect.objectContaining({ code: 'invalid-value' }));
  expect(() => signed.decode(`${2n ** 63n}`)).toThrow(expect.objectContaining({ code: 'invalid-value' }));
  expect(() => signed.decode('012')).toThrow(expect.objectContaining({ code: 'malformed' }));
});
