import { groupBy, remember } from '../collections.js';
import type { TypeDraft } from '../draft/draft.js';
import type { ReadFile } from '../files.js';
import { Element, keyOf, type QName, XML, XSD } from '../markup/tree.js';
import { BUILT_IN_NAMESPACES, builtInType, XML_SCHEMA } from './built-ins.js';
import { required } from './grammar.js';
import { type Declarer, Loader } from './loader.js';

type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

/** The files of a schema, and what they declare by name. */
export class Schemas implements Declarer {
  /** The declarations of the files that were asked for, and of those they include. */
  readonly own: readonly Element[];
  /** Those of the other files. */
  readonly imported: readonly Element[];
  readonly included: ReadonlyMap<Element, Element>;
  private readonly globals: Element[] = [];
  /** The target namespace of each file. One without its own takes that of the file that includes it. */
  readonly targets = new Map<Element, string>();
  private readonly namespaces = new Set<string>();
  /** For each declaration in an `xs:redefine`, the one that it replaces; and the other way. */
  private readonly originals = new Map<Element, Element>();
  private readonly redefinitions = new Map<Element, Element>();
  private readonly byName = new Map<string, Element>();
  private readonly references = new Map<string, Map<string, Element[]>>();

  constructor(paths: readonly string[], readFile: ReadFile) {
    const loader = new Loader(paths, readFile, this);
    loader.loadOwn();
    const ownCount = this.globals.length;
    loader.loadImports();
    this.included = loader.included;
    const hasOthers = this.globals.some((node) => !this.isBuiltIn(node));
    const counts = (node: Element): boolean => !(hasOthers && this.isBuiltIn(node)) && !this.isRedefined(node);
    // A file of nothing but imports stands for what it imports.
    this.own = this.globals.slice(0, ownCount || undefined).filter(counts);
    this.imported = this.globals.slice(ownCount || Infinity).filter(counts);
    if (!this.has(XML)) this.declare(Element.parse('xml.xsd', XML_SCHEMA), XML);
  }

  get hasNamespaces(): boolean {
    return [...this.namespaces].some((namespace) => namespace !== '' && namespace !== XML);
  }

  /** The target namespaces by the prefixes that the files first give them. */
  get prefixes(): [prefix: string, namespace: string][] {
    const prefixes = new Map<string, string>();
    const open = new Set([...this.namespaces].filter((namespace) => !BUILT_IN_NAMESPACES.includes(namespace)));
    for (const schema of this.targets.keys()) {
      for (const [name, namespace] of schema.attributes) {
        const prefix = /^xmlns:(?!tns$)(.+)/.exec(name)?.[1];
        if (prefix !== undefined && !prefixes.has(prefix) && open.delete(namespace)) prefixes.set(prefix, namespace);
      }
    }
    return [...prefixes];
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
    if (found !== undefined) return this.originalFor(node, found) ?? found;
    const remedy = this.has(name.namespace)
      ? 'Check its name and its prefix, or include the file that has it'
      : 'No file of that namespace was read. Give its xs:import a schemaLocation, or pass its file too';
    throw node.fault(`The ${space} ${keyOf(name)} is not declared. ${remedy}`);
  }

  /** A built-in type, or the definition of another. */
  findType(node: Element, text: string): TypeDraft | Element {
    return builtInType(this.resolve(node, text)) ?? this.find('type', node, text);
  }

  /** Whether a global element or simple type needs a type that its own namespace lacks. */
  isBroken(node: Element, outer: readonly Element[] = []): boolean {
    const uses = node.name === 'element' ? [node] : node.name === 'simpleType' ? node.children : [];
    return (
      !outer.includes(node) &&
      uses.some((use) => {
        const text = use.get('type') ?? use.get('base') ?? use.get('itemType');
        const name = text === undefined ? undefined : this.resolve(use, text);
        if (name?.namespace !== this.targetOf(node) || builtInType(name)) return false;
        const type = this.byName.get(`type ${keyOf(name)}`);
        return type === undefined || this.isBroken(type, [...outer, node]);
      })
    );
  }

  /** The head of an element's substitution group. It may be missing from a namespace that was read. */
  headOf(element: Element): Element | undefined {
    const text = element.get('substitutionGroup')?.split(/\s+/)[0];
    if (text === undefined) return undefined;
    const name = this.resolve(element, text);
    return this.has(name.namespace) ? this.byName.get(`element ${keyOf(name)}`) : this.find('element', element, text);
  }

  /** .NET describes a DataSet, and a type that writes its own XML, as an `xs:schema` followed by anything. */
  refersToSchema(node: Element): boolean {
    const name = node.name === 'element' && node.attributes.has('ref') && this.resolve(node, node.get('ref')!);
    return name && name.namespace === XSD && !this.byName.has(`element ${keyOf(name)}`);
  }

  isRedefined(node: Element): boolean {
    return this.redefinitions.has(node);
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
    const nodes = index.get(keyOf(this.nameOf(declaration))) ?? [];
    if (!this.isRedefined(declaration) && !this.originals.has(declaration)) return nodes;
    return nodes.filter((node) => this.find(spaceOf(declaration), node, node.get(attribute)!) === declaration);
  }

  has(namespace: string): boolean {
    return this.namespaces.has(namespace);
  }

  redefine(redefine: Element): void {
    for (const node of redefine.children.filter(({ name }) => name !== 'annotation')) {
      const key = `${spaceOf(node)} ${keyOf(this.nameOf(node))}`;
      const original = this.byName.get(key);
      if (original === undefined) throw node.fault(`The ${key} is not declared, so it cannot be redefined`);
      this.originals.set(node, original);
      this.redefinitions.set(original, node);
      this.byName.set(key, node);
      this.globals.push(node);
    }
  }

  declare(schema: Element, target: string): void {
    this.targets.set(schema, target);
    this.namespaces.add(target);
    for (const node of schema.all('element', 'attribute', 'complexType', 'simpleType', 'group', 'attributeGroup')) {
      const key = `${spaceOf(node)} ${keyOf(this.nameOf(node))}`;
      const rival = this.byName.get(key)?.location();
      if (rival) throw node.fault(`The ${key} is already declared, at line ${rival.line} of ${rival.file}`);
      this.byName.set(key, node);
      this.globals.push(node);
    }
  }

  private isBuiltIn(node: Element): boolean {
    return BUILT_IN_NAMESPACES.includes(this.targetOf(node)) && this.targetOf(node) !== XSD;
  }

  /** In a redefinition, its own name as its base, or as a group within it, means what it replaces. */
  private originalFor(node: Element, found: Element): Element | undefined {
    if (!this.originals.has(found) || !['restriction', 'extension', 'group', 'attributeGroup'].includes(node.name))
      return undefined;
    let owner = node.parent!;
    while (!isGlobal(owner) && !owner.name.endsWith('Type')) owner = owner.parent!;
    return owner.name === found.name && owner.get('name') === found.get('name') ? this.originals.get(owner) : undefined;
  }
}

function spaceOf({ name }: Element): Space {
  return name.endsWith('Type') ? 'type' : (name as Space);
}

export function isGlobal(node: Element): boolean {
  return node.parent === node.root || node.parent?.name === 'redefine';
}

function descendants(node: Element): Element[] {
  return node.name === 'annotation' ? [] : [node, ...node.children.flatMap(descendants)];
}
