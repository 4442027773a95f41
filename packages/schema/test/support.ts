import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as core from '@polywire/core';
import * as dotnet from '@polywire/core/dotnet';
import * as protobuf from '@polywire/protobuf';
import { fromProto, fromXsd, toModel, toTypeScript } from '@polywire/schema';
import * as xml from '@polywire/xml';
import ts from 'typescript';

const root = fileURLToPath(new URL('../../..', import.meta.url));

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const textOf = (name) => readFileSync(fixture(name), 'utf8');
export const hex = (bytes) => Buffer.from(bytes).toString('hex');

export const files = (table) => (path) => {
  if (!Object.hasOwn(table, path)) throw new Error('no such file');
  return table[path];
};

export const schema = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
export const xsd = (body, attributes = '') => fromXsd('a.xsd', files({ 'a.xsd': schema(body, attributes) }));
export const proto = (text) => fromProto('a.proto', files({ 'a.proto': text }));

/** Compiles the generated module and gives its exports. */
export function run(draft, { experimentalDecorators = false, decorators = true } = {}) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, experimentalDecorators };
  const { outputText } = ts.transpileModule(toTypeScript(draft, { decorators }), { compilerOptions });
  const exports = {};
  new Function('exports', 'require', outputText)(
    exports,
    (name) =>
      ({
        '@polywire/core': core,
        '@polywire/core/dotnet': dotnet,
        '@polywire/protobuf': protobuf,
        '@polywire/xml': xml,
      })[name],
  );
  return exports;
}

export const backEnds = [
  ['toModel', toModel],
  ['toTypeScript', run],
  ['toTypeScript under experimentalDecorators', (draft) => run(draft, { experimentalDecorators: true })],
  ['toTypeScript without decorators', (draft) => run(draft, { decorators: false })],
];

/** The generated module with decorators and without. */
export const bothSpellings = (draft) => [toTypeScript(draft), toTypeScript(draft, { decorators: false })];

// Parsing the standard library and the packages again would take most of each compilation.
const parsedFiles = new Map();

/** What strict TypeScript says about modules that are compiled together. */
export function compilerFaults(sources, extra = {}) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, noUnusedLocals: true, ...extra };
  const modules = new Map(
    sources.map((text, index) => [join(root, `generated-${index}.ts`).replaceAll('\\', '/'), text]),
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => modules.get(path) ?? ts.sys.readFile(path);
  const parse = host.getSourceFile;
  host.getSourceFile = (path, ...rest) => {
    if (modules.has(path) || !parsedFiles.has(path)) parsedFiles.set(path, parse(path, ...rest));
    return parsedFiles.get(path);
  };
  const program = ts.createProgram([...modules.keys()], options, host);
  const faults = [...modules.keys()]
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  return ts.formatDiagnostics(faults, host);
}

export const hasXmllint = spawnSync('xmllint', ['--version']).status === 0;

export function xmllint(schemaText, document) {
  const folder = mkdtempSync(join(tmpdir(), 'polywire-'));
  try {
    writeFileSync(join(folder, 'a.xsd'), schemaText);
    const options = { input: document, encoding: 'utf8' };
    return spawnSync('xmllint', ['--noout', '--nonet', '--schema', join(folder, 'a.xsd'), '-'], options).stderr.trim();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A document on one line, without its declaration and the usual prefixes. */
export const bare = (document) =>
  document
    .replace(/<\?xml.*?\?>| xmlns:(xsi|xsd)="[^"]*"/g, '')
    .replace(/\r?\n\s*/g, '')
    .replaceAll(' />', '/>');

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof core.PolywireError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}
