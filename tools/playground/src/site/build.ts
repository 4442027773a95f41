import { rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const source = fileURLToPath(new URL('..', import.meta.url));
const outdir = fileURLToPath(new URL('../../dist', import.meta.url));

/** Bundles the page into static files, and returns their folder. */
export async function buildSite(): Promise<string> {
  await rm(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: source,
    entryPoints: ['page/index.html', 'page/icon.svg', 'page/style.css', 'page/main.ts', 'engine/worker.ts'],
    entryNames: '[name]',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    outdir,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    // The repository's tsconfig would lead to the source, in place of the built packages.
    tsconfigRaw: {},
  });
  return outdir;
}
