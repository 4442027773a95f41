import type { Draft } from '@polywire/schema';
import type { SchemaFile } from '@polywire/core/adapter';
import type { Option } from 'commander';
import { type DotnetFlags, dotnetFlags, isAssembly } from '../dotnet/flags.js';
import { usageFailure } from '../errors/failure.js';
import { isProto, type ProtoFlags, protoPathFlag } from './protos.js';

export type KindFlags = DotnetFlags & ProtoFlags;

export interface Imported extends Draft {
  /** Where the source is an XML Schema: its files for a validator. */
  xsdFiles?(): SchemaFile[];
}

/** A kind of file that a model is imported from. */
export interface ModelKind {
  matches(file: string): boolean;
  /** Several files of the kind make one model. */
  readonly takesSeveral: boolean;
  /** Its warnings are about what documents never hold, so only `generate` shows them. */
  readonly isQuiet?: boolean;
  flags(): Option[];
  /** What its flags are for, where it has any. */
  readonly noun?: string;
  /** The export of `drafts.js` that reads it. That module is loaded only then. */
  readonly reader: 'readXsd' | 'readProto' | 'readAssembly' | 'readOpenApi';
}

export const KINDS: readonly ModelKind[] = [
  { matches: (file) => /\.(xsd|wsdl|xml)$/i.test(file), takesSeveral: true, flags: () => [], reader: 'readXsd' },
  {
    matches: isProto,
    takesSeveral: true,
    isQuiet: true,
    flags: () => [protoPathFlag()],
    noun: '.proto files',
    reader: 'readProto',
  },
  {
    matches: isAssembly,
    takesSeveral: false,
    flags: dotnetFlags,
    noun: 'a .NET assembly or project',
    reader: 'readAssembly',
  },
  { matches: (file) => /\.(json|ya?ml)$/i.test(file), takesSeveral: false, flags: () => [], reader: 'readOpenApi' },
];

export const KIND_EXTENSIONS = '.xsd, .wsdl, .proto, .json, .yaml, .dll or .csproj';

/** The kind of all the files, or nothing where the one file is of none. */
export function kindOf(files: readonly string[]): ModelKind | undefined {
  const kind = KINDS.find(({ matches }) => files.some((file) => matches(file)));
  if (files.length <= 1 || (kind?.takesSeveral && files.every((file) => kind.matches(file)))) return kind;
  throw usageFailure(`Only XML schemas, or .proto files, make one model together. Found ${files.join(', ')}`);
}

/** A flag of another kind of model would have no effect. */
export function refuseForeignFlags(files: readonly string[], flags: KindFlags): void {
  for (const kind of KINDS.filter((other) => other !== kindOf(files))) {
    const given = kind.flags().find((flag) => flags[flag.attributeName() as keyof KindFlags] !== undefined);
    if (given === undefined) continue;
    const actual = files.length === 0 ? 'no --model is given' : `the model is ${files.join(', ')}`;
    throw usageFailure(`${given.long} is for ${kind.noun}, and ${actual}`);
  }
}
