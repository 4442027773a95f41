import { bson } from '@polywire/bson';
import { DateOnly, DateTime, DateTimeOffset, Decimal, t, TimeOnly, TimeSpan } from '@polywire/core';
import { Binary, Decimal128, Double, Long, MinKey, ObjectId, serialize, UUID } from 'bson';
import { describe, expect, test } from 'vitest';
import { expectDocument, expectMember, failure, holding } from './support.js';

const guid = '00112233-4455-6677-8899-aabbccddeeff';
const id = '65e08a7a0102030405060708';
const legacy = Binary.createFromHexString('33221100554477668899aabbccddeeff', 3);
const EPOCH = 621355968000000000n;
const read = (type, v, options?) => bson(holding(type, options)).decode(serialize({ v })).v;
const write = (type, v, options?, call?) => bson(holding(type, options)).encode({ v }, call);

describe('by default', () => {
  test.each([
    ['an int64', t.int64, 5n, Long.fromInt(5)],
    ['the largest int64 that the driver promotes', t.int64, 2n ** 53n, 2n ** 53n],
    ['a uint32 beyond int32', t.uint32, 2 ** 31, 2n ** 31n],
    ['a uint64 beyond int64', t.uint64, 2n ** 63n, new Decimal128('9223372036854775808')],
    ['a whole float64', t.float64, 5, new Double(5)],
    ['minus zero and NaN', t.list(t.float64), [-0, NaN], [-0, NaN]],
    ['a float32', t.float32, Math.fround(0.1), 0.10000000149011612],
    ['a decimal', t.decimal, new Decimal('-12.50'), new Decimal128('-12.50')],
    ['a decimal of 35 digits', t.decimal, new Decimal(`1.${'0'.repeat(34)}`), `1.${'0'.repeat(34)}`],
    ['a char, even half a pair', t.char, '\ud83d', 0xd83d],
    ['a string', t.string, '\ufeff 007\r\n\0😀', '\ufeff 007\r\n\0😀'],
    ['bytes', t.bytes, Uint8Array.of(1, 2), new Binary([1, 2])],
    ['a GUID', t.guid, guid, new UUID(guid)],
    ['a date', t.date, new Date(-1), new Date(-1)],
    ['a UTC DateTime', t.dateTime, new DateTime(EPOCH, 'utc'), new Date(0)],
    ['a finer DateTime', t.dateTime, new DateTime(EPOCH + 1n, 'utc'), '1970-01-01T00:00:00.0000001Z'],
    ['a DateTime without a zone', t.dateTime, new DateTime(EPOCH), '1970-01-01T00:00:00'],
    [
      'a DateTimeOffset',
      t.dateTimeOffset,
      new DateTimeOffset(EPOCH + 1n, 1),
      { DateTime: new Date(-60_000), Ticks: EPOCH + 1n, Offset: 1 },
    ],
    ['a DateOnly', t.dateOnly, DateOnly.parse('1970-01-02'), new Date(86_400_000)],
    ['a TimeOnly', t.timeOnly, new TimeOnly(5n), 5n],
    ['a TimeSpan', t.timeSpan, new TimeSpan(-5n), '-00:00:00.0000005'],
    ['a numeric enum', t.enum({ A: 0, B: 4 }), 4, 4],
    ['an enum of strings', t.enum(['a', 'b']), 'b', 'b'],
    ['an unsigned enum', t.enum({ Top: 2 ** 32 - 1 }, { type: t.uint32 }), 2 ** 32 - 1, -1],
  ])('%s has its form', (_name, type, value, stored) => expectMember(type, value, stored));
});

describe('a representation', () => {
  test.each([
    ['objectId', t.list(t.nullable(t.string)), [id, null], [new ObjectId(id), null]],
    ['csharpLegacy', t.guid, guid, legacy],
    ['string', t.flags({ A: 1, B: 2 }), 3, 'A, B'],
    ['string', t.int32, -7, '-7'],
    ['string', t.timeOnly, TimeOnly.parse('13:45'), '13:45:00.0000000'],
    ['int32', t.list(t.int64), [1n, 2n ** 31n], [1, 2n ** 31n]],
    ['int64', t.timeSpan, new TimeSpan(5n), 5n],
    ['int64', t.date, new Date(0), EPOCH],
    ['document', t.dateTime, new DateTime(EPOCH + 1n, 'utc'), { DateTime: new Date(0), Ticks: EPOCH + 1n }],
    ['array', t.dateTimeOffset, new DateTimeOffset(EPOCH, 60), [EPOCH, 60]],
  ])('%s changes the form (%#)', (representation, type, value, stored) => {
    expectMember(type, value, stored, { representation });
  });

  test('of the codec holds where the model has none', () => {
    const own = { type: t.decimal, bson: { representation: 'decimal128' } };
    const type = t.struct({ a: t.decimal, b: own, c: t.enum({ On: 1 }) });
    const one = new Decimal(1);
    const options = { representations: { decimal: 'string', enum: 'string' } };
    expectDocument(type, { a: one, b: one, c: 1 }, { a: '1', b: new Decimal128('1'), c: 'On' }, options);
  });

  test('must suit its type', () => {
    expect(failure(() => bson(holding(t.uint8, { representation: 'string' }))).code).toBe('invalid-model');
    for (const options of [
      { representations: { guid: 'int32' } },
      { representations: { id: 'uuid' } },
      { dictionary: 'map' },
    ]) {
      expect(failure(() => bson(t.string, options)).code).toBe('invalid-option');
    }
  });

  test('dateTime cuts ticks only if that is allowed, and refuses another kind than UTC', () => {
    const options = { representation: 'dateTime' };
    const fine = new DateTime(EPOCH + 1n, 'utc');
    expect(failure(() => write(t.dateTime, fine, options)).code).toBe('data-loss');
    expect(write(t.dateTime, fine, options, { allowLoss: ['sub-milliseconds'] })).toEqual(write(t.date, new Date(0)));
    expect(failure(() => write(t.dateTime, new DateTime(EPOCH), options)).code).toBe('invalid-value');
  });
});

