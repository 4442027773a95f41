import type { Draft, Feature } from '../draft/draft.js';
import { scalar, type Shape } from '../draft/shape.js';
import { arrayOf, objectOf, quote, type Source } from '../draft/source.js';
import { type } from './define.js';

export const GUID = '0a1b2c3d-0000-4000-8000-00000000000f';

/** Names that mean something to JavaScript or to a wire. */
export const HOSTILE_NAMES = [
  ...['constructor', '__proto__', 'toString', 'hasOwnProperty', 'length', 'then', 'toJSON', 'kind', 'type', 'name'],
  ...['$type', '$id', '$ref', '$values', '$value', '$branch', '$version', '__type', 'Key', 'Item1'],
  ...['_t', '_v', '_id', 'Id', '_ref', '_refId', '_version', '_bsontype', 'xmlns', 'xml:space', 'nil', '_x0020_'],
  ...['', '0', 'a b', 'a.b', 'a,b', 'é😀', '"\\'],
];

/** Strings that look like another type, or like syntax. */
const LOOK_ALIKES = [
  ...[
    '',
    ' ',
    '\n',
    ' x ',
    'a\r\nb',
    '\t',
    ']]>',
    '<a>&amp;',
    '\ufeff',
    '\u0085\u2028',
    'a',
    '007',
    '1',
    '1.50',
    'true',
    'null',
    'NaN',
  ],
  ...['AQI=', 'red', GUID, GUID.toUpperCase(), '2020-01-02', '2020-01-02T03:04:05Z', '/Date(0)/', '01:02:03', 'P1D'],
];

const each = (make: (text: string) => Source, ...texts: string[]): Source[] => texts.map((text) => make(quote(text)));
const parsed = (type: string, ...texts: string[]): Source[] => each((text) => `${type}.parse(${text})`, ...texts);
const decimals = (...texts: string[]): Source[] => each((text) => `new Decimal(${text})`, ...texts);
const dates = (...texts: string[]): Source[] => each((text) => `new Date(${text})`, ...texts);

function dateTime({ mergesDateKinds }: Draft): Shape {
  const instants = ['1970-01-01T00:00:00Z', '2020-01-02T03:04:05Z', '2020-01-02T03:04:05.1234567Z'];
  const others = ['0001-01-01T00:00:00', '2020-01-02T03:04:05', '2020-01-02T03:04:05+05:45'];
  return scalar('t.dateTime', ...parsed('DateTime', ...instants, ...(mergesDateKinds ? [] : others)));
}

function enumOf(draft: Draft, maker: string, entries: Source, options: string, ...values: Source[]): Shape {
  return scalar(
    draft.name(`t.${maker}(${entries}, { name: "E${draft.nextId()}"${options && `, ${options}`} })`),
    ...values,
  );
}

