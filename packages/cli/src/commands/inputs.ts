import { existsSync } from 'node:fs';
import { formatIn } from '../documents/sniff.js';
import { documentFailure } from '../errors/documents.js';
import { usageFailure } from '../errors/failure.js';
import { report } from '../errors/report.js';
import type { Catalog, FormatEntry } from '../formats/catalog.js';
import { type CodecFlags, type Side, sideOf } from '../formats/side.js';
import { fileOf, type Input, isStandardInput, openInput } from '../io/input.js';
import { protect } from '../io/sources.js';

export interface Source {
  readonly path: string;
  readonly side: Side;
  /** Set where it had to be opened to tell its format. */
  readonly input?: Input | undefined;
}

/** The files that were named, or else standard input. */
function pathsOf(files: readonly string[]): readonly string[] {
  if (files.length === 0 && process.stdin.isTTY) throw usageFailure('Name a file, or pipe a document in');
  if (files.filter(isStandardInput).length > 1) throw usageFailure('Standard input can be read only once');
  const paths = files.length === 0 ? ['-'] : files;
  for (const path of paths) protect(fileOf(path), 'input', isStandardInput(path) ? '<stdin>' : path);
  return paths;
}

/** The format that `--from` names, or else the extension, or else the content. */
async function formatOf(
  path: string,
  catalog: Catalog,
  { from }: CodecFlags,
): Promise<{ entry: FormatEntry; input?: Input | undefined }> {
  if (from !== undefined || catalog.knows(path) || !(isStandardInput(path) || existsSync(path)))
    return { entry: catalog.choose(from, '--from', path) };
  const input = await openInput(path);
  const entry = catalog.choose(await formatIn(input), '--from', path);
  // Only a pipe cannot be opened again, and there may be more files than descriptors.
  return input.size === undefined || isStandardInput(path) ? { entry, input } : (await input.close(), { entry });
}

/** The inputs with their formats. Files of one format share a side. */
export async function sourcesOf(files: readonly string[], catalog: Catalog, flags: CodecFlags): Promise<Source[]> {
  const sides = new Map<string, Side>();
  const sources = [];
  for (const path of pathsOf(files)) {
    const { entry, input } = await formatOf(path, catalog, flags);
    if (!sides.has(entry.name)) sides.set(entry.name, await sideOf(entry, 'from', flags));
    sources.push({ path, input, side: sides.get(entry.name)! });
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
      input = source.input ?? (await openInput(source.path));
      await work.get(source.side)!(input, source);
    } catch (error) {
      report(input === undefined ? error : await documentFailure(error, input));
    } finally {
      await input?.close();
    }
  }
}
