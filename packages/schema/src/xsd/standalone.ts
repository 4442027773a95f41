import { t } from '@polywire/core';
import type { SchemaFile } from '@polywire/core/adapter';
import { xml, type XmlElement } from '@polywire/xml';
import { groupBy } from '../collections.js';
import type { ReadFile } from '../files.js';
import { Element, XSD } from '../markup/tree.js';
import { DOTNET_NAMESPACES, dotnetSchema } from './built-ins.js';
import { Schemas } from './schemas.js';

/**
 * Returns the schemas that `fromXsd` reads as self-contained files for a validator, with the main file first. URLs,
 * DOCTYPEs, WSDL and documentation are removed.
 */
export function standaloneXsd(path: string | readonly string[], readFile: ReadFile): SchemaFile[] {
  const schemas = new Schemas([path].flat(), readFile);
  for (const namespace of DOTNET_NAMESPACES.filter((namespace) => !schemas.has(namespace))) {
    schemas.declare(Element.parse('dotnet.xsd', dotnetSchema(namespace)), namespace);
  }
  const { targets, included } = schemas;
  const names = new Map([...targets.keys()].map((schema, index) => [schema, `schema${index}.xsd`]));
  const replaced = new Set([...included].flatMap(([node, schema]) => (node.name === 'redefine' ? [schema] : [])));
  for (const schema of replaced) for (const node of schema.all('include')) replaced.add(included.get(node)!);
  // A validator imports a namespace from one file only, so each gets one that includes all of its own.
  const parts = groupBy(
    [...targets.keys()].filter((schema) => !replaced.has(schema)),
    (schema) => targets.get(schema)!,
  );
  const wholes = new Map([...parts.keys()].map((namespace, index) => [namespace, `namespace${index}.xsd`]));

  function copyOf(node: Element): XmlElement[] {
    const { source } = node;
    const namespace = node.get('namespace') ?? '';
    if (node.name === 'annotation' || (node.name === 'import' && !wholes.has(namespace))) return [];
    if (schemas.refersToSchema(node)) {
      const occurs = Object.entries(source.attributes).filter(([name]) => name.endsWith('Occurs'));
      return [
        {
          ...source,
          name: 'any',
          attributes: { ...Object.fromEntries(occurs), namespace: XSD, processContents: 'skip' },
        },
      ];
    }
    const schemaLocation = node.name === 'import' ? wholes.get(namespace) : names.get(included.get(node)!);
    const attributes = {
      ...(node === node.root && inheritedBy(node)),
      ...source.attributes,
      ...(schemaLocation && { schemaLocation }),
    };
    return [{ ...source, attributes, children: node.children.flatMap(copyOf) }];
  }

  const codec = xml(t.dynamic, { indent: false });
  const file = (name: string, schema: XmlElement): SchemaFile => ({ name, text: codec.encode(schema) });
  const imports = [...wholes].map(([namespace, schemaLocation]) =>
    tag('import', { ...(namespace && { namespace }), schemaLocation }),
  );
  return [
    file('all.xsd', tag('schema', { targetNamespace: 'urn:polywire:all' }, imports)),
    ...[...parts].map(([targetNamespace, own]) => {
      const includes = own.map((schema) => tag('include', { schemaLocation: names.get(schema)! }));
      return file(wholes.get(targetNamespace)!, tag('schema', targetNamespace ? { targetNamespace } : {}, includes));
    }),
    ...[...names].map(([schema, name]) => file(name, copyOf(schema)[0]!)),
  ];
}

function tag(name: string, attributes: Record<string, string>, children: XmlElement[] = []): XmlElement {
  return { name, namespace: XSD, attributes, children };
}

/** The declarations of the elements around a schema, as in a WSDL file. */
function inheritedBy(schema: Element): Record<string, string> {
  const declarations = (node: Element | undefined): [string, string][] =>
    node ? [...declarations(node.parent), ...[...node.attributes].filter(([name]) => name.startsWith('xmlns:'))] : [];
  const { namespace } = schema.resolve('_');
  return {
    ...Object.fromEntries(declarations(schema.parent)),
    ...(schema.source.prefix && namespace && { xmlns: namespace }),
  };
}
