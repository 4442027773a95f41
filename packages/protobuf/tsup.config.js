import { library } from '../../tools/scripts/tsup.mjs';

const entry = ['src/index.ts', 'src/schema.ts'];

// protobufjs loads `long`, which compiles WebAssembly at once, and a Content-Security-Policy reports that. This package
// has no use for `long`, so browsers get a copy of protobufjs without it. LICENSE carries the notice.
const withoutLong = {
  name: 'without-long',
  setup(build) {
    build.onResolve({ filter: /^long$/ }, ({ path }) => ({ path, namespace: 'omitted' }));
    build.onLoad({ filter: /^long$/, namespace: 'omitted' }, () => ({ contents: '' }));
  },
};

export default [
  library(entry, { clean: ['!browser/**'] }),
  library(entry, {
    outDir: 'dist/browser',
    format: ['esm'],
    dts: false,
    noExternal: ['protobufjs'],
    esbuildPlugins: [withoutLong],
  }),
];
