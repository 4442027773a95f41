import { build, type BuildOptions } from 'esbuild';

/** A minified browser bundle of the built packages, as an application's bundler would make it. */
export async function bundle(input: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    ...input,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    // The repository's tsconfig would lead to the source.
    tsconfigRaw: {},
    write: false,
  });
  return outputFiles[0]!.text;
}