describe('reading', () => {
  test.each([
    [t.int32, 5n, 5],
    [t.int64, new Double(2 ** 60), 2n ** 60n],
    [t.decimal, '1.50', new Decimal('1.50')],
    [t.decimal, new Decimal128('1E+3'), new Decimal(1000)],
    [t.guid, guid, guid],
    [t.enum({ On: 1 }), 'On', 1],
    [t.dateTimeOffset, new Date(0), new DateTimeOffset(EPOCH)],
    [t.timeOnly, { Hour: 0, Ticks: 5n }, new TimeOnly(5n)],
  ])('takes other forms of the same value (%#)', (type, stored, value) => expect(read(type, stored)).toEqual(value));

  test.each([
    ['a fraction as an integer', t.int32, 1.5, 'invalid-value'],
    ['an integer out of range', t.uint8, 256, 'invalid-value'],
    ['an ObjectId as a plain string', t.string, new ObjectId(id), 'wrong-type'],
    ['a legacy UUID of unknown order', t.guid, legacy, 'wrong-type'],
    ['a UUID as bytes', t.bytes, new UUID(guid), 'wrong-type'],
    ['hex as bytes', t.bytes, '01ab', 'wrong-type'],
    ['a duration in unknown units', t.timeSpan, 5n, 'wrong-type'],
    ['a time of day as a DateOnly', t.dateOnly, new Date(1), 'invalid-value'],
    ['a time with an offset as UTC', t.dateTime, { Ticks: EPOCH, Offset: 60 }, 'wrong-type'],
    ['ticks as a Date', t.date, { Ticks: EPOCH + 1n }, 'data-loss'],
    ['a number in unknown units as a time', t.dateTime, 1709214330000n, 'wrong-type'],
    ['NaN as a decimal', t.decimal, new Decimal128('NaN'), 'invalid-value'],
    ['a decimal of 6000 digits', t.decimal, new Decimal128('1E+6000'), 'limit-exceeded'],
  ])('refuses %s', (_name, type, stored, code) => {
    expect(failure(() => read(type, stored))).toMatchObject({ code, path: '$.v', offset: 7 });
  });
});

test.each([
  ['a lone surrogate', t.string, '\ud83d', {}],
  ['a lone surrogate in t.dynamic', t.dynamic, '\ud83d', {}],
  ['a lone surrogate in a name', t.record(t.int32), { '\ud83d': 1 }, {}, '["\\ud83d"]'],
  ['NUL in a name', t.record(t.int32), { 'a\0': 1 }, {}, '["a\\u0000"]'],
  ['an ObjectId that would come back in lower case', t.string, id.toUpperCase(), { representation: 'objectId' }],
])('writing refuses %s', (_name, type, value, options, key = '') => {
  expect(failure(() => write(type, value, options))).toMatchObject({ code: 'invalid-value', path: `$.v${key}` });
});

describe('t.dynamic', () => {
  test('keeps what BSON has a type for', () => {
    const opaque = [new ObjectId(id), new MinKey(), new Decimal128('NaN')];
    const bytes = write(t.dynamic, [5n, new Decimal('1.0'), new Date(0), ...opaque]);
    expect(Buffer.from(bytes)).toEqual(serialize({ v: [5n, new Decimal128('1.0'), new Date(0), ...opaque] }));
    const [long, decimal, date, ...others] = bson(holding(t.dynamic)).decode(bytes).v;
    expect([long, decimal, date]).toEqual([5n, new Decimal('1.0'), new Date(0)]);
    expect(others.map((value) => value.inspect())).toEqual(opaque.map((value) => value.inspect()));
  });

  test.each([2n ** 63n, new TimeSpan(1n), new Decimal('1'.repeat(35))])('asks before storing %s as text', (value) => {
    expect(failure(() => write(t.dynamic, value)).code).toBe('data-loss');
    expect(write(t.dynamic, value, {}, { allowLoss: ['dynamic-type'] })).toEqual(write(t.string, String(value)));
  });
});

test("an enum's stored number is not looked up among its names", () => {
  const codec = bson(t.struct({ e: t.enum(['red', '1', 'Red'], { ids: { red: 0, 1: 2, Red: 1 } }) }));
  expect(codec.decode(Buffer.from('0c0000001065000100000000', 'hex'))).toEqual({ e: 'Red' });
});
