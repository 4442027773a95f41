import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import {
  anchorsOf,
  assertShows,
  assertThrows,
  codeOf,
  docExamplesOf,
  pages,
  root,
  sources,
  withAssertions,
} from './examples.js';

const scratch = join(root, 'docs/.cache');
const fileOf = (page, suffix) => join(scratch, page.replace(/[\\/]/g, '-') + suffix);
// The recipes need real servers, so `npm run check:stacks` runs them.
const selfContained = pages().filter((page) => !page.startsWith(join('docs', 'recipes')));
const withCode = [
  ...selfContained.map((page) => [page, codeOf(page)]),
  ...sources().map((source) => [source, docExamplesOf(source)]),
].filter(([, code]) => code.trim() !== '');
mkdirSync(scratch, { recursive: true });

describe('the examples run and give what they show', () => {
  test.each(withCode)('%s', async (page, code) => {
    const file = fileOf(page, '.run.ts');
    writeFileSync(file, `import { assertShows, assertThrows } from '../test/examples.js';${withAssertions(code)}`);
    await import(file);
  });
});

test('the examples compile under strict TypeScript', () => {
  const files = withCode.map(([page, code]) => {
    writeFileSync(fileOf(page, '.ts'), `${code}\nexport {};`);
    return fileOf(page, '.ts');
  });
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(files, {
    ...options,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  });
  const faults = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => scratch, getNewLine: () => '\n' };
  expect(ts.formatDiagnostics(faults, host)).toBe('');
});

test('every link within the repository leads to a file, and to a heading in it', () => {
  const broken = pages().flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('a wrong expectation fails', async () => {
  await expect(assertShows(async () => [1], '[ 2 ]')).rejects.toThrow();
  await expect(assertThrows(async () => 1, 'Expected')).rejects.toThrow();
  expect(() => withAssertions('const a = 1; // → 1')).toThrow();
});
