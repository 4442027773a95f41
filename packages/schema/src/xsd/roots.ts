import { PolywireError } from '@polywire/core';
import { Builder } from '../draft/builder.js';
import { type ClassDraft, type Draft, lineage, nullable, type TypeDraft, unwrapped } from '../draft/draft.js';
import type { ReadFile } from '../files.js';
import { detailsField, type ElementUse, withXml } from '../markup/fields.js';
import { declareAlias, declareDocument, declareRoot } from '../markup/roots.js';
import { type Element, keyOf } from '../markup/tree.js';
import { Types } from './complex-types.js';
import { DataSet, isDataSet } from './data-sets.js';
import { Schemas } from './schemas.js';
import { isDotnetList } from './type-namer.js';

/** So many of the likeliest roots are told the prefixes of the schema. A large one has thousands. */
const ROOTS_WITH_PREFIXES = 50;

/** With more types than this, a document uses few of them, and a codec should not compile the rest. */
const LARGE = 50;

/**
 * Reads XML Schemas, or the types of WSDL 1.1 files, with the local files that they include and import. Give several
 * paths where imports have no `schemaLocation`.
 */
export function fromXsd(path: string | readonly string[], readFile: ReadFile): Draft {
  const schemas = new Schemas([path].flat(), readFile);
  const importer = new Importer(schemas);
  try {
    return importer.finish(true);
  } catch (error) {
    if (!(error instanceof PolywireError)) throw error;
    // The fault is in a part that the given files do not use.
    const draft = new Importer(schemas).finish(false);
    return {
      ...draft,
      warnings: [...(draft.warnings ?? []), `The elements of imported schemas are no roots. ${error.message}`],
    };
  }
}

/** Imports in two rounds, so that nothing which the given files do not use has a say in their names and ids. */
class Importer {
  private readonly builder = new Builder();
  private readonly types: Types;
  private readonly roots = new Map<Element, string>();
  private readonly simpleRoots: [Element, ElementUse][] = [];
  private readonly omitted: readonly Element[];

  constructor(private readonly schemas: Schemas) {
    const types = (this.types = new Types(schemas, this.builder));
    // XML Schema lets a name be missing where no document needs it.
    const hasSoundRoot = schemas.own.some((node) => node.name === 'element' && !schemas.isBroken(node));
    this.omitted = hasSoundRoot ? schemas.own.filter((node) => schemas.isBroken(node)) : [];
    const own = schemas.own.filter((node) => !this.omitted.includes(node));
    for (const node of own.filter(({ name }) => name.endsWith('Type'))) {
      if (!isDotnetList(node) || types.itemOf(node) === undefined) types.of(node);
    }
    this.declareOwnRoots(own);
    this.builder.settle();
  }

  finish(withImported: boolean): Draft {
    const { builder, roots, schemas } = this;
    const first = roots.size === 1 ? [...roots.keys()][0] : undefined;
    for (const [element, use] of this.simpleRoots) roots.set(element, declareDocument(builder, use));
    const others = [...schemas.own, ...(withImported ? schemas.imported : [])];
    for (const element of this.likeliestFirst(others.filter((node) => !roots.has(node) && !schemas.isBroken(node)))) {
      const use = this.rootOf(element);
      // A class of the first round keeps the root that it has there, even if that is only its name.
      const isNew = use.type.kind === 'class' && !builder.isSettled(use.type);
      roots.set(element, (isSimple(use) ? declareDocument : isNew ? declareRoot : declareAlias)(builder, use));
    }
    builder.settle();
    const names = [...roots.values()];
    for (const element of [...roots.keys()].filter((node) => node.flag('nillable'))) {
      const use = this.types.element(element, isDotnetList);
      if (isSimple(use) || !needsContent(use.type)) continue;
      const type = withXml(nullable(use.type), { details: true });
      roots.set(element, declareAlias(builder, { ...use, type }, `${use.name} or nil`));
    }
    // A DiffGram does not name its DataSet, so a model has room for one.
    const [marked] = [...roots.keys()].filter(isDataSet);
    const dataSet = marked && new DataSet(marked, this.types, builder);
    const wrappers = new Map(dataSet?.declareRoots().map((use) => [keyOf(use), (use.type as ClassDraft).name]));
    const draft = builder.finish([...new Set([...names, ...roots.values()])]);
    this.types.finish();
    builder.addToAll(detailsField(), draft.declarations.length > LARGE ? { lazy: true } : {});
    dataSet?.extendClasses();
    const warnings = this.omitted.map(
      (node) => `${node.get('name')} is left out, as it uses a name that is not declared`,
    );
    return {
      ...draft,
      elements: new Map([
        ...wrappers,
        ...[...roots].map(([element, root]) => [keyOf(schemas.nameOf(element)), root] as const),
      ]),
      defaultRoot: first && roots.get(first),
      ...(warnings.length > 0 && { warnings }),
    };
  }

  private declareOwnRoots(own: readonly Element[]): void {
    const { prefixes } = this.schemas;
    const uses = this.likeliestFirst(own).map((element) => [element, this.rootOf(element)] as const);
    for (const [element, use] of uses) {
      const { type } = use;
      if (type.kind !== 'class' && type.kind !== 'list' && this.isHeld(element)) continue;
      this.roots.set(element, declareRoot(this.builder, use));
      if (isSimple(use)) this.simpleRoots.push([element, use]);
      const others = prefixes.filter(([, namespace]) => namespace !== use.namespace);
      if (type.kind !== 'class' || others.length === 0 || this.roots.size > ROOTS_WITH_PREFIXES) continue;
      type.options = { ...type.options, xml: { ...type.options.xml, prefixes: Object.fromEntries(others) } };
    }
  }

  /** A list has no room for details, and must say so where its element has any. */
  private rootOf(element: Element): ElementUse {
    const use = this.types.element(element, isDotnetList);
    const { type } = use;
    if (type.kind !== 'list') return use;
    return { ...use, type: { ...type, options: { xml: { ...type.options?.xml, details: true } } } };
  }

  private likeliestFirst(nodes: readonly Element[]): Element[] {
    const elements = nodes.filter((node) => node.name === 'element' && !node.flag('abstract'));
    return [...elements.filter((node) => !this.isHeld(node)), ...elements.filter((node) => this.isHeld(node))];
  }

  /** An element that no other one holds is there to be a root. */
  private isHeld(element: Element): boolean {
    return element.attributes.has('substitutionGroup') || this.schemas.referencesTo(element, 'ref').length > 0;
  }
}

function isSimple({ type }: ElementUse): boolean {
  return !['class', 'list', 'dynamic'].includes(type.kind);
}

/** Whether no value of the type can stand for an element that is nil. */
function needsContent(type: TypeDraft): boolean {
  if (type.kind !== 'class') return type.kind === 'list';
  return lineage(type)
    .flatMap(({ fields }) => fields)
    .some(({ type: member, options: { required, xml } }) => {
      const stored = unwrapped(member);
      const mayBeEmpty =
        member.kind === 'optional' ||
        member.kind === 'list' ||
        (xml?.text && stored.kind === 'scalar' && stored.name === 'string');
      return !xml?.attribute && (required || !mayBeEmpty);
    });
}
