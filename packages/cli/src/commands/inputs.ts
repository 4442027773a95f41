import { documentFailure } from '../errors/documents.js';
import { usageFailure } from '../errors/failure.js';
import { report } from '../errors/report.js';
import type { Catalog } from '../formats/catalog.js';
import { type CodecFlags, type Side, sideOf } from '../formats/side.js';
import { type Input, isStandardInput, openInput } from '../io/input.js';

export interface Source {
  readonly path: string;
  readonly side: Side;
}

/** The files that were named, or else standard input. */
export function pathsOf(files: readonly string[]): readonly string[] {
  if (files.length === 0 && process.stdin.isTTY) throw usageFailure('Name a file, or pipe a document in');
  if (files.filter(isStandardInput).length > 1) throw usageFailure('Standard input can be read only once');
  return files.length === 0 ? ['-'] : files;
}

/** The inputs with their formats. Files of one format share a side. */
export async function sourcesOf(files: readonly string[], catalog: Catalog, flags: CodecFlags): Promise<Source[]> {
  const sides = new Map<string, Side>();
  const sources = [];
  for (const path of pathsOf(files)) {
    const entry = catalog.choose(flags.from, '--from', path);
    if (!sides.has(entry.name)) sides.set(entry.name, await sideOf(entry, 'from', flags));
    sources.push({ path, side: sides.get(entry.name)! });
  }
  return sources;
}

/** Runs `work` on each input, and goes on after one fails. All that can fail for a whole format belongs in `prepare`. */
export async function forEachInput<S extends Source>(
  sources: readonly S[],
  prepare: (side: Side) => (input: Input, source: S) => Promise<void>,
): Promise<void> {
  const sides = new Set(sources.map(({ side }) => side));
  const work = new Map([...sides].map((side) => [side, prepare(side)]));
  for (const source of sources) {
    let input: Input | undefined;
    try {
      input = await openInput(source.path);
      await work.get(source.side)!(input, source);
    } catch (error) {
      report(input === undefined ? error : await documentFailure(error, input));
    } finally {
      await input?.close();
    }
  }
}