export const scalars = {
  string: () => scalar('t.string', ...LOOK_ALIKES.map(quote)),
  'hostile string': () => scalar('t.string', ...[...HOSTILE_NAMES, '\0', '\ud800', '\uffff'].map(quote)),
  char: () => scalar('t.char', ...['a', '1', ' ', '\0', '\ud800', '"'].map(quote)),
  boolean: () => scalar('t.boolean', 'false', 'true'),
  uint8: () => scalar('t.uint8', '0', '1', '255'),
  int32: () => scalar('t.int32', '0', '1', '97', '-2147483648', '2147483647'),
  uint32: () => scalar('t.uint32', '0', '1', '4294967295'),
  int64: () => scalar('t.int64', '0n', '1n', '9007199254740993n', '-(2n ** 63n)'),
  uint64: () => scalar('t.uint64', '0n', '1n', '2n ** 64n - 1n'),
  float32: () => scalar('t.float32', '0', '-0', '1', '1.5', 'Math.fround(0.1)', '2 ** 127', 'NaN'),
  float64: () => scalar('t.float64', '0', '-0', '1', '0.1', '2 ** 53', '1e21', '5e-324', 'NaN', '-Infinity'),
  decimal: () => scalar('t.decimal', ...decimals('0', '0.00', '1', '-1.50', '79228162514264337593543950335', '1e-28')),
  bytes: () => scalar('t.bytes', 'Uint8Array.of()', 'Uint8Array.of(0)', 'Uint8Array.of(1, 2)'),
  guid: () => scalar('t.guid', quote(GUID), '"00000000-0000-0000-0000-000000000000"'),
  date: () =>
    scalar('t.date', ...dates('1970-01-01', '0001-01-01', '2020-01-02T03:04:05.678Z', '9999-12-31T23:59:59.999Z')),
  dateTime,
  dateTimeOffset: () =>
    scalar(
      't.dateTimeOffset',
      ...parsed('DateTimeOffset', '0001-01-01T00:00:00Z', '2020-01-02T03:04:05Z', '2020-01-02T03:04:05.1234567-09:30'),
    ),
  dateOnly: () => scalar('t.dateOnly', ...parsed('DateOnly', '0001-01-01', '2020-01-02')),
  timeOnly: () => scalar('t.timeOnly', ...parsed('TimeOnly', '00:00:00', '01:02:03', '23:59:59.9999999')),
  timeSpan: () =>
    scalar('t.timeSpan', ...['0n', '1n', '-864000000000n', '2n ** 63n - 1n'].map((ticks) => `new TimeSpan(${ticks})`)),
  literal: () => scalar('t.literal("red")', '"red"'),
  enum: (draft) => enumOf(draft, 'enum', '{ Low: -1, None: 0, One: 1, Same: 1 }', '', '-1', '0', '1'),
  'open enum': (draft) => enumOf(draft, 'enum', '{ One: 1, ["7"]: 2 }', 'open: true', '0', '1', '2', '7'),
  'string enum': (draft) =>
    enumOf(
      draft,
      'enum',
      '["red", "1", "Red"]',
      draft.dice.pick(['', 'ids: { red: 0, 1: 2, Red: 1 }']),
      '"red"',
      '"1"',
      '"Red"',
    ),
  'hostile enum'(draft) {
    const names = draft.dice.shuffle(HOSTILE_NAMES).slice(0, 2);
    if (draft.dice.oneIn(2)) return enumOf(draft, 'enum', arrayOf(names.map(quote)), '', ...names.map(quote));
    const entries = objectOf(names.map((name, i) => [name, String(i + 1)]));
    return draft.dice.oneIn(2)
      ? enumOf(draft, 'enum', entries, '', '1', '2')
      : enumOf(draft, 'flags', entries, '', '0', '1', '2', '3');
  },
  'wide enum': (draft) =>
    draft.dice.oneIn(2)
      ? enumOf(draft, 'enum', '{ None: 0n, Top: 2n ** 63n + 1n }', 'type: t.uint64', '0n', '2n ** 63n + 1n')
      : enumOf(draft, 'enum', '{ Low: -(2 ** 40), Top: 2 ** 53 - 1 }', 'type: t.int64', '-(2 ** 40)', '2 ** 53 - 1'),
  flags: (draft) =>
    enumOf(draft, 'flags', '{ A: 1, B: 2, Both: 3, Sign: 1 << 31 }', '', '0', '1', '3', '1 | (1 << 31)'),
  'wide flags': (draft) =>
    draft.dice.oneIn(2)
      ? enumOf(draft, 'flags', '{ Low: 1n, Top: 1n << 63n }', 'type: t.uint64', '0n', '1n', '(1n << 63n) + 1n')
      : enumOf(
          draft,
          'flags',
          '{ Low: 1, Mid: 2 ** 31, Top: 2 ** 52 }',
          'type: t.int64',
          '0',
          '2 ** 31 + 1',
          '2 ** 52 + 1',
        ),
  named: (draft) =>
    scalar(draft.name('t.named({ a: Symbol.split, constructor: Symbol.match })'), 'Symbol.split', 'Symbol.match'),
} satisfies Record<string, (draft: Draft) => Shape>;

export const anyScalar = (draft: Draft): Shape => draft.dice.pick(Object.values(scalars))(draft);

export const scalarFeatures: Feature[] = Object.entries(scalars).map(([name, make]) => type(name, make));
