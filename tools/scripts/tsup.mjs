/** The build that every package shares: ESM, CJS and type declarations for the given entry points. */
export function library(entry, overrides = {}) {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    platform: 'neutral',
    splitting: true,
    treeshake: true,
    // Bundling turns constants into variables, which the engine loads each time. This puts their values in place.
    minifySyntax: true,
    clean: true,
    silent: true,
    // Without `paths`, declarations import sibling packages by name instead of inlining their source.
    // `npm run typecheck` checks the source, which would take the build half as long again.
    dts: { entry, compilerOptions: { paths: {}, noCheck: true } },
    external: [/^@polywire\//, /^node:/],
    ...overrides,
  };
}
