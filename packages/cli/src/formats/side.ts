import type { CodecOptions, Format, Limits } from '@polywire/core';
import { choices } from '@polywire/core/adapter';
import { ORDER_LOSS } from '../documents/compact.js';
import { usageFailure } from '../errors/failure.js';
import type { FormatEntry, Implementation } from './catalog.js';
import { parseOption } from './options.js';

export type Direction = 'from' | 'to';

interface SideFlags {
  readonly dialect?: string;
  readonly naming?: string;
  readonly option?: readonly string[];
}

type FlagsOf<D extends Direction> = { [K in keyof SideFlags as `${D}${Capitalize<K>}`]: SideFlags[K] };

export interface CodecFlags extends SideFlags, FlagsOf<'from'>, FlagsOf<'to'> {
  readonly from?: string;
  readonly to?: string;
  readonly fromFraming?: string;
  readonly toFraming?: string;
  readonly plugin?: readonly string[];
  readonly references?: boolean;
  readonly unknownMembers?: string;
  readonly unknownSubtypes?: string;
  readonly allowLoss?: readonly string[];
  readonly limit?: Partial<Limits>;
  /** One level of it. */
  readonly indent?: string;
}

/** A format with the options that the flags give it, for reading or for writing. */
export interface Side extends Implementation {
  readonly options: CodecOptions;
  readonly framing: string | undefined;
}

export async function sideOf(entry: FormatEntry, direction: Direction, flags: CodecFlags): Promise<Side> {
  const implementation = await entry.load();
  const { format } = implementation;
  const { references, unknownMembers, unknownSubtypes, allowLoss, limit, indent } = flags;
  const settings = [...(flags.option ?? []), ...(flags[`${direction}Option`] ?? [])];
  if (direction === 'to' && indent !== undefined && format.info.data === 'binary') {
    throw usageFailure(`--indent is for text, and ${entry.name} is binary`);
  }
  const options = {
    references,
    unknownMembers,
    unknownSubtypes,
    allowLoss: allowLoss?.filter((loss) => loss !== ORDER_LOSS),
    limits: limit,
    dialect: flags[`${direction}Dialect`] ?? (dialectsOf(format).includes(flags.dialect!) ? flags.dialect : undefined),
    naming: flags[`${direction}Naming`] ?? flags.naming,
    indent: direction === 'to' && indent !== undefined ? indentFor(entry, indent) : undefined,
    ...Object.fromEntries(settings.map((setting) => parseOption(setting, entry.name, entry.options))),
  };
  return {
    ...implementation,
    options: options as CodecOptions,
    framing: flags[`${direction}Framing`] ?? entry.framing,
  };
}

/** `--dialect` applies to each side that has it, so it must be checked against all of them. */
export function checkDialect(sides: readonly Side[], { dialect }: CodecFlags): void {
  const dialects = new Set(sides.flatMap(({ format }) => dialectsOf(format)));
  if (dialect !== undefined && !dialects.has(dialect)) {
    throw usageFailure(`Expected one of ${choices(dialects)} for --dialect, found ${dialect}`);
  }
}

export function dialectsOf(format: Format): string[] {
  return Object.keys(format.info.dialects ?? {});
}

function indentFor({ name }: FormatEntry, indent: string): string | number | false {
  if (name === 'xml') return indent || false;
  return indent === '\t' ? indent : indent.length;
}
