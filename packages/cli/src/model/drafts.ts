import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { PolywireError } from '@polywire/core';
import { type Draft, fromProto, fromXsd } from '@polywire/schema';
import { draftOfAssembly } from '../dotnet/draft.js';
import { type DotnetFlags, isAssembly } from '../dotnet/flags.js';
import { excerptAt } from '../errors/excerpt.js';
import { Failure, type FailureKind, fileFailure } from '../errors/failure.js';
import { harmless } from '../errors/report.js';

export { fromSamples, toModel, toTypeScript } from '@polywire/schema';

/** Reads a schema or an assembly, and prints its warnings. */
export async function draftOf(file: string, flags: DotnetFlags): Promise<Draft> {
  const draft = isAssembly(file) ? draftOfAssembly(file, flags) : await draftOfSchema(file);
  for (const warning of draft.warnings ?? []) process.stderr.write(`${harmless(`${file}: warning: ${warning}`)}\n`);
  return draft;
}

/** Reads an .xsd or .proto file, and those that it imports. */
function draftOfSchema(file: string): Promise<Draft> {
  const files = new Map<string, Uint8Array>();
  function read(path: string): Uint8Array {
    // A schema from elsewhere could name a device, which has no end.
    if (!statSync(path).isFile()) throw new Error('it is not a regular file');
    files.set(path, readFileSync(path));
    return files.get(path)!;
  }
  try {
    read(file);
  } catch (cause) {
    throw fileFailure(file, 'read', cause);
  }
  return locating('model', files, () => (extname(file).toLowerCase() === '.xsd' ? fromXsd : fromProto)(file, read));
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
