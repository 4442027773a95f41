import { DateTime, DateTimeOffset, Decimal, t } from '@polywire/core';
import { msgpack } from '@polywire/msgpack';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, expectWire, failureOf, hex, refusalOf } from './support.js';

const Color = { Red: 1, Green: 2 };
const native = (type) => t.annotate(type, { msgpack: { native: true } });

test.each([
  ['an int64', t.int64, 9007199254740993n, 'cf 0020000000000001'],
  ['a small int64', t.int64, -33n, 'd0 df'],
  ['a full-width integer', t.annotate(t.int16, { msgpack: { fullWidth: true } }), -1, 'd1 ffff'],
  ['a whole float', t.float64, 1, 'cb 3ff0000000000000'],
  ['-0', t.float64, -0, 'cb 8000000000000000'],
  ['NaN', t.float32, NaN, 'ca ffc00000'],
  ['a decimal', t.decimal, new Decimal('-12.50'), "'-12.50'"],
  ['a native decimal', native(t.decimal), new Decimal('-0.00'), `c4 10 0000 02 80 ${'00'.repeat(12)}`],
  ['a native date', native(t.date), new Date(0), 'cf 489f7ff5f7b58000'],
  ['a date before 1970', t.date, new Date(-1), 'c7 0c ff 3b8b87c0 ffffffffffffffff'],
  [
    'an offset',
    t.dateTimeOffset,
    DateTimeOffset.parse('1970-01-01T00:00:00.0000001+01:00'),
    '92 d7 ff 0000019000000000 3c',
  ],
  ['a surrogate as a char', t.char, '\ud800', 'cd d800'],
  ['text that looks like a number', t.list(t.string), ['007', '', '\0', '😀'], "94 '007' a0 a1 00 a4 f09f9880"],
  ['an enum', t.enum(Color), 2, '02'],
  ['an enum by name', t.enum(Color, { msgpack: { enums: 'name' } }), 2, "'Green'"],
  ['an enum without numbers', t.enum(['a', 'b']), 'b', "'b'"],
  ['nested lists', t.list(t.nullable(t.list(t.int32))), [[], null, [1]], '93 90 c0 91 01'],
  ['a stack, top first', t.stack(t.int32), [1, 2], '92 02 01'],
  ['a set', t.set(t.int32), new Set([2, 1]), '92 02 01'],
  ['a tuple', t.tuple(t.boolean, t.list(t.string)), [true, ['a']], "92 c3 91 'a'"],
  ['a separated list', t.separated(t.int32, ','), [1, 2], "'1,2'"],
  ['a function by its name', t.named({ abs: Math.abs }), Math.abs, "'abs'"],
  [
    'integer keys of a map',
    t.map(t.int32, t.boolean),
    new Map([
      [2, true],
      [1, false],
    ]),
    '82 02 c3 01 c2',
  ],
  ['__proto__ as a key', t.map(t.string, t.int32), new Map([['__proto__', 1]]), "81 '__proto__' 01"],
])('stores %s', (_name, type, value, document) => expectWire(msgpack(type), value, document));

test('a timestamp keeps the instant of a DateTime, and not its kind', () => {
  const local = DateTime.parse('1970-01-01T02:00:01+02:00');
  expectWire(msgpack(t.dateTime), local, 'd6 ff 00000001', DateTime.parse('1970-01-01T00:00:01Z'));
});

test('numbers are read at any width that holds them exactly', () => {
  const codec = msgpack(t.tuple(t.uint8, t.int64, t.float64, t.float32));
  expect(codec.decode(bytes('94 d3 0000000000000005 ff 07 cb 3fe0000000000000'))).toEqual([5, -1n, 7, 0.5]);
});

