import { remember } from '../collections.js';
import { inFile, isUrl, type ReadFile, readOrFail, resolvePath } from '../files.js';
import { Element, keyOf, XML, XSD } from '../markup/tree.js';
import { BUILT_IN_NAMESPACES } from './built-ins.js';
import { inlineSchemaOf } from './data-sets.js';
import { withoutDoctype } from './doctype.js';
import { checkGrammar, required } from './grammar.js';

const WSDL = 'http://schemas.xmlsoap.org/wsdl/';

/** Is told of each schema, and later of each `xs:redefine` whose file has been read. */
export interface Declarer {
  declare(schema: Element, target: string): void;
  redefine(node: Element): void;
  targetOf(node: Element): string;
  has(namespace: string): boolean;
}

/** Finds and reads the files of a schema. A URL is never opened. */
export class Loader {
  /** The schema that each `xs:include` and `xs:redefine` led to. */
  readonly included = new Map<Element, Element>();
  /** By namespace and path. */
  private readonly loaded = new Map<string, Element>();
  private readonly contents = new Map<string, string | Uint8Array>();
  private readonly imports: { node: Element; path: string }[] = [];
  private readonly paths: readonly string[];

  constructor(
    paths: readonly string[],
    private readonly readFile: ReadFile,
    private readonly declarer: Declarer,
  ) {
    this.paths = paths.map((path) => resolvePath('', path));
  }

  /** The files that were asked for, and those that they include. */
  loadOwn(): void {
    for (const path of this.paths) this.load(path);
  }

  /** An import that is not where it says is looked for among the other files, and then beside them. */
  loadImports(): void {
    const strays: typeof this.imports = [];
    while (this.imports.length + strays.length > 0) {
      const isStray = this.imports.length === 0;
      const { node, path } = (isStray ? strays : this.imports).shift()!;
      const location = node.get('schemaLocation');
      const namespace = node.get('namespace') ?? '';
      if (!location || namespace === XML || (BUILT_IN_NAMESPACES.includes(namespace) && isUrl(location))) continue;
      if (!isStray && this.locate(location, path) === undefined) strays.push({ node, path });
      else if (!isStray || !this.declarer.has(namespace)) this.load(this.find(node, location, path), node);
    }
  }

  private locate(location: string, from: string): string | undefined {
    const path = isUrl(location) ? undefined : resolvePath(from, decoded(location));
    return path !== undefined && this.exists(path) ? path : undefined;
  }

  private find(node: Element, location: string, from: string): string {
    const name = decoded(location.replace(/[?#].*/s, '').replace(/.*[\\/]/s, ''));
    // Only an import says which namespace to expect, and so can do without the folder that it names.
    const mayStray = /\.(xsd|wsdl)$/i.test(name) && (isUrl(location) || node.name === 'import');
    const beside = mayStray ? [from, ...this.paths].map((path) => resolvePath(path, name)) : [];
    const found = this.locate(location, from) ?? beside.find((path) => path !== from && this.exists(path));
    if (found !== undefined || !isUrl(location)) return found ?? resolvePath(from, decoded(location));
    const remedy = `Save that schema beside this one under the name in its URL, or point schemaLocation at it${node.name === 'import' ? ', or pass its file too' : ''}`;
    throw node.fault(
      `${node.namespace === XSD ? 'xs' : 'wsdl'}:${node.name} names ${location}, and a URL is never opened. ${remedy}`,
    );
  }

  private exists(path: string): boolean {
    try {
      return this.read(path) !== undefined;
    } catch {
      return false;
    }
  }

  private read(path: string, from?: Element): string | Uint8Array {
    return remember(this.contents, path, () => readOrFail(this.readFile, path, from && (() => from.location())));
  }

  /** `from` is the `include`, `redefine` or `import` that asks for the file. */
  private load(path: string, from?: Element): Element {
    const adopts = from !== undefined && from.name !== 'import';
    const expected =
      from?.namespace !== XSD ? undefined : adopts ? this.declarer.targetOf(from) : (from.get('namespace') ?? '');
    const known = this.loaded.get(`${expected} ${path}`);
    if (known !== undefined) return known;
    const data = this.read(path, from);
    const document = Element.parse(
      path,
      inFile(path, () => withoutDoctype(data)),
    );
    const root = (from === undefined && inlineSchemaOf(document)) || document;
    if (root.name === 'definitions' && root.namespace === WSDL && expected === undefined)
      return this.loadWsdl(root, path);
    if (root.name !== 'schema' || root.namespace !== XSD) {
      throw root.fault(
        `Expected the root element {${XSD}}schema${from ? '' : ', or a DataSet with its schema'}, found ${keyOf(root)}`,
      );
    }
    const target = root.get('targetNamespace') || (adopts ? expected! : '');
    if (expected !== undefined && target !== expected) {
      throw from!.fault(`Expected ${path} to have the target namespace "${expected}", found "${target}"`);
    }
    const key = `${target} ${path}`;
    if (this.loaded.has(key)) return this.loaded.get(key)!;
    this.loaded.set(key, root);
    this.loadSchema(root, target, path);
    return root;
  }

  private loadWsdl(definitions: Element, path: string): Element {
    this.loaded.set(`undefined ${path}`, definitions);
    for (const schema of definitions.all('types').flatMap((types) => types.all('schema'))) {
      this.loadSchema(schema, schema.get('targetNamespace') ?? '', path);
    }
    for (const node of definitions.all('import')) {
      const location = required(node, 'location');
      // A service names its other parts by URLs that are no file names, so those are taken to be among the files.
      if (!isUrl(location) || this.paths.length === 1) this.load(this.find(node, location, path), node);
    }
    return definitions;
  }

  private loadSchema(schema: Element, target: string, path: string): void {
    checkGrammar(schema);
    this.declarer.declare(schema, target);
    for (const node of schema.all('import')) this.imports.push({ node, path });
    for (const node of schema.all('include', 'redefine')) {
      this.included.set(node, this.load(this.find(node, required(node, 'schemaLocation'), path), node));
      if (node.name === 'redefine') this.declarer.redefine(node);
    }
  }
}

/** A location is a URI, in which a space is `%20`. */
function decoded(location: string): string {
  return location.replace(/%20/g, ' ');
}
