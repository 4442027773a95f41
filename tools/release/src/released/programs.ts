// The release's own programs, compiled and run against today's built packages.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../check.js';
import type { Folder } from '../folder.js';
import { packagesIn } from '../workspace.js';
import { checkOut, linkToday, testsMatching } from './checkout.js';
import { correctManual } from './corrections.js';

const YAML = 'docs/examples/yaml';
const TESTKIT = 'packages/testkit/src';

export async function checkManual(): Promise<void> {
  const release = withoutPackages();
  correctManual(release);
  await check('the manual: its examples compile, run and give what they show', () => runTests(release, ['docs/test']));
  await check('the manual: its commands print what they show', () =>
    runTests(release, ['packages/cli/test/manual.test.ts']),
  );
}

export async function checkPlugin(): Promise<void> {
  const release = withoutPackages();
  await check('the YAML plugin compiles', () => compile(release, YAML));
  await check("the YAML plugin passes today's behaviour suite", () => runTests(release, [YAML]));
}

export async function checkBehaviours(): Promise<void> {
  const release = withoutPackages();
  const suites = testsMatching('test(Format|Stream|Conversions)\\(');
  await check('the behaviour suite compiles', () => compile(release, TESTKIT));
  await check(`the behaviour suite passes in the ${suites.length} files that call it`, () =>
    runTests(release, suites, { '@polywire/testkit': join(release.path, TESTKIT, 'index.ts') }),
  );
}

/** The release without its manifests, path aliases and command, so that each package's name leads to today's build. */
function withoutPackages(): Folder {
  const release = checkOut();
  for (const { folder } of packagesIn(release.path)) rmSync(join(folder, 'package.json'));
  rmSync(join(release.path, 'packages/cli/bin'), { recursive: true });
  linkToday(release, 'packages/cli/bin');
  const { compilerOptions } = JSON.parse(release.read('tsconfig.base.json'));
  release.write('tsconfig.base.json', JSON.stringify({ compilerOptions: { ...compilerOptions, paths: {} } }));
  return release;
}

function compile(release: Folder, folder: string): void {
  release.write('program.json', JSON.stringify({ extends: './tsconfig.base.json', include: [folder] }));
  release.exec('tsc', '--project', 'program.json');
}

function runTests(release: Folder, files: readonly string[], alias: Record<string, string> = {}): void {
  const config = {
    cacheDir: '.cache',
    resolve: { alias },
    esbuild: { target: 'es2022' },
    test: {
      testTimeout: 120_000,
      // Node loads the built files itself, as it does for a user.
      server: { deps: { external: ['/dist/'] } },
    },
  };
  release.write('vitest.config.js', `export default ${JSON.stringify(config)};`);
  assert.match(release.exec('vitest', 'run', '--reporter', 'dot', ...files), /Tests +\d+ passed/);
}
