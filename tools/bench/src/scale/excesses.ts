import { type CodecOptions, Decimal, defaultLimits, t, type TypeLike } from '@polywire/core';
import type { MsgpackOptions } from '@polywire/msgpack';
import { type Data, type FormatName, formats } from '../formats.js';
import { chain, Item, Link, times } from './shapes.js';

// Documents that are past a limit.

const { depth, size, items, members, numberLength, expandedSize } = defaultLimits;

export interface Excess {
  readonly type: TypeLike;
  readonly options?: CodecOptions;
  /** What the error's message must hold. */
  readonly expected: RegExp;
  /** The document is the start of a stream, which goes on with this byte for ever. */
  readonly endless?: string;
  /** Default: all. */
  readonly formats?: readonly FormatName[];
  /** `limits.items`, where the default's worth of items would be past `limits.size` first. */
  items?(format: FormatName): number;
  document(format: FormatName): Data;
}

function encode(format: FormatName, type: TypeLike, value: unknown): Data {
  return formats[format].codec(type, { limits: { depth: Infinity, numberLength: Infinity } }).encode(value);
}

/** A well-formed document of a value that is past the limit. */
function past(limit: string, type: TypeLike, value: () => unknown, writtenAs = type): Excess {
  return { type, expected: new RegExp(`The ${limit} limit`), document: (format) => encode(format, writtenAs, value()) };
}

/** A well-formed document with one item too many. */
function tooMany<T>(type: TypeLike, item: (index: number) => T, wrap = (all: T[]): unknown => all): Excess {
  const sample = wrap(times(1000, (i) => item(items - i)));
  const most = (format: FormatName): number =>
    Math.min(items, Math.floor((size / Buffer.byteLength(encode(format, type, sample))) * 1000));
  return {
    type,
    expected: /The items limit/,
    items: most,
    document: (format) => encode(format, type, wrap(times(most(format) + 1, item))),
  };
}

function given(expected: RegExp, type: TypeLike, documents: { [Name in FormatName]?: () => Data }): Excess {
  return { type, expected, formats: Object.keys(documents) as FormatName[], document: (name) => documents[name]!() };
}

const hex = (digits: string): Buffer => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const uint32 = (value: number): string => value.toString(16).padStart(8, '0');
const boxed = (value: unknown): object => ({ value });
const Boxed = (type: TypeLike): TypeLike => t.struct({ value: { type, id: 1 } }, { name: 'Box' });
const Unwrapped = t.struct({ value: { type: t.list(t.int32), xml: { wrapper: false } } }, { name: 'Box' });
const entities = times(10, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
const lz4: MsgpackOptions = { compression: 'lz4-block' };

export const excesses: Readonly<Record<string, Excess>> = {
  'depth, objects': past('depth', Link, () => chain(depth + 1)),
  'depth, dynamic': past('depth', Boxed(t.dynamic), () => boxed(chain(depth + 2))),
  size: { type: Item, expected: /The size limit/, document: () => Buffer.alloc(size + 1, ' ') },
  'items, numbers': tooMany(t.list(t.int32), Number),
  // One character beyond Latin-1 doubles the memory of the whole text.
  'items, wide text': tooMany(t.list(t.string), (i) => (i === 0 ? '€' : 'twenty-four letters each')),
  'items, objects': tooMany(t.list(Item), (id) => ({ id })),
  'items, map': tooMany(
    t.map(t.string, t.int32),
    (i) => [`k${i}`, i] as const,
    (entries) => new Map(entries),
  ),
  'items, dynamic': tooMany(Boxed(t.dynamic), (id) => ({ id }), boxed),
  'items, separated': tooMany(Boxed(t.separated(t.int32, ' ')), Number, boxed),
  'items, ignored': {
    ...tooMany(Boxed(t.list(t.int32)), Number, boxed),
    type: t.struct({}, { name: 'Box' }),
    options: { unknownMembers: 'ignore' },
    formats: ['json', 'xml', 'msgpack'],
  },
  'items, unwrapped': { ...tooMany(Unwrapped, Number, boxed), formats: ['xml'] },
  'items, free-form': given(/The items limit/, t.dynamic, { xml: () => `<list>${'<a/>'.repeat(items + 1)}</list>` }),
  'values, short lists': {
    ...past('values', t.list(t.list(Item)), () => Array(3000).fill(times(1000, (id) => ({ id })))),
    options: { limits: { values: 1e6 } },
  },
  'members, attributes': given(/The members limit/, t.dynamic, {
    xml: () => `<a ${times(members + 1, (i) => `a${i}=""`).join(' ')}/>`,
  }),
  'members, kept': {
    ...given(/The members limit/, Item, {
      json: () => `{${times(members + 1, (i) => `"a${i}":0`)}}`,
      xml: () => `<Item>${'<a/>'.repeat(members + 1)}</Item>`,
      msgpack: () => hex(`df ${uint32(members + 1)} ${'a161 00'.repeat(members + 1)}`),
      protobuf: () => hex('1000'.repeat(members + 1)),
    }),
    options: { unknownMembers: 'keep' },
  },
  'numberLength, digits': past('numberLength', Boxed(t.decimal), () =>
    boxed(new Decimal('9'.repeat(1e4 * numberLength))),
  ),
  'numberLength, exponent': {
    ...past('numberLength', Boxed(t.decimal), () => boxed('1e6000'), Boxed(t.string)),
    options: { quotedNumbers: 'read' } as CodecOptions,
  },
  expandedSize: {
    ...given(/The expandedSize limit/, t.string, { msgpack: () => hex(`c7 06 63 d2 ${uint32(expandedSize + 1)} 00`) }),
    options: lz4,
  },
  'nested entities': given(/is not expanded/, t.string, {
    xml: () => `<!DOCTYPE string [<!ENTITY e0 "ha">${entities}]><string>&e10;</string>`,
  }),
  itemSize: {
    ...given(/The itemSize limit/, t.list(t.string), {
      json: () => '["',
      xml: () => '<ArrayOfString><string>',
      msgpack: () => hex('91 dd 7fffffff'),
      protobuf: () => hex('0a ffffffff07'),
    }),
    endless: 'a',
  },
  'length header, string': given(/is cut off|ends inside/, Boxed(t.string), {
    msgpack: () => hex('81 a5 76616c7565 db 7fffffff 61'),
    protobuf: () => hex('0a ffffffff07 61'),
  }),
  'length header, list': given(/is cut off|ends inside/, t.list(t.int32), {
    msgpack: () => hex('dd 7fffffff 01'),
    protobuf: () => hex('0a ffffffff07 01'),
  }),
};
