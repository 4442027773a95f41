import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { CodecOptions, TypeLike } from '@polywire/core';
import { choices } from '@polywire/core/adapter';
import type { SchemaFile } from '@polywire/xml/schema';
import { usageFailure } from '../errors/failure.js';
import { harmless } from '../errors/report.js';
import { Catalog } from '../formats/catalog.js';
import { checkDialect, type CodecFlags, sideOf } from '../formats/side.js';
import { checkOutput, isStandardOutput, writeFolder, writeOutput } from '../io/output.js';
import { loadType, type ModelFlags } from '../model/model.js';
import type { OutputFlags } from './targets.js';

interface Language {
  readonly name: string;
  readonly format: string;
  readonly extension: string;
  filesOf(type: TypeLike, options: CodecOptions): Promise<SchemaFile[]>;
}

const LANGUAGES: readonly Language[] = [
  {
    name: 'xsd',
    format: 'xml',
    extension: '.xsd',
    filesOf: async (type, options) => (await import('@polywire/xml/schema')).xsdOf(type, options),
  },
  {
    name: 'proto',
    format: 'protobuf',
    extension: '.proto',
    filesOf: async (type, options) => (await import('@polywire/protobuf/schema')).protoOf(type, options),
  },
  {
    name: 'json-schema',
    format: 'json',
    extension: '.json',
    async filesOf(type, options) {
      const { jsonSchemaOf } = await import('@polywire/json/schema');
      return [{ name: 'schema.json', text: `${JSON.stringify(jsonSchemaOf(type, options), null, 2)}\n` }];
    },
  },
  {
    name: 'openapi',
    format: 'json',
    extension: '.json',
    async filesOf(type, options) {
      const components = (await import('@polywire/json/schema')).openApiComponentsOf(type, options);
      const document = { openapi: '3.1.0', info: { title: 'Models', version: '1' }, components };
      return [{ name: 'openapi.json', text: `${JSON.stringify(document, null, 2)}\n` }];
    },
  },
];

export async function schema(flags: CodecFlags & ModelFlags & OutputFlags): Promise<void> {
  const { to, output = '-', outDir } = flags;
  const language = LANGUAGES.find(({ name, format, extension }) =>
    to === undefined ? output.toLowerCase().endsWith(extension) : to === name || to === format,
  );
  if (language === undefined) throw usageFailure(`Give --to one of: ${choices(LANGUAGES.map(({ name }) => name))}`);
  const side = await sideOf((await Catalog.with()).named(language.format, '--to'), 'to', flags);
  checkDialect([side], flags);
  const { typeOf, tune } = await loadType(flags);
  const files = await language.filesOf(typeOf()!, tune(side).options);

  return outDir === undefined ? writeSchema(files, output) : writeFolder(outDir, files);
}

/** Writes the main file to `output`. The files that it imports go beside it, but replace nothing: nobody named them. */
async function writeSchema([main, ...imported]: SchemaFile[], output: string): Promise<void> {
  const names = choices(imported.map(({ name }) => name));
  const isFile = !isStandardOutput(output) && (!existsSync(output) || statSync(output).isFile());
  const beside = isFile ? imported.map((file) => ({ ...file, path: join(dirname(output), file.name) })) : [];
  for (const { name, path, text } of beside) {
    const isTaken = name === basename(output) || (existsSync(path) && readFileSync(path, 'utf8') !== text);
    if (isTaken) throw usageFailure(`The schema imports ${name}, and ${path} is another file. Use --out-dir`);
    if (basename(output) !== main!.name && text.includes(`"${main!.name}"`)) {
      throw usageFailure(`${name} imports the main file as ${main!.name}. Give it that name, or use --out-dir`);
    }
  }
  checkOutput(output);
  await writeOutput(output, [main!.text]);
  for (const { path, text } of beside) await writeOutput(path, [text]);
  if (imported.length > 0) {
    const where = isFile ? 'written beside it' : 'which --output and --out-dir write too';
    process.stderr.write(`polywire: The schema imports ${harmless(names)}, ${where}\n`);
  }
}