test.each([
  ['an empty document', t.int32, '', 'malformed', 0],
  ['trailing data', t.int32, '01 02', 'malformed', 1],
  ['the unused byte', t.int32, 'c1', 'malformed', 0],
  ['a cut-off number', t.list(t.int32), '92 01 cd 00', 'malformed', 2],
  ['an array longer than the input', t.list(t.int32), 'dd ffffffff', 'malformed', 0],
  ['a string longer than the input', t.string, 'db ffffffff 61', 'malformed', 0],
  ['a float as an integer', t.int32, 'ca 3f800000', 'wrong-type', 0],
  ['nil as a string', t.list(t.string), '91 c0', 'wrong-type', 1],
  ['a string as bytes', t.bytes, "'a'", 'wrong-type', 0],
  ['an integer out of range', t.int8, 'cc 80', 'invalid-value', 0],
  ['a negative uint64', t.uint64, 'ff', 'invalid-value', 0],
  ['an integer that a float would round', t.float64, 'cf 0020000000000001', 'invalid-value', 0],
  ['a float64 that a float32 would round', t.float32, 'cb 3ff0000000000001', 'data-loss', 0],
  ['ticks in a Date', t.date, 'd7 ff 0000019000000000', 'data-loss', 0],
  ['nanoseconds in a DateTime', t.dateTime, 'd7 ff 0000000400000000', 'data-loss', 0],
  ['too many nanoseconds', t.date, 'd7 ff fffffffc00000000', 'malformed', 0],
  ['the year 0', t.date, 'c7 0c ff 00000000 fffffff1868b8400', 'invalid-value', 0],
  ['a native decimal with 29 places', native(t.decimal), `c4 10 0000 1d 00 ${'00'.repeat(12)}`, 'invalid-value', 0],
  ['a repeated key', t.map(t.int32, t.int32), '82 01 01 01 02', 'duplicate-member', 3],
])('refuses %s', (_name, type, document, code, offset) => {
  expect(refusalOf(msgpack(type), document)).toMatchObject({ code, offset });
});

test.each([{ keys: 'ids' }, { enums: 'text' }, { native: true }, { native: ['date'] }, { compression: 'gzip' }])(
  'refuses the options %j',
  (options) => expect(failureOf(() => msgpack(t.int32, options)).code).toBe('invalid-option'),
);

describe('UTF-8', () => {
  const codec = msgpack(t.string);
  const seed = Number(process.env.POLYWIRE_SEED ?? 1);

  test("text is coded as the platform's coder does it", () => {
    const texts = fc.array(fc.oneof(fc.string({ size: 'medium' }), fc.string({ unit: 'binary', size: 'medium' })), {
      size: 'large',
      maxLength: 200,
    });
    const list = msgpack(t.list(t.string));
    const property = fc.property(texts, (value) => {
      const document = list.encode(value);
      for (const text of value) expect(Buffer.from(document).includes(Buffer.from(text))).toBe(true);
      expect(list.decode(document)).toEqual(value);
    });
    fc.assert(property, { seed, numRuns: 50 });
  });

  test.each(['80', 'c0 80', 'c3', 'c3 28', 'e0 80 80', 'ed a0 80', 'f4 90 80 80', 'f8 88 80 80 80', 'ff'])(
    'the bytes %s are refused, in short, long, skipped and free-form strings',
    (invalid) => {
      const skipping = msgpack(t.struct({}), { unknownMembers: 'ignore' });
      for (const content of [invalid, '61'.repeat(80) + invalid]) {
        const string = `d9 ${hex([bytes(content).length])} ${content}`;
        expect(refusalOf(codec, string).code).toBe('invalid-encoding');
        expect(refusalOf(skipping, `81 'x' ${string}`).code).toBe('invalid-encoding');
        expect(refusalOf(msgpack(t.dynamic), `91 ${string}`)).toMatchObject({ code: 'invalid-encoding', path: '$[0]' });
      }
    },
  );

  test.each(['\ud800', 'a\udc00', `${'a'.repeat(80)}\ud800`])('a lone surrogate is refused: %#', (text) => {
    expect(failureOf(() => codec.encode(text)).code).toBe('invalid-value');
    expect(failureOf(() => msgpack(t.dynamic).encode({ a: [text] })).path).toBe('$.a[0]');
  });
});

describe('buffers', () => {
  test('results share no memory with the input or with later documents', () => {
    for (const codec of [msgpack(t.list(t.bytes)), msgpack(t.dynamic)]) {
      const document = Buffer.from(bytes('91 c4 01 07'));
      const value = codec.decode(document);
      document.fill(0);
      expect(value).toStrictEqual([Uint8Array.of(7)]);
      expect(Object.keys(document)).toHaveLength(4);
      const written = codec.encode(value);
      codec.encode([Uint8Array.of(9)]);
      expect(hex(written)).toBe('91c40107');
    }
  });

  test('a converter may use another codec', () => {
    const inner = msgpack(t.list(t.string));
    const packed = t.convert(t.bytes, { encode: (value) => inner.encode(value), decode: (data) => inner.decode(data) });
    expectWire(msgpack(t.tuple(t.string, packed, t.string)), ['a', ['b'], 'c'], "93 'a' c4 03 91 'b' 'c'");
  });
});
