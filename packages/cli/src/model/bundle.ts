import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as esbuild from 'esbuild';
import { Failure } from '../errors/failure.js';
import { protect } from '../io/sources.js';

const ownRequire = createRequire(import.meta.url);
const INSTALLED = /[\\/]node_modules[\\/]/;
const RUNS_AS_IT_IS = /\.([cm]?js|node)$/;
const ENTRY = '<entry>';

/** A bundle has one location, so each file that asks for its own is told it through these names. */
const LOCATIONS = {
  'import.meta.url': '__polywire_url',
  'import.meta.filename': '__polywire_file',
  'import.meta.dirname': '__polywire_folder',
  __filename: '__polywire_file',
  __dirname: '__polywire_folder',
};

/**
 * Compiles a module and the local files that it imports into one ES module, whose default export holds its exports.
 * Each file follows its own nearest tsconfig, whatever the working directory and the type of its package.
 */
export async function bundle(specifier: string, name: string): Promise<{ code: string; map: string }> {
  // Importing a CommonJS package makes Node scan all its text for exports first.
  const { build, stop } = ownRequire('esbuild') as typeof esbuild;
  try {
    const { outputFiles, metafile } = await build({
      stdin: {
        contents: `import * as all from ${JSON.stringify(specifier)}; export default all;`,
        resolveDir: process.cwd(),
        sourcefile: ENTRY,
      },
      banner: {
        js: `const require = process.getBuiltinModule('module').createRequire(${JSON.stringify(import.meta.url)});`,
      },
      bundle: true,
      write: false,
      metafile: true,
      outfile: 'bundle.js',
      sourcemap: 'external',
      sourcesContent: false,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      // Without this, esbuild also takes "module", which Node does not.
      conditions: [],
      // Classes are stored under their names, and a subtype registers itself even where nothing refers to it.
      keepNames: true,
      treeShaking: false,
      ignoreAnnotations: true,
      define: LOCATIONS,
      logLevel: 'silent',
      plugins: [
        { name: 'polywire', setup: (build) => [leavePackagesToNode, tellLocations].forEach((add) => add(build)) },
      ],
    });
    for (const file of Object.keys(metafile.inputs)) protect(file, 'module');
    const textOf = (extension: string): string => outputFiles.find(({ path }) => extname(path) === extension)!.text;
    return { code: textOf('.js'), map: textOf('.map') };
  } catch (error) {
    const [first] = (error as Partial<esbuild.BuildFailure>).errors ?? [];
    throw first === undefined ? error : compileFailure(first, specifier, name);
  } finally {
    await stop();
  }
}

function leavePackagesToNode(build: esbuild.PluginBuild): void {
  build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, importer, resolveDir, pluginData: isOwnCall }) => {
    if (isOwnCall) return undefined;
    const isRequired = kind.startsWith('require');
    const isPolywire = path.startsWith('@polywire/');
    const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: true });
    const file = found.path || (isPolywire ? ownCopyOf(path, isRequired) : '');
    if (!RUNS_AS_IT_IS.test(file) || !(isPolywire || INSTALLED.test(file))) return undefined;
    return { path: isRequired ? file : pathToFileURL(file).href, external: true };
  });
}

/** The file that the command itself gets for a package, or `''`. */
function ownCopyOf(specifier: string, isRequired: boolean): string {
  try {
    return isRequired ? ownRequire.resolve(specifier) : fileURLToPath(import.meta.resolve(specifier));
  } catch {
    return '';
  }
}

function tellLocations(build: esbuild.PluginBuild): void {
  build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async ({ path }) => {
    const text = await readFile(path, 'utf8');
    if (!Object.keys(LOCATIONS).some((name) => text.includes(name))) return undefined;
    const [url, file, folder] = [pathToFileURL(path), path, dirname(path)].map((value) => JSON.stringify(value));
    const constants = `const __polywire_url = ${url}, __polywire_file = ${file}, __polywire_folder = ${folder};`;
    return { contents: constants + text.replace(/^#!/, '//'), loader: 'default' };
  });
}

function compileFailure({ text, location }: esbuild.Message, specifier: string, name: string): Failure {
  if (location === null) return new Failure('model', text, { file: name });
  if (location.file === ENTRY) {
    const missing = isAbsolute(specifier)
      ? 'This is no module'
      : 'No such package is installed here. For a file, give a path such as ./plugin.ts';
    return new Failure('model', text.startsWith('Could not resolve') ? missing : text, { file: name });
  }
  // esbuild counts columns in bytes.
  const before = Buffer.from(location.lineText).subarray(0, location.column).toString();
  return new Failure('model', text, {
    file: location.file,
    line: location.line,
    column: before.length + 1,
    excerpt: { before, after: location.lineText.slice(before.length) },
  });
}
