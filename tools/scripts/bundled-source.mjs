import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { normalizePath } from 'vite';

const root = fileURLToPath(new URL('../..', import.meta.url));
const LIBRARIES = ['core', 'json', 'xml', 'msgpack', 'protobuf', 'bson', 'schema'];
/** Internal modules that tests import. One that is not listed is loaded as a second copy. */
const INTERNALS = ['xml/src/syntax/index.ts'];

/**
 * A Vitest plugin that bundles the libraries' source once per run, and has Node load the bundle. Vitest's own loader
 * would evaluate hundreds of modules again for each test file, and reach every import through a getter.
 */
export function bundledSource() {
  let followsFiles = false;
  let bundling;
  return {
    name: 'bundled-source',
    enforce: 'pre',
    config: () => ({ test: { server: { deps: { external: [/\/\.cache\/source-/] } } } }),
    // Watching and coverage follow the source files, so they keep Vitest's loader.
    configureVitest: ({ vitest: { config } }) => void (followsFiles = config.watch || config.coverage.enabled),
    async resolveId(source, importer) {
      if (followsFiles || !source.includes('/src/')) return undefined;
      const bundles = await (bundling ??= bundle());
      const resolved = await this.resolve(source, importer);
      return bundles.get(resolved?.id) ?? resolved;
    },
  };
}

/** Returns the bundle for each entry point, by the path of its source. */
async function bundle() {
  const outbase = join(root, 'packages');
  const entryPoints = [...LIBRARIES.flatMap(entryPointsOf), ...INTERNALS].map((file) => join(outbase, file));
  // Each run has its own folder, since nx starts several at once.
  mkdirSync(join(root, '.cache'), { recursive: true });
  const outdir = mkdtempSync(join(root, '.cache/source-'));
  process.once('exit', () => rmSync(outdir, { recursive: true, force: true }));
  await build({
    entryPoints,
    outbase,
    outdir,
    bundle: true,
    splitting: true,
    sourcemap: true,
    format: 'esm',
    target: 'es2022',
    packages: 'external',
    tsconfig: join(root, 'tsconfig.base.json'),
  });
  const bundleOf = (file) => join(outdir, relative(outbase, file)).replace(/\.ts$/, '.js');
  return new Map(entryPoints.map((file) => [normalizePath(file), normalizePath(bundleOf(file))]));
}

function entryPointsOf(library) {
  const { exports } = JSON.parse(readFileSync(join(root, 'packages', library, 'package.json'), 'utf8'));
  const names = Object.keys(exports).filter((key) => key !== './package.json');
  return names.map((key) => `${library}/src/${key === '.' ? 'index' : key}.ts`);
}
