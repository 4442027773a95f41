import { type CodecOptions, override, PolywireError, type TypeLike } from '@polywire/core';
import { type Draft, fromProto, fromSamples, fromXsd, type ReadFile, toModel, toTypeScript } from '@polywire/schema';
import { draftOfOpenApi } from '../cli.js';
import { type SchemaKind, syntaxOf } from '../detect.js';
import type { Problem, SourceFile } from '../protocol.js';
import { problemInFiles } from './problems.js';

export interface Model {
  readonly draft: Draft;
  /** The roots come first. */
  readonly types: ReadonlyMap<string, TypeLike>;
  readonly code: string;
  /** The options that set what happens to unknown properties, also in classes that have a setting of their own. */
  onUnknown(policy: 'error' | 'ignore'): CodecOptions;
}

const importers: Record<SchemaKind, (files: readonly SourceFile[], read: ReadFile) => Draft> = {
  xsd: (files, read) => fromXsd(entriesOf(files), read),
  proto: (files, read) => fromProto(entriesOf(files), read),
  openapi: (files, read) => draftOfOpenApi(entriesOf(files)[0]!, read),
  samples(files) {
    const format = syntaxOf(files[0]!.text);
    if (format === undefined) {
      throw new PolywireError('malformed', 'Expected an XSD, a .proto file, OpenAPI, or a sample in XML or JSON');
    }
    return fromSamples(
      files.map(({ name, text }) => ({ name, data: text })),
      { format },
    );
  },
};

let last: { readonly key: string; readonly model: Model | Problem } | undefined;

/** Most edits are to the document, so the last model is kept. */
export function modelOf(files: readonly SourceFile[], kind: SchemaKind): Model | Problem {
  const key = JSON.stringify([files, kind]);
  if (last?.key !== key) last = { key, model: importModel(files, kind) };
  return last.model;
}

function importModel(files: readonly SourceFile[], kind: SchemaKind): Model | Problem {
  const namesByPath = new Map(files.map(({ name }) => [name, name]));

  // A browser gives files without their folders, so an import is found by its last part.
  function read(path: string): string {
    const file = files.find(({ name }) => name === path.split('/').at(-1));
    if (file === undefined) throw new Error('it is not among the files. Add it with “Add files”');
    namesByPath.set(path, file.name);
    return file.text;
  }

  try {
    const draft = importers[kind](files, read);
    const all = toModel(draft);
    const types = new Map([...draft.roots, ...Object.keys(all)].map((name) => [name, all[name]!]));
    // Only the OpenAPI importer gives classes a setting.
    const classes = kind === 'openapi' ? [...new Set(types.values())].filter((type) => typeof type === 'function') : [];
    const onUnknown: Model['onUnknown'] = (unknownMembers) => ({
      unknownMembers,
      overrides: classes.map((type) => override(type, { unknownMembers })),
    });
    return { draft, types, code: toTypeScript(draft, { decorators: false }), onUnknown };
  } catch (error) {
    return problemInFiles(error, namesByPath);
  }
}

/** The files that no other imports. The rest are reached through them, each under the path that it is imported by. */
function entriesOf(files: readonly SourceFile[]): string[] {
  const IMPORT = /(?:\b(?:schemaL|l)ocation\s*=|\bimport(?: public| weak)?|\$ref["']?:)\s*["']?([^"'#\s]+)/g;
  const imported = files.flatMap(({ name, text }) =>
    [...text.matchAll(IMPORT)].map(([, path]) => path!.split('/').at(-1)).filter((other) => other !== name),
  );
  const names = files.map(({ name }) => name);
  const entries = names.filter((name) => !imported.includes(name));
  return entries.length > 0 ? entries : names.slice(0, 1);
}
