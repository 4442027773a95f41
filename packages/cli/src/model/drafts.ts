import { readFileSync, statSync } from 'node:fs';
import { PolywireError } from '@polywire/core';
import { fromProto, fromXsd, type ReadFile, standaloneXsd } from '@polywire/schema';
import { draftOfAssembly } from '../dotnet/draft.js';
import { flagsFor } from '../errors/documents.js';
import { excerptAt } from '../errors/excerpt.js';
import { Failure, type FailureKind, fileFailure } from '../errors/failure.js';
import { harmless } from '../errors/report.js';
import { protect } from '../io/sources.js';
import type { Imported, KindFlags, ModelKind } from './kinds.js';
import { pathOfProto } from './protos.js';

export { fromSamples, toModel, toTypeScript, toTypeScriptModules } from '@polywire/schema';

const READERS: Record<ModelKind['reader'], (files: readonly string[], flags: KindFlags) => Promise<Imported>> = {
  readXsd: (files) =>
    draftOfSchema(files, (read) => ({ ...fromXsd(files, read), xsdFiles: () => standaloneXsd(files, read) })),
  readProto(files, flags) {
    const paths = files.map((name) => pathOfProto(name, flags));
    return draftOfSchema(paths, (read) => fromProto(paths, read, { includePaths: flags.protoPath }));
  },
  readAssembly: async ([file], flags) => (protect(file!, 'model'), draftOfAssembly(file!, flags)),
  async readOpenApi(files) {
    const { draftOfOpenApi } = await import('./openapi.js');
    return draftOfSchema(files, (read) => draftOfOpenApi(files[0]!, read));
  },
};

/** Imports the files, and prints the warnings. */
export async function draftOf(
  { reader, takesSeveral }: ModelKind,
  files: readonly string[],
  flags: KindFlags,
  isQuiet = false,
): Promise<Imported> {
  const draft = await READERS[reader](files, flags);
  const start = takesSeveral ? 'warning' : `${files[0]}: warning`;
  for (const warning of isQuiet ? [] : (draft.warnings ?? []))
    process.stderr.write(`${harmless(`${start}: ${warning}`)}\n`);
  return draft;
}

/** Lets `make` read the named files, and those that they import. */
function draftOfSchema(names: readonly string[], make: (read: ReadFile) => Imported): Promise<Imported> {
  const files = new Map<string, Uint8Array>();
  function read(path: string): Uint8Array {
    // A schema from elsewhere could name a device, which has no end.
    if (!statSync(path).isFile()) throw new Error('it is not a regular file');
    protect(path, 'schema');
    files.set(path, readFileSync(path));
    return files.get(path)!;
  }
  for (const file of names) {
    try {
      read(file);
    } catch (cause) {
      throw fileFailure(file, 'read', cause);
    }
  }
  return locating('model', files, () => make(read));
}

/** The schema package starts each reason with the name of a file. This turns that into a place, with an excerpt. */
export async function locating<T>(kind: FailureKind, files: Map<string, Uint8Array>, work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PolywireError)) throw error;
    const { reason, line, column } = error;
    const [file, bytes] = [...files].find(([name]) => reason.startsWith(`${name}: `)) ?? [];
    if (file === undefined) throw error;
    const excerpt = await excerptAt([bytes!], error);
    throw new Failure(kind, reason.slice(file.length + 2), {
      file,
      line,
      column,
      excerpt,
      notes: kind === 'document' ? flagsFor(reason) : [],
    });
  }
}
