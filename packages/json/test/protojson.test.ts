import { DateTime, Decimal, t, TimeSpan } from '@polywire/core';
import { protoJson } from '@polywire/json';
import { describe, expect, test } from 'vitest';

const Color = t.enum({ NONE: 0, RED: 1 }, { open: true });
const Closed = t.enum({ A: 1 });
const codeOf = (action) => {
  try {
    return action();
  } catch (error) {
    return error.code;
  }
};

/** The first spelling is the one that is written. */
test.each([
  [t.int32, -100, ['-100', '"-100"', '-1e2', '"-100.0"']],
  [t.uint64, 2n ** 64n - 1n, ['"18446744073709551615"', '18446744073709551615', '1.8446744073709551615e19']],
  [t.list(t.float32), [Math.fround(0.1)], ['[0.10000000149011612]', '[0.100000001]']],
  [t.list(t.float32), [0.1], ['[0.1]', '["1e-1"]']],
  [t.float64, -Infinity, ['"-Infinity"']],
  [t.float64, -0, ['-0']],
  [t.bytes, Uint8Array.of(251, 255), ['"+/8="', '"-_8"']],
  [Color, 1, ['"RED"', '1', '"1"']],
  [Color, 7, ['7']],
  [t.decimal, new Decimal('1.50'), ['"1.50"', '1.50']],
  [t.date, new Date(1500), ['"1970-01-01T00:00:01.500Z"', '"1970-01-01T23:00:01.5+23:00"']],
  [t.dateTimeNanos, new DateTime(0n, 'utc', 0, 10), ['"0001-01-01T00:00:00.000000010Z"']],
  [t.timeSpanNanos, new TimeSpan(0n, -1), ['"-0.000000001s"']],
  [t.timeSpan, new TimeSpan(10_000_010n), ['"1.000001s"', '"1.000001000s"']],
  [t.map(t.boolean, t.int64), new Map([[true, 1n]]), ['{"true":"1"}']],
  [
    t.dynamic,
    { a: [1.5, 2 ** 53, null] },
    ['{"a":[1.5,9.007199254740992E+15,null]}', '{"a":[1.50,9007199254740993,null]}'],
  ],
])('values: %#', (type, value, spellings) => {
  expect(protoJson(type).encode(value)).toBe(spellings[0]);
  for (const text of spellings) expect(protoJson(type).decode(text)).toEqual(value);
});

test.each([
  [t.int32, ['0.5', '"1 "', '"+1"', '""', '2147483648', '1e-400']],
  [t.float32, ['"INF"', '1e39', '".5"']],
  [t.string, ['"\\ud800"']],
  [Closed, ['2', '"B"', '"a"']],
  [t.dateTime, ['"2026-03-04T05:06:07"', '"2026-02-30T00:00:00Z"', '"0001-01-01T00:00:00+01:00"']],
  [t.timeSpan, ['"1"', '"315576000001s"', '"1.0000000001s"']],
  [t.map(t.boolean, t.int32), ['{"TRUE":1}']],
])('invalid values: %#', (type, texts) => {
  expect(texts.map((text) => codeOf(() => protoJson(type).decode(text)))).toEqual(texts.map(() => 'invalid-value'));
});

test('a long string is escaped as the engine does it', () => {
  for (const gap of [0, 10, 100]) {
    const text = Array.from({ length: 300 }, (_, code) => String.fromCharCode(code)).join('a'.repeat(gap));
    expect(protoJson(t.string).encode(text)).toBe(JSON.stringify(text));
  }
});

describe.each([true, false])('a message (generateCode: %s)', (generateCode) => {
  const Message = t.struct({
    firstName: t.string,
    color: Color,
    colors: t.list(Color),
    count: t.optional(t.int32),
    a: { type: t.optional(t.int32), protobuf: { oneof: 'kind' } },
    b: { type: t.optional(t.lazy(() => Message)), protobuf: { oneof: 'kind' } },
  });
  const codec = (options) => protoJson(Message, { generateCode, ...options });
  const empty = { firstName: '', color: 0, colors: [] };

  test('leaves out zeros without presence, and reads null as missing', () => {
    expect(codec().encode({ ...empty, count: 0 })).toBe('{"count":0}');
    expect(codec().decode('{"firstName":null,"colors":null,"a":null,"b":{}}')).toEqual({ ...empty, b: empty });
  });

  test('takes each field once, by either name', () => {
    expect(codec().decode('{"first_name":"a"}').firstName).toBe('a');
    expect(codeOf(() => codec().decode('{"count":1,"count":null}'))).toBe('duplicate-member');
    expect(codeOf(() => codec().decode('{"first_name":"a","firstName":"b"}'))).toBe('duplicate-member');
  });

  test('has at most one member of a oneof', () => {
    expect(codec().encode({ ...empty, b: { ...empty, a: 0 } })).toBe('{"b":{"a":0}}');
    expect(() => codec().decode('{"a":1,"b":{}}')).toThrow('but a is set too');
    expect(() => codec().encode({ ...empty, a: 1, b: empty })).toThrow('but a is set too');
  });

  test('is written as the options say', () => {
    const options = { protoNames: true, enums: 'number', writeDefaults: true };
    expect(codec(options).encode(empty)).toBe('{"first_name":"","color":0,"colors":[]}');
    expect(codec({ indent: 1 }).encode({ ...empty, color: 1 })).toBe('{\n "color": "RED"\n}');
  });

  test('refuses, ignores or keeps what it does not know', () => {
    expect(codeOf(() => codec().decode('{"new":1}'))).toBe('unknown-member');
    const newer = '{"new":[1],"color":"BLUE","colors":["BLUE","RED"]}';
    expect(codec({ unknownMembers: 'ignore' }).decode(newer)).toEqual({ ...empty, colors: [1] });
    const keeping = codec({ unknownMembers: 'keep' });
    expect(keeping.encode(keeping.decode('{"new": [1]}'))).toBe('{"new":[1]}');
  });

  test('stays within the limits', () => {
    expect(codeOf(() => codec({ limits: { items: 1 } }).decode('{"colors":[1,1]}'))).toBe('limit-exceeded');
    expect(codeOf(() => codec().decode(`${'{"b":'.repeat(600)}{}${'}'.repeat(600)}`))).toBe('limit-exceeded');
  });
});

test('what a .proto file cannot say is refused when the codec is made', () => {
  for (const type of [t.tuple(t.int32), t.list(t.list(t.int32)), t.dateOnly, t.union(t.int32, t.string)]) {
    expect(() => protoJson(type)).toThrow('ProtoJSON cannot represent');
  }
  expect(() => protoJson(t.struct({}), { references: true })).toThrow('not support references');
  expect(() => protoJson(t.struct({}), { naming: 'snake_case' })).toThrow('set protoNames');
});

test('the parts of a Value count toward limits.values', () => {
  const decode = (values) => protoJson(t.dynamic, { limits: { values } }).decode('{"a":[1,2],"b":{"c":null}}');
  expect(decode(5)).toEqual({ a: [1, 2], b: { c: null } });
  expect(() => decode(4)).toThrow('limits.values');
});
