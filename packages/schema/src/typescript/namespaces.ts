import type { SchemaFile } from '@polywire/core/adapter';
import { Graph, groupBy } from '../collections.js';
import type { Declaration, Draft, TypeDraft } from '../draft/draft.js';
import { firstFree } from '../draft/names.js';
import { quoted } from './layout.js';
import { printModule, toTypeScript, type TypeScriptOptions } from './module.js';

const INDEX = 'index';

/**
 * The same as `toTypeScript`, as one module for each XML namespace and an `index.ts` that exports them all. Namespaces
 * that use each other share a module, as a class could otherwise be loaded before its base.
 */
export function toTypeScriptModules(draft: Draft, options: TypeScriptOptions = {}): SchemaFile[] {
  const { declarations } = draft;
  const namespaceOf = ({ namespace = '' }: Declaration): string => namespace;
  const graph = new Graph<string>();
  for (const declaration of declarations) {
    graph.add(namespaceOf(declaration));
    for (const used of usedBy(declaration)) graph.precede(namespaceOf(used), namespaceOf(declaration));
  }
  const components = graph.components();
  if (components.length <= 1) return [{ name: `${INDEX}.ts`, text: toTypeScript(draft, options) }];

  const taken = new Set([INDEX]);
  const modules = new Map<string, string>();
  for (const namespaces of components) {
    const name = firstFree([fileNameOf(namespaces[0]!)], (candidate) => taken.has(candidate));
    taken.add(name);
    for (const namespace of namespaces) modules.set(namespace, name);
  }
  const moduleOf = (declaration: Declaration): string => modules.get(namespaceOf(declaration))!;
  const files = [...groupBy(declarations, moduleOf)].map(([name, own]) => {
    const foreign = own.flatMap(usedBy).filter((used) => moduleOf(used) !== name);
    const text = printModule(
      { roots: [], declarations: own },
      new Map(foreign.map((used) => [used, `./${moduleOf(used)}.js`])),
      options,
    );
    return { name: `${name}.ts`, text };
  });
  const exports = [...new Set(modules.values())].map((name) => `export * from ${quoted(`./${name}.js`)};\n`);
  return [{ name: `${INDEX}.ts`, text: exports.join('') }, ...files];
}

function usedBy(declaration: Declaration): Declaration[] {
  if (declaration.kind === 'alias') return declarationsIn(declaration.type);
  if (declaration.kind !== 'class') return [];
  return [
    ...(declaration.base ? [declaration.base] : []),
    ...declaration.fields.flatMap(({ type }) => declarationsIn(type)),
  ];
}

function declarationsIn(type: TypeDraft): Declaration[] {
  if (type.kind === 'class' || type.kind === 'enum') return [type];
  if ('types' in type) return type.types.flatMap(declarationsIn);
  return 'of' in type && type.of ? declarationsIn(type.of) : [];
}

/** The last part of the namespace that is more than a version: `urn:x:CommonBasicComponents-2` is `common-basic-components-2`. */
function fileNameOf(namespace: string): string {
  const part = namespace
    .replace(/\.xsd$/i, '')
    .split(/[:/#]/)
    .findLast((word) => /[a-z]{2}/i.test(word) && !/^(main|schema|xsd)$/i.test(word));
  const words = part
    ?.replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-').slice(0, 60) ?? 'types';
}
