import { DateOnly, DateTime, DateTimeOffset, Decimal, t, TimeOnly, TimeSpan, type Type } from '@polywire/core';
import { expect } from 'vitest';
import { type Behaviour, expectRefusal, expectSame, type Feature } from '../kit.js';
import { held, holder } from './shapes.js';

function exact<T>(name: string, type: Type<T>, samples: T[], needs?: Feature): Behaviour {
  return {
    name: `${name} stay exact, as members and as items`,
    needs,
    run(kit) {
      kit.keeps(holder(type), held(...samples));
      kit.keeps(holder(t.list(type)), held(samples));
    },
  };
}

enum Level {
  Below = -1,
  None,
  Above = 5,
}
const Access = { None: 0, Read: 1, Write: 2, Delete: 4 } as const;
const decimals = (...texts: string[]): Decimal[] => texts.map((text) => new Decimal(text));

export const values: Behaviour[] = [
  exact('booleans', t.boolean, [false, true]),
  exact('int8s', t.int8, [-128, -1, 0, 127]),
  exact('uint8s', t.uint8, [0, 128, 255]),
  exact('int16s', t.int16, [-32768, 0, 32767]),
  exact('uint16s', t.uint16, [0, 65535]),
  exact('int32s', t.int32, [-2147483648, -1, 0, 2147483647]),
  exact('uint32s', t.uint32, [0, 2147483648, 4294967295]),
  exact('int64s', t.int64, [-(2n ** 63n), -1n, 0n, 2n ** 32n, 9007199254740993n, 2n ** 63n - 1n]),
  exact('uint64s', t.uint64, [0n, 2n ** 63n, 2n ** 64n - 1n], 'uint64'),
  exact('float32s', t.float32, [0, 1, 0.1, 1e-45, 3.4028235e38].map(Math.fround)),
  exact('float64s', t.float64, [0, 1, -1.5, 0.1 + 0.2, 2 ** 32, 1e21, 5e-324, Number.MAX_VALUE]),
  exact('NaN, the infinities and -0', t.float64, [NaN, Infinity, -Infinity, -0], 'special-floats'),
  exact(
    'decimals and their scale',
    t.decimal,
    decimals('0', '-12.50', '0.00', '79228162514264337593543950335', '0.0000000000000000000000000001'),
  ),
  exact('chars', t.char, ['a', ' ', '0', 'é', '€']),
  exact('strings', t.string, [
    '',
    ' ',
    '007',
    '0E12',
    ' x ',
    'a\r\nb\tc\r',
    ']]>',
    '<&>"\'\\',
    'null',
    'true',
    '\ufeffé€😀',
    'long é'.repeat(20_000),
  ]),
  exact('bytes', t.bytes, [Uint8Array.of(), Uint8Array.of(0), Uint8Array.from({ length: 70_000 }, (_, i) => i * 7)]),
  exact('GUIDs', t.guid, ['00000000-0000-0000-0000-000000000000', '00112233-4455-6677-8899-aabbccddeeff']),
  exact(
    'dates',
    t.date,
    [
      '0001-01-01T00:00:00Z',
      '1969-12-31T23:59:59.999Z',
      '1970-01-01T00:00:00Z',
      '2024-02-29T13:45:30.120Z',
      '9999-12-31T23:59:59.998Z',
    ].map((text) => new Date(text)),
  ),
  exact(
    'times with 100 ns ticks and an offset',
    t.dateTimeOffset,
    ['2024-02-29T13:45:30.1234567+05:45', '1960-01-01T00:00:00-14:00', '0001-01-01T00:00:00Z'].map(
      DateTimeOffset.parse,
    ),
    'ticks',
  ),
  exact('dates alone', t.dateOnly, ['0001-01-01', '2024-02-29', '9999-12-31'].map(DateOnly.parse)),
  exact('times alone', t.timeOnly, ['00:00', '13:45:30.5', '23:59:59.9999999'].map(TimeOnly.parse), 'ticks'),
  exact(
    'durations',
    t.timeSpan,
    [0n, -1n, 936_035_000_000n, -(2n ** 63n), 2n ** 63n - 1n].map((ticks) => new TimeSpan(ticks)),
    'ticks',
  ),
  exact('numeric enums', t.enum(Level), [Level.Below, Level.None, Level.Above]),
  exact('string enums', t.enum(['small', 'extra large']), ['small', 'extra large']),
  exact('flags', t.flags(Access), [0, 1, 5, 7]),
  {
    name: 'a DateTime keeps its ticks, and its kind unless the wire merges kinds',
    needs: 'ticks',
    run(kit) {
      const utc = DateTime.parse('2024-02-29T13:45:30.1234567Z');
      expect(kit.carry({ Value: utc }, holder(t.dateTime), holder(t.dateTime)).Value.ticks).toBe(utc.ticks);
      if (kit.merges.includes('date-kind')) return;
      kit.keeps(
        holder(t.dateTime),
        held(utc, DateTime.parse('2024-02-29T13:45:30'), DateTime.parse('2024-02-29T13:45:30-03:30')),
      );
    },
  },
  {
    name: 'a time finer than a Date is cut only if the caller allows it',
    needs: 'ticks',
    run(kit) {
      const document = kit.codec(holder(t.dateTime)).encode({ Value: DateTime.parse('2024-02-29T13:45:30.1234567Z') });
      const codec = kit.codec(holder(t.date));
      expectRefusal(() => codec.decode(document), 'data-loss', '$.Value');
      expect(codec.decode(document, { allowLoss: ['sub-milliseconds'] }).Value).toEqual(
        new Date('2024-02-29T13:45:30.123Z'),
      );
    },
  },
  {
    name: 'NUL and lone surrogates come back unchanged, or are refused',
    run(kit) {
      kit.keepsOrRefuses(
        holder(t.string),
        held('a\0b', '\u0001', 'a\ud800', '\udc00b', '\ud800'.padEnd(300, 'x'), '\uffff'),
      );
    },
  },
  {
    name: 'a scalar, a list or null can be the root',
    needs: 'scalar-roots',
    run(kit) {
      kit.keeps(t.int64, [0n, 9007199254740993n]);
      kit.keeps(t.string, ['', 'é']);
      kit.keeps(t.list(t.decimal), [[], decimals('1.50')]);
      kit.keeps(t.nullable(holder(t.int32)), [null, { Value: 0 }]);
    },
  },
  {
    name: 'a union of scalars and objects keeps the branch',
    needs: 'scalar-unions',
    run(kit) {
      const point = t.struct({ X: { type: t.int32, id: 1 } }, { name: 'Point', id: 7 });
      const any = t.union(t.string, t.int32, t.int64, t.boolean, t.date, t.list(t.string), point);
      const samples = ['', '1', 0, 1, 1n, false, new Date(0), [], ['a'], { X: 0 }];
      kit.keeps(holder(any), held(...samples));
      kit.keeps(holder(t.list(t.nullable(any))), held([...samples, null]));
    },
  },
  {
    name: 'dynamic content comes back as it was',
    needs: 'dynamic',
    run(kit) {
      const record = JSON.parse('{"text":"007","none":null,"list":[1,1.5,true,[],{}],"__proto__":{"odd key":""}}');
      kit.keeps(holder(t.dynamic), held<unknown>(record, null, '', 0, false, []));
      kit.keepsOrRefuses(
        holder(t.dynamic),
        held<unknown>(9007199254740993n, new Date(1), Uint8Array.of(1), new Decimal('1.50')),
      );
      const codec = kit.codec(holder(t.dynamic));
      expectRefusal(() => codec.encode({ Value: [new URL('about:blank')] }), 'wrong-type', '$.Value[0]');
      const cycle: unknown[] = [];
      cycle.push(cycle);
      expectRefusal(() => codec.encode({ Value: cycle }), 'cycle');
    },
  },
  {
    name: 'flags that a number cannot hold are refused, and never rounded',
    run(kit) {
      const wide = holder(t.flags({ Low: 1n, High: 2n ** 62n }, { name: 'Bits' }));
      const narrow = holder(t.flags({ Low: 1, High: 2 ** 62 }, { name: 'Bits', type: t.int64 }));
      expectSame(kit.carry({ Value: 2n ** 62n }, wide, narrow), { Value: 2 ** 62 });
      expectRefusal(() => kit.carry({ Value: 2n ** 62n + 1n }, wide, narrow), 'data-loss', '$.Value');
    },
  },
  {
    name: 'a large integer in dynamic content comes back as the same number',
    needs: 'dynamic',
    run: (kit) => kit.keeps(holder(t.dynamic), held<unknown>(1_700_000_000_000, [-1_700_000_000_000, 2 ** 53 - 1])),
  },
];
