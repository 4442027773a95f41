import { groupBy, remember } from '../collections.js';
import type { TypeDraft } from '../draft/draft.js';
import { inFile, isUrl, type ReadFile, readOrFail, resolvePath } from '../files.js';
import { Element, keyOf, type QName, XML, XSD } from '../markup/tree.js';
import { BUILT_IN_NAMESPACES, builtInType, XML_SCHEMA } from './built-ins.js';
import { expandEntities } from './entities.js';
import { checkGrammar, required } from './grammar.js';

type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

/** The files of a schema, and what they declare by name. */
export class Schemas {
  /** The declarations of the files that were asked for, and of those they include. */
  readonly own: readonly Element[];
  readonly globals: Element[] = [];
  /** The target namespace of each file. One without its own takes that of the file that includes it. */
  private readonly targets = new Map<Element, string>();
  private readonly loaded = new Set<string>();
  private readonly byName = new Map<string, Element>();
  private readonly imports: { node: Element; path: string }[] = [];
  private readonly references = new Map<string, Map<string, Element[]>>();

  constructor(
    paths: readonly string[],
    private readonly readFile: ReadFile,
  ) {
    for (const path of paths) this.load(resolvePath('', path));
    const ownCount = this.globals.length;
    const remote: Element[] = [];
    // Loading one may add more.
    for (const { node, path } of this.imports) {
      const location = node.get('schemaLocation');
      if (!location || this.isBuiltIn(node)) continue;
      if (isUrl(location)) remote.push(node);
      else this.load(resolvePath(path, decoded(location)), node);
    }
    for (const node of remote) if (!this.has(node.get('namespace') ?? '')) throw urlFault(node);
    // A file of nothing but imports stands for what it imports.
    this.own = this.globals.slice(0, ownCount || undefined).filter((node) => !this.isBuiltIn(node));
    if (!this.has(XML)) this.declare(Element.parse('xml.xsd', XML_SCHEMA), XML);
  }

  get hasNamespaces(): boolean {
    return [...this.targets.values()].some((namespace) => namespace !== '' && namespace !== XML);
  }

  targetOf(node: Element): string {
    return this.targets.get(node.root)!;
  }

  /** The name of an element or an attribute in documents, or that of another declaration. */
  nameOf(node: Element): QName {
    const form = node.get('form') ?? node.root.get(`${node.name}FormDefault`);
    const qualified = isGlobal(node) || form === 'qualified';
    const namespace = node.get('targetNamespace') ?? (qualified ? this.targetOf(node) : '');
    return { name: required(node, 'name'), namespace };
  }

  resolve(node: Element, text: string): QName {
    const name = node.resolve(text);
    const adopted = name.namespace === '' && !node.root.get('targetNamespace');
    return adopted ? { ...name, namespace: this.targetOf(node) } : name;
  }

  find(space: Space, node: Element, text: string): Element {
    const name = this.resolve(node, text);
    const found = this.byName.get(`${space} ${keyOf(name)}`);
    if (found !== undefined) return found;
    const remedy = this.has(name.namespace)
      ? 'Check its name and its prefix, or include the file that has it'
      : 'No file of that namespace was read. Give its xs:import a schemaLocation, or pass its file too';
    throw node.fault(`The ${space} ${keyOf(name)} is not declared. ${remedy}`);
  }

  /** A built-in type, or the definition of another. */
  findType(node: Element, text: string): TypeDraft | Element {
    return builtInType(this.resolve(node, text)) ?? this.find('type', node, text);
  }

  /** What a `ref` names, or else the node itself. */
  declarationOf(node: Element): Element {
    const ref = node.get('ref');
    return ref === undefined ? node : this.find(node.name as Space, node, ref);
  }

  /** The nodes, in any file, that name a global declaration in this attribute. */
  referencesTo(declaration: Element, attribute: 'base' | 'substitutionGroup' | 'ref'): Element[] {
    if (!isGlobal(declaration)) return [];
    const index = remember(this.references, attribute, () => {
      const uses = this.globals
        .flatMap(descendants)
        .flatMap((node) => (node.get(attribute)?.split(/\s+/) ?? []).map((text) => ({ node, text })));
      const groups = groupBy(uses, ({ node, text }) => keyOf(this.resolve(node, text)));
      return new Map([...groups].map(([key, group]) => [key, group.map(({ node }) => node)]));
    });
    return index.get(keyOf(this.nameOf(declaration))) ?? [];
  }

  private has(namespace: string): boolean {
    return [...this.targets.values()].includes(namespace);
  }

  private isBuiltIn(node: Element): boolean {
    if (node.name !== 'import') return BUILT_IN_NAMESPACES.includes(this.targetOf(node)) && this.targetOf(node) !== XSD;
    const namespace = node.get('namespace') ?? '';
    return namespace === XML || (BUILT_IN_NAMESPACES.includes(namespace) && isUrl(node.get('schemaLocation')!));
  }

  private load(path: string, from?: Element): void {
    const expected = from && (from.name === 'include' ? this.targetOf(from) : (from.get('namespace') ?? ''));
    if (this.loaded.has(`${expected} ${path}`)) return;
    const data = readOrFail(this.readFile, path, from && (() => from.location()));
    const schema = Element.parse(
      path,
      inFile(path, () => expandEntities(data)),
    );
    if (schema.name !== 'schema' || schema.namespace !== XSD) {
      throw schema.fault(`Expected the root element {${XSD}}schema, found ${keyOf(schema)}`);
    }
    const target = schema.get('targetNamespace') || (from?.name === 'include' ? expected! : '');
    if (from && target !== expected) {
      throw from.fault(`Expected ${path} to have the target namespace "${expected}", found "${target}"`);
    }
    if (this.loaded.has(`${target} ${path}`)) return;
    this.loaded.add(`${target} ${path}`);
    checkGrammar(schema);
    this.declare(schema, target);
    for (const node of schema.all('import')) this.imports.push({ node, path });
    for (const node of schema.all('include')) {
      const location = required(node, 'schemaLocation');
      if (isUrl(location)) throw urlFault(node);
      this.load(resolvePath(path, decoded(location)), node);
    }
  }

  private declare(schema: Element, target: string): void {
    this.targets.set(schema, target);
    for (const node of schema.all('element', 'attribute', 'complexType', 'simpleType', 'group', 'attributeGroup')) {
      const key = `${node.name.endsWith('Type') ? 'type' : node.name} ${keyOf(this.nameOf(node))}`;
      const rival = this.byName.get(key)?.location();
      if (rival) throw node.fault(`The ${key} is already declared, at line ${rival.line} of ${rival.file}`);
      this.byName.set(key, node);
      this.globals.push(node);
    }
  }
}

export function isGlobal(node: Element): boolean {
  return node.parent === node.root;
}

function descendants(node: Element): Element[] {
  return node.name === 'annotation' ? [] : [node, ...node.children.flatMap(descendants)];
}

/** A location is a URI, in which a space is `%20`. */
function decoded(location: string): string {
  return location.replace(/%20/g, ' ');
}

function urlFault(node: Element): Error {
  const remedy = `Save that schema beside this one and point schemaLocation at the file${node.name === 'import' ? ', or pass the file too' : ''}`;
  return node.fault(`xs:${node.name} names ${node.get('schemaLocation')}, and a URL is never opened. ${remedy}`);
}
