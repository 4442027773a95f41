import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { assertShows, assertThrows, codeOf, pages, root, withAssertions } from './examples.js';

const scratch = join(root, 'docs/.cache');
const fileOf = (page, suffix) => join(scratch, page.replace(/[\\/]/g, '-') + suffix);
// The recipes need real servers, so `npm run check:stacks` runs them.
const withCode = pages().filter((page) => !page.startsWith(join('docs', 'recipes')) && codeOf(page).trim() !== '');
mkdirSync(scratch, { recursive: true });

describe('the examples run and give what they show', () => {
  test.each(withCode)('%s', async (page) => {
    const file = fileOf(page, '.run.ts');
    writeFileSync(
      file,
      `import { assertShows, assertThrows } from '../test/examples.js';${withAssertions(codeOf(page))}`,
    );
    await import(file);
  });
});

test('the examples compile under strict TypeScript', () => {
  const files = withCode.map((page) => {
    writeFileSync(fileOf(page, '.ts'), `${codeOf(page)}\nexport {};`);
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

test('every link within the repository leads to a file', () => {
  const broken = pages().flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!\w+:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test('a wrong expectation fails', async () => {
  await expect(assertShows(async () => [1], '[ 2 ]')).rejects.toThrow();
  await expect(assertThrows(async () => 1, 'Expected')).rejects.toThrow();
  expect(() => withAssertions('const a = 1; // → 1')).toThrow();
});
