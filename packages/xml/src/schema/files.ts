import type { SchemaFile } from '@polywire/core/adapter';
import { escapeAttribute, XML_NAMESPACE, XSD_NAMESPACE } from '../syntax/index.js';
import { Component, type Tag, tag } from './components.js';

/** The file of one namespace. */
interface Home {
  readonly namespace: string;
  readonly file: string;
  /** Empty for no namespace. */
  readonly prefix: string;
}

/** The first component is a root element. Its file imports all the others, as `xsi:type` may name a type of any. */
export function xsdFiles(components: ReadonlyMap<Component, Tag>): SchemaFile[] {
  const homes = homesOf([...components.keys()]);
  return [...homes.values()].map((home, index) => {
    const { namespace } = home;
    const declarations = [...components]
      .filter(([{ name }]) => name.namespace === namespace)
      .map(([{ name }, definition]) => ({ ...definition, attributes: { name: name.local, ...definition.attributes } }));
    const used = new Set(declarations.flatMap(namespacesIn));
    const prefixes = [...homes.values()].filter((other) => used.has(other.namespace) && !/^(xml)?$/.test(other.prefix));
    const imports = [...homes.values()]
      .filter((other) => other !== home && (index === 0 || used.has(other.namespace)))
      .map((other) => tag('import', { namespace: other.namespace || undefined, schemaLocation: other.file }));
    const attributes = {
      'xmlns:xs': XSD_NAMESPACE,
      ...Object.fromEntries(prefixes.map((other) => [`xmlns:${other.prefix}`, other.namespace])),
      ...(namespace !== '' && { targetNamespace: namespace, elementFormDefault: 'qualified' }),
    };
    const lines = linesOf(tag('schema', attributes, [...imports, ...declarations]), homes);
    return { name: home.file, text: `<?xml version="1.0" encoding="utf-8"?>\n${lines.join('\n')}\n` };
  });
}

/** The main file is named for the root, and each other one for the last word of its namespace. */
function homesOf(components: readonly Component[]): Map<string, Home> {
  const homes = new Map<string, Home>();
  const words = new Set(['xs']);
  for (const { name } of components) {
    const { namespace } = name;
    if (homes.has(namespace)) continue;
    const isMain = homes.size === 0;
    const stem = (isMain ? name.local : namespace).match(/[A-Za-z]\w*/g)?.at(-1) ?? 'types';
    let word = stem;
    for (let serial = 2; words.has(word.toLowerCase()); serial++) word = stem + serial;
    words.add(word.toLowerCase());
    homes.set(namespace, { namespace, file: `${word}.xsd`, prefix: prefixOf(namespace, word.toLowerCase()) });
  }
  return homes;
}

function prefixOf(namespace: string, word: string): string {
  if (namespace === '' || namespace === XML_NAMESPACE) return namespace && 'xml';
  return word.startsWith('xml') ? `_${word}` : word;
}

function namespacesIn({ attributes, children }: Tag): string[] {
  const own = Object.values(attributes).flatMap((value) => (value instanceof Component ? value.name.namespace : []));
  return [...own, ...children.flatMap(namespacesIn)];
}

function linesOf({ name, attributes, children }: Tag, homes: ReadonlyMap<string, Home>): string[] {
  const spell = (value: string | Component): string =>
    typeof value === 'string'
      ? value
      : [homes.get(value.name.namespace)!.prefix || [], value.name.local].flat().join(':');
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeAttribute(spell(value), false)}"`,
  );
  const start = `<xs:${name}${pairs.join('')}`;
  if (children.length === 0) return [`${start} />`];
  return [
    `${start}>`,
    ...children.flatMap((child) => linesOf(child, homes)).map((line) => `  ${line}`),
    `</xs:${name}>`,
  ];
}
