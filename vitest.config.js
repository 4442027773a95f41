import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { bundledSource } from './tools/scripts/bundled-source.mjs';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig({
  plugins: [bundledSource()],
  resolve: {
    // Tests import by package name, as users do, and run against the source.
    alias: [
      { find: /^@polywire\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@polywire\/(\w+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  esbuild: { target: 'es2022' },
  test: { include: ['{packages,tools,docs}/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
