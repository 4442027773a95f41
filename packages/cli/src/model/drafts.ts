import { readFileSync, statSync } from 'node:fs';
import { PolywireError } from '@polywire/core';
import { type Draft, fromProto, fromXsd, type ReadFile } from '@polywire/schema';
import { draftOfAssembly } from '../dotnet/draft.js';
import { type DotnetFlags, isAssembly } from '../dotnet/flags.js';
import { excerptAt } from '../errors/excerpt.js';
import { Failure, type FailureKind, fileFailure } from '../errors/failure.js';
import { harmless } from '../errors/report.js';
import { isProto, pathOfProto, type ProtoFlags } from './protos.js';

export { fromSamples, toModel, toTypeScript } from '@polywire/schema';

/** Reads .proto files, or else one schema or assembly, whose warnings it prints. */
export async function draftOf(names: readonly string[], flags: DotnetFlags & ProtoFlags): Promise<Draft> {
  if (names.every(isProto)) {
    const paths = names.map((name) => pathOfProto(name, flags));
    return draftOfSchema(paths, (read) => fromProto(paths, read, { includePaths: flags.protoPath }));
  }
  const file = names[0]!;
  const draft = isAssembly(file)
    ? draftOfAssembly(file, flags)
    : await draftOfSchema(names, (read) => fromXsd(file, read));
  for (const warning of draft.warnings ?? []) process.stderr.write(`${harmless(`${file}: warning: ${warning}`)}\n`);
  return draft;
}

/** Lets `make` read the named files, and those that they import. */
function draftOfSchema(names: readonly string[], make: (read: ReadFile) => Draft): Promise<Draft> {
  const files = new Map<string, Uint8Array>();
  function read(path: string): Uint8Array {
    // A schema from elsewhere could name a device, which has no end.
    if (!statSync(path).isFile()) throw new Error('it is not a regular file');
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
    throw new Failure(kind, reason.slice(file.length + 2), { file, line, column, excerpt });
  }
}
