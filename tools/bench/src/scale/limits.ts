import { readFileSync } from 'node:fs';
import { type CodecOptions, Decimal, defaultLimits, PolywireError, t, type TypeLike } from '@polywire/core';
import type { MsgpackOptions } from '@polywire/msgpack';
import { inChild } from '../child.js';
import { type Data, type FormatName, formatNames, formats } from '../formats.js';
import { chosen, type Options } from '../options.js';
import { printTable } from '../report.js';
import { chain, Item, Link, times } from './shapes.js';

const DEADLINE_MS = 1000;
const { depth, size, items, numberLength, expandedSize } = defaultLimits;

interface Case {
  readonly type: TypeLike;
  readonly options?: CodecOptions;
  /** What the error's message must hold. */
  readonly expected: RegExp;
  /** The document is the start of a stream, which goes on with this byte for ever. */
  readonly endless?: string;
  /** Nothing where the format has no such thing. */
  document(format: FormatName): Data | undefined;
}

/** A well-formed document of a value that is past the limit. */
function past(limit: string, type: TypeLike, value: () => unknown, writtenAs = type): Case {
  const limits = { depth: Infinity, items: Infinity, numberLength: Infinity };
  return {
    type,
    expected: new RegExp(`The ${limit} limit`),
    document: (format) => formats[format].codec(writtenAs, { limits }).encode(value()),
  };
}

function given(expected: RegExp, type: TypeLike, documents: { [Name in FormatName]?: Data }): Case {
  return { type, expected, document: (format) => documents[format] };
}

const hex = (digits: string): Buffer => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const tooMany =
  <T>(item: (index: number) => T) =>
  (): T[] =>
    times(items + 1, item);
const Boxed = (type: TypeLike): TypeLike => t.struct({ value: { type, id: 1 } }, { name: 'Box' });
const entities = times(10, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
const lz4: MsgpackOptions = { compression: 'lz4-block' };

const cases: Readonly<Record<string, Case>> = {
  'depth, objects': past('depth', Link, () => chain(depth + 1)),
  'depth, dynamic': past('depth', Boxed(t.dynamic), () => ({ value: chain(depth + 2) })),
  size: { type: Item, expected: /The size limit/, document: () => Buffer.alloc(size + 1, ' ') },
  'items, numbers': past('items', t.list(t.int32), tooMany(Number)),
  'items, objects': past(
    'items',
    t.list(Item),
    tooMany((id) => ({ id })),
  ),
  'items, dynamic': past('items', Boxed(t.dynamic), () => ({ value: { item: tooMany(() => ({}))() } })),
  'items, free-form': given(/The items limit/, t.dynamic, { xml: `<list>${'<a/>'.repeat(items + 1)}</list>` }),
  'items, map': past('items', t.map(t.string, t.int32), () => new Map(tooMany((i) => [`k${i}`, i] as const)())),
  'numberLength, digits': past('numberLength', Boxed(t.decimal), () => ({
    value: new Decimal('9'.repeat(1e4 * numberLength)),
  })),
  'numberLength, exponent': {
    ...past('numberLength', Boxed(t.decimal), () => ({ value: '1e6000' }), Boxed(t.string)),
    options: { quotedNumbers: 'read' } as CodecOptions,
  },
  expandedSize: {
    ...given(/The expandedSize limit/, t.string, {
      msgpack: hex(`c7 06 63 d2 ${(expandedSize + 1).toString(16).padStart(8, '0')} 00`),
    }),
    options: lz4,
  },
  'nested entities': given(/is not expanded/, t.string, {
    xml: `<!DOCTYPE string [<!ENTITY e0 "ha">${entities}]><string>&e10;</string>`,
  }),
  itemSize: {
    ...given(/The itemSize limit/, t.list(t.string), {
      json: '["',
      xml: '<ArrayOfString><string>',
      msgpack: hex('91 dd 7fffffff'),
      protobuf: hex('0a ffffffff07'),
    }),
    endless: 'a',
  },
  'length header, string': given(/is cut off|ends inside/, Boxed(t.string), {
    msgpack: hex('81 a5 76616c7565 db 7fffffff 61'),
    protobuf: hex('0a ffffffff07 61'),
  }),
  'length header, list': given(/is cut off|ends inside/, t.list(t.int32), {
    msgpack: hex('dd 7fffffff 01'),
    protobuf: hex('0a ffffffff07 01'),
  }),
};

export async function limits({ only, format }: Options): Promise<void> {
  const names = formatNames.filter((name) => name.startsWith(format));
  const rows: string[][] = [];
  for (const [name, each] of chosen(cases, only)) {
    const row = [name];
    for (const format of names) row.push(await outcomeOf(name, each, format));
    rows.push(row);
  }
  printTable('Milliseconds to a PolywireError, with default limits and a heap of 256 MB', ['past', ...names], rows);
}

async function outcomeOf(name: string, { document, expected }: Case, format: FormatName): Promise<string> {
  const data = document(format);
  if (data === undefined) return '';
  const child = { flags: ['--max-old-space-size=256'], stdin: [data] };
  const { time, message } = await inChild(measureRefusal, [name, format], child).catch((error: Error) => ({
    time: NaN,
    message: error.message,
  }));
  if (expected.test(message) && time < DEADLINE_MS) return time.toFixed(0);
  console.error(`${name} in ${format}, after ${time.toFixed(0)} ms: ${message.slice(0, 500)}`);
  process.exitCode = 1;
  return `${time.toFixed(0)}, failed`;
}

export async function measureRefusal(name: string, format: FormatName): Promise<{ time: number; message: string }> {
  const { type, options, endless } = cases[name]!;
  const { codec, stream } = formats[format];
  const document = readFileSync(0);
  const start = performance.now();
  try {
    if (endless) await stream(type).read(forEver(document, endless)).next();
    else codec(type, options).decode(document);
  } catch (error) {
    if (!(error instanceof PolywireError)) throw error;
    return { time: performance.now() - start, message: error.message };
  }
  throw new Error('The document was accepted');
}

function* forEver(head: Uint8Array, fill: string): Iterable<Uint8Array> {
  yield head;
  for (;;) yield Buffer.alloc(65_536, fill);
}
