import { existsSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import type { CodecOptions, Format, ItemStream, StreamOptions, TypeLike } from '@polywire/core';
import { choices } from '@polywire/core/adapter';
import { Failure, usageFailure } from '../errors/failure.js';
import { loadFile } from '../model/model.js';
import type { Exports } from '../model/module.js';
import { builtInOptions, type OptionKinds } from './options.js';

/** A format that a flag or an extension can name. Its code is loaded when it is used. */
export interface FormatEntry {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Set where the name stands for a format with a framing. */
  readonly framing?: string;
  /** Unknown for a plugin. */
  readonly options?: OptionKinds;
  load(): Promise<Implementation>;
}

export interface Implementation {
  readonly format: Format;
  readonly stream?: StreamFactory | undefined;
  /** Whether a document that starts with these bytes is a list. */
  startsList?(start: Uint8Array): boolean;
}

type StreamFactory = (
  type: TypeLike,
  options: CodecOptions & StreamOptions & { readonly framing?: string | undefined },
) => ItemStream<unknown, unknown>;

const json: FormatEntry = {
  name: 'json',
  extensions: ['json'],
  options: builtInOptions.json,
  load: async () => ({
    ...implementationIn(await import('@polywire/json'), 'json'),
    startsList: (start) => /^[\s\0\xef\xbb\xbf\xfe\xff]*\[/.test(String.fromCharCode(...start.subarray(0, 1024))),
  }),
};

const builtIn: readonly FormatEntry[] = [
  {
    name: 'xml',
    extensions: ['xml'],
    options: builtInOptions.xml,
    load: async () => implementationIn(await import('@polywire/xml'), 'xml'),
  },
  json,
  { ...json, name: 'jsonl', extensions: ['jsonl', 'ndjson'], framing: 'lines' },
  {
    name: 'msgpack',
    extensions: ['msgpack', 'mpk'],
    options: builtInOptions.msgpack,
    load: async () => ({
      ...implementationIn(await import('@polywire/msgpack'), 'msgpack'),
      startsList: ([first = 0]) => first >> 4 === 0x9 || first === 0xdc || first === 0xdd,
    }),
  },
  {
    name: 'protobuf',
    extensions: ['pb', 'binpb', 'protobuf'],
    options: builtInOptions.protobuf,
    load: async () => implementationIn(await import('@polywire/protobuf'), 'protobuf'),
  },
  {
    name: 'protojson',
    extensions: ['protojson'],
    options: builtInOptions.protojson,
    load: async () => implementationIn(await import('@polywire/json'), 'protoJson'),
  },
];

/** The formats of one run. A plugin's format replaces an earlier one of its name. */
export class Catalog {
  private constructor(readonly entries: readonly FormatEntry[]) {}

  static async with(plugins: readonly string[] = []): Promise<Catalog> {
    const entries = [...builtIn];
    for (const plugin of plugins) entries.push(...formatsIn(await loadPlugin(plugin), plugin));
    return new Catalog([...new Map(entries.map((entry) => [entry.name, entry])).values()]);
  }

  named(name: string, flag: string): FormatEntry {
    const wanted = name.toLowerCase();
    const entry = this.entries.find(({ name }) => name.toLowerCase() === wanted) ?? this.withExtension(wanted);
    if (entry !== undefined) return entry;
    throw usageFailure(`Expected one of ${this.names()} for ${flag}, found ${name}. --plugin adds other formats`);
  }

  /** The format that `flag` names, or else the one that the file's extension stands for. */
  choose(name: string | undefined, flag: string, file: string): FormatEntry {
    const entry = name === undefined ? this.withExtension(extname(file).slice(1)) : this.named(name, flag);
    if (entry !== undefined) return entry;
    const problem = file === '-' ? 'Cannot detect the format of standard input' : `Cannot detect the format of ${file}`;
    throw usageFailure(`${problem}. Give ${flag} one of: ${this.names()}`);
  }

  /** Whether the file's extension stands for a format. */
  knows(file: string): boolean {
    return this.withExtension(extname(file).slice(1)) !== undefined;
  }

  private withExtension(extension: string): FormatEntry | undefined {
    return this.entries.findLast(({ extensions }) => extensions.includes(extension.toLowerCase()));
  }

  private names(): string {
    return choices(this.entries.map(({ name }) => name));
  }
}

async function loadPlugin(plugin: string): Promise<Exports> {
  if (isPath(plugin) || (existsSync(plugin) && statSync(plugin).isFile())) return loadFile(plugin);
  const { loadModule } = await import('../model/module.js');
  return loadModule(plugin, plugin);
}

function isPath(specifier: string): boolean {
  return /^([./\\]|\w:)/.test(specifier);
}

function formatsIn(exports: Exports, plugin: string): FormatEntry[] {
  const entries = [...exports].flatMap(([key, value]): FormatEntry[] => {
    if (!isFormat(value) || value.info.data === 'object') return [];
    const { name, extensions } = value.info;
    return [{ name, extensions, load: async () => implementationIn(Object.fromEntries(exports), key) }];
  });
  if (entries.length === 0) throw new Failure('model', 'No text or binary format is exported', { file: plugin });
  return entries;
}

/** The stream of a format is the export that has its name, followed by `Stream`. */
function implementationIn(exports: object, key: string): Implementation {
  const { [key]: format, [`${key}Stream`]: stream } = exports as Record<string, unknown>;
  return { format: format as Format, stream: stream as StreamFactory | undefined };
}

function isFormat(value: unknown): value is Format {
  const info = typeof value === 'function' ? (value as Partial<Format>).info : undefined;
  return typeof info?.name === 'string' && Array.isArray(info.extensions);
}
