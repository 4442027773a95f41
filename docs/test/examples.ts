import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import ts from 'typescript';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Every page of the manual and every README, by its path from the root. */
export function pages(): string[] {
  const manual = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).map((file) =>
    join(root, 'docs', file),
  );
  const readmes = readdirSync(join(root, 'packages')).flatMap((name) =>
    readdirSync(join(root, 'packages', name)).map((file) => join(root, 'packages', name, file)),
  );
  return [join(root, 'README.md'), ...manual, ...readmes]
    .filter((file) => file.endsWith('.md'))
    .map((file) => relative(root, file));
}

/** The `ts` blocks of a page as one module. All other lines are blank, so line numbers stay those of the page. */
export function codeOf(page: string): string {
  let inside = false;
  return readFileSync(join(root, page), 'utf8')
    .split('\n')
    .map((line) => {
      if (!line.startsWith('```')) return inside ? line : '';
      inside = line === '```ts';
      return '';
    })
    .join('\n');
}

/** The source files of the packages, by their paths from the root. */
export function sources(): string[] {
  return readdirSync(join(root, 'packages')).flatMap((name) => {
    const folder = join('packages', name, 'src');
    const files = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
    return files.filter((file) => file.endsWith('.ts')).map((file) => join(folder, file));
  });
}

/** What an example in a doc comment may use without importing it. */
const IMPORTS = `
import { bson, bsonDocument } from '@polywire/bson';
import { convert, Decimal, define, field, migration, model, override, t, tryDecode } from '@polywire/core';
import { plainFormat } from '@polywire/core/adapter';
import { boxed, BoxedScalar } from '@polywire/core/dotnet';
import { json, jsonStream, jsonValue, protoJson } from '@polywire/json';
import { jsonSchemaOf } from '@polywire/json/schema';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { fromProto, fromSamples, toModel } from '@polywire/schema';
import { xml } from '@polywire/xml';
`;

/** An example is a `ts` block, or one line in backticks: in a block, editors would take a decorator for a JSDoc tag. */
const DOC_EXAMPLE = /^@example\n(?:```ts\n([^]*?)```|`(.*)`$)/gm;

/** The examples in the doc comments of a source file, as one module. */
export function docExamplesOf(source: string): string {
  const text = readFileSync(join(root, source), 'utf8').replace(/^ *\* ?/gm, '');
  const examples = [...text.matchAll(DOC_EXAMPLE)].map(([, block, line]) => block ?? line);
  assert.equal(examples.length, text.split('@example').length - 1, `${source} has an example that cannot be run`);
  return examples.length > 0 ? IMPORTS + examples.join('\n') : '';
}

/** The anchors that GitHub gives to the headings of a page. */
export function anchorsOf(page: string): string[] {
  return [...readFileSync(join(root, page), 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const EXPECTATION = /^\s*\/\/ (→|throws:)((?:.*)(?:\n[ \t]*\/\/.*)*)/;

/** Turns each `expression; // → result` and `expression; // throws: message` into an assertion. */
export function withAssertions(code: string): string {
  const edits: { start: number; end: number; text: string }[] = [];
  const file = ts.createSourceFile('page.ts', code, ts.ScriptTarget.Latest, true);
  for (const statement of file.statements.filter(ts.isExpressionStatement)) {
    const [, kind, comment] = EXPECTATION.exec(code.slice(statement.end)) ?? [];
    if (comment === undefined) continue;
    const expected = JSON.stringify(comment.replace(/\n[ \t]*\/\//g, '\n'));
    const text = `await ${kind === '→' ? 'assertShows' : 'assertThrows'}(async () => (${statement.expression.getText()}), ${expected});`;
    edits.push({ start: statement.getStart(), end: statement.end, text });
  }
  if (edits.length !== (code.match(/\/\/ (→|throws:)/g) ?? []).length) {
    throw new Error('An expected result must follow an expression statement at the top level');
  }
  return edits.reduceRight((source, { start, end, text }) => source.slice(0, start) + text + source.slice(end), code);
}

export async function assertShows(run: () => Promise<unknown>, expected: string): Promise<void> {
  const value = await run();
  const hex = (bytes: Uint8Array): string => [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
  const shown =
    typeof value === 'string' ? value : value instanceof Uint8Array ? hex(value) : inspect(value, { depth: null });
  assertMatches(shown, expected);
}

export async function assertThrows(run: () => Promise<unknown>, expected: string): Promise<void> {
  const message = await run().then(
    () => 'Nothing was thrown',
    (error: Error) => error.message,
  );
  assertMatches(message, `${expected}…`);
}

/** White space is collapsed, and `…` stands for anything. */
function assertMatches(actual: string, expected: string): void {
  const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`^${collapse(expected).split('…').map(literal).join('.*')}$`);
  if (!pattern.test(collapse(actual))) assert.equal(collapse(actual), collapse(expected));
}
