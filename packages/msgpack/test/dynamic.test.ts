import { DateTime, Decimal, t } from '@polywire/core';
import { Extension, msgpack } from '@polywire/msgpack';
import fc from 'fast-check';
import library from 'msgpackr/index-no-eval';
import { expect, test } from 'vitest';
import { bytes, expectWire, failureOf, hex, refusalOf } from './support.js';

const codec = msgpack(t.dynamic);

test.each([
  ['plain content', { a: [1, -1, 0.5, 'x', true, null] }, "81 'a' 96 01 ff cb 3fe0000000000000 'x' c3 c0"],
  ['bigints at full width', [1n, 2n ** 63n], '92 d3 0000000000000001 cf 8000000000000000'],
  [
    'large integers',
    [2 ** 32 - 1, 2 ** 32, -(2 ** 32), 2n ** 32n],
    '94 ce ffffffff cf 0000000100000000 d3 ffffffff00000000 d3 0000000100000000',
  ],
  ['a float too large to be exact', [2 ** 53], '91 cb 4340000000000000'],
  ['-0 and NaN', [-0, NaN], '92 cb 8000000000000000 cb fff8000000000000'],
  ['__proto__', JSON.parse('{"__proto__":1}'), "81 '__proto__' 01"],
  [
    'keys that are not strings',
    new Map([
      [1, 2],
      ['1', 3],
    ]),
    "82 01 02 '1' 03",
  ],
  ['a byte-order mark', [`\ufeff${'a'.repeat(70)}`], `91 d9 49 efbbbf ${'61'.repeat(70)}`],
  ['a Date', [new Date(1000)], '91 d6 ff 00000001'],
  ['ticks', DateTime.parse('1970-01-01T00:00:00.0000001Z'), 'd7 ff 0000019000000000'],
  ['nanoseconds', new Extension(-1, bytes('0000000400000000')), 'd7 ff 0000000400000000'],
  ['the year 0', new Extension(-1, bytes('00000000 fffffff1868b8400')), 'c7 0c ff 00000000 fffffff1868b8400'],
  ['an empty extension', new Extension(5, bytes('')), 'c7 00 05'],
  [
    "msgpackr's own extension types",
    [new Extension(0x72, bytes('40')), new Extension(98, bytes('010203'))],
    '92 d4 72 40 c7 03 62 010203',
  ],
])('holds %s', (_name, value, document) => expectWire(codec, value, document));

test('constructor and toJSON are ordinary keys', () => {
  expect(hex(codec.encode({ constructor: 1, toJSON: 2 }))).toBe(hex(bytes("82 'constructor' 01 'toJSON' 02")));
});

test('msgpackr and the exact coder agree on plain content', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
    const alone = codec.encode([value]).subarray(1);
    // An extension beside the value keeps msgpackr away from both.
    const beside = codec.encode([new Extension(1, bytes('01')), value]);
    expect(hex(beside.subarray(4))).toBe(hex(alone));
    expect(codec.decode(beside)[1]).toEqual(value);
    expect(codec.decode(alone)).toEqual(value);
  });
  fc.assert(property, { seed: Number(process.env.POLYWIRE_SEED ?? 1), numRuns: 500 });
});

test("an application's own msgpackr extensions change nothing", () => {
  library.addExtension({ Class: Object, type: 7, pack: () => bytes('00'), unpack: () => 'theirs' });
  expectWire(codec, [{ a: 1 }], "91 81 'a' 01");
  expectWire(codec, [new Extension(7, bytes('01'))], '91 d4 07 01');
});

test('a repeated key is refused, in small and in large maps', () => {
  const others = Array.from({ length: 20 }, (_, i) => `'k${i}' 00`).join(' ');
  for (const document of ["82 'a' 01 'a' 02", `de 00 16 'a' 01 ${others} 'a' 02`]) {
    expect(refusalOf(codec, document)).toMatchObject({ code: 'duplicate-member', path: '$.a' });
  }
});

test('limits hold', () => {
  const limited = msgpack(t.dynamic, { limits: { depth: 2, items: 2 } });
  expect(refusalOf(limited, "81 'a' 91 90")).toMatchObject({ code: 'limit-exceeded', path: '$.a[0]', offset: 4 });
  expect(refusalOf(limited, '93 01 02 03').code).toBe('limit-exceeded');
  expect(refusalOf(limited, '92 d4 01 01 91 90').code).toBe('limit-exceeded');
});

test('a value without a form of its own is a loss', () => {
  expect(failureOf(() => codec.encode([new Decimal('1.0')]))).toMatchObject({ code: 'data-loss', path: '$[0]' });
  expect(failureOf(() => codec.encode({ a: undefined }))).toMatchObject({ code: 'wrong-type', path: '$.a' });
});

test('an invalid timestamp is not written', () => {
  expect(failureOf(() => codec.encode(new Extension(-1, bytes('00')))).message).toContain('4, 8 or 12 bytes');
});
