import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build } from 'vite';
import { codeOf, withAssertions } from '../../../docs/test/examples.js';
import { check } from '../../release/src/check.js';
import type { Folder } from '../../release/src/folder.js';
import { type Tab, withSite } from './browser.js';
import { generateModules } from './generated.js';
import { newProject } from './project.js';
import { bun } from './runtimes.js';

const MANUAL = { readme: 'README.md', started: 'docs/getting-started.md', builds: 'docs/builds.md' };

const RENAMED = /^Documents would contain \w+, because the build has renamed a class/;

export async function checkVite(): Promise<void> {
  const project = newProject('vite');
  project.copy('tools/builds/programs/vite', '.');
  generateModules(project);

  // These must log in Chromium what they log unbundled. The manual's own tests compare its results with its text.
  const unchanging = ['src/generated.ts', 'decorated/main.ts'];
  for (const [name, page] of Object.entries(MANUAL)) {
    project.write(`src/${name}.ts`, codeOf(page));
    project.write(`${name}.ts`, `import { assertShows, assertThrows } from './log.ts';${withAssertions(codeOf(page))}`);
    unchanging.push(`${name}.ts`);
  }
  const expected = new Map(unchanging.map((file) => [file, bun(project, file)]));
  const scripts = [...unchanging, 'src/unnamed.ts', 'hot/main.ts'];
  for (const file of scripts) project.write(pageOf(file), `<script type="module" src="/${file}"></script>`);

  await check("the manual's examples and generated code pass the template's tsc", () => project.exec('tsc'));
  await checkCompilerErrors(project);

  await build({
    root: project.path,
    logLevel: 'error',
    build: { rolldownOptions: { input: scripts.map((file) => join(project.path, pageOf(file))) } },
  });
  for (const mode of ['development', 'minified'] as const) {
    await withSite(project, mode, async (open) => {
      const run = (file: string): Promise<Tab> => open(pageOf(file));
      for (const [file, lines] of expected) {
        await check(`${mode}: ${file} gives its ${lines.length} results`, async () => {
          assert.deepEqual(await (await run(file)).lines(lines.length), lines);
        });
      }
      await check(`${mode}: no document holds the name of a renamed class`, async () => {
        const usual = bun(project, 'src/unnamed.ts');
        const actual = await (await run('src/unnamed.ts')).lines(usual.length);
        const named = (line: string): boolean => mode === 'minified' && /Shape|Circle/.test(line);
        assert.deepEqual(
          actual.map((line) => line.replace(/(?<=: ).*/s, (result) => (RENAMED.test(result) ? 'refused' : result))),
          usual.map((line) => (named(line) ? line.replace(/(?<=: ).*/s, 'refused') : line)),
        );
      });
      if (mode === 'development') await checkHotReload(project, await run('hot/main.ts'));
    });
  }
}

const pageOf = (script: string): string => script.replace(/ts$/, 'html');

async function checkCompilerErrors(project: Folder): Promise<void> {
  for (const flags of [[], ['--experimentalDecorators']]) {
    await check(`${['TypeScript 7', ...flags].join(' ')} names both types of a wrong field`, () => {
      assert.throws(
        () => project.exec('tsc', '--project', 'wrong', ...flags),
        /Disagreement<bigint, number>.*Disagreement<string, boolean>/s,
      );
    });
  }
}

async function checkHotReload(project: Folder, { page, lines }: Tab): Promise<void> {
  await check('hot reload replaces a class, for a codec and an object from before it too', async () => {
    assert.deepEqual(await lines(1), ['[{"$type":"Circle","Radius":1},{"$type":"Circle","Radius":1}]']);
    for (const name of ['r', 'size']) {
      // Vite's watcher drops a change that comes within 50 ms of the last one.
      await setTimeout(500);
      project.write(
        'hot/circle.ts',
        project.read('hot/circle.ts').replace(/float64, name: '\w+'/, `float64, name: '${name}'`),
      );
      // The first object has the radius of the first load only if the page was not loaded again.
      assert.deepEqual(await lines(1), [`[{"$type":"Circle","${name}":7},{"$type":"Circle","${name}":1}]`]);
    }
  });
  await check('another class of the same name remains an error', async () => {
    await page.addScriptTag({ type: 'module', url: '/hot/namesake.ts' });
    assert.match((await lines(1))[0]!, /Circle and Circle are both tagged Circle/);
  });
}
