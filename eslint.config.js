import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const deepImports = {
  regex:
    '^@polywire/[^/]+/(src|dist)|(^|/)\\.\\./(packages|core|json|xml|msgpack|protobuf|bson|schema|testkit|cli)/src',
  message: 'Import another package through its public entry points.',
};
const siblings = { regex: '^@polywire/(?!core(/adapter)?$)', message: 'A library package depends on core alone.' };
const nodeBuiltins = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'Library packages run in browsers.',
};
const dependencies = { regex: '^[^.]', message: 'Core has no dependencies.' };

const beyondFormats = {
  regex: '^@polywire/(cli|testkit)',
  message: 'The schema package depends on core and the formats alone.',
};

/** Core's folders. Each may import only those before it. */
const layers =
  'runtime errors text values model call buffers plan choice resolve bind codec plain stream exports'.split(' ');
const above = (layer) => ({
  regex: `^(\\.\\./)+(${[...layers.slice(layers.indexOf(layer) + 1), 'index', 'adapter'].join('|')})(/|\\.js$)`,
  message: `Core's folders depend in one direction: ${layers.join(' < ')}.`,
});

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['**/dist/', '**/fixtures/', '**/.cache/', '**/bin/', '**/obj/', '.nx/'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      ...forbid(deepImports),
      eqeqeq: 'error',
      // Indexing is checked by the compiler; `!` marks the places where a bound has just been tested.
      '@typescript-eslint/no-non-null-assertion': 'off',
      // A model class may have no members of its own.
      '@typescript-eslint/no-extraneous-class': 'off',
      // Options are open to module augmentation, so they start as empty interfaces.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,tools}/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['packages/cli/**'],
    rules: forbid(deepImports, siblings, nodeBuiltins),
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['packages/schema/src/**/*.ts'], rules: forbid(deepImports, beyondFormats, nodeBuiltins) },
  { files: ['packages/core/src/**/*.ts'], rules: forbid(deepImports, dependencies) },
  layers.map((layer) => ({
    files: [`packages/core/src/${layer}/**/*.ts`],
    rules: forbid(deepImports, dependencies, above(layer)),
  })),
);
