import { type CodecOptions, t } from '@polywire/core';
import { xml } from '@polywire/xml';
import type { ModelOptions } from '@polywire/core';
import { Graph, groupBy } from '../collections.js';
import type { Builder, FieldPlan } from '../draft/builder.js';
import { type ClassDraft, DYNAMIC, nullable, type TypeDraft } from '../draft/draft.js';
import { Alternatives } from '../markup/alternatives.js';
import * as fields from '../markup/fields.js';
import { declareRoot } from '../markup/roots.js';
import { Element, isInfrastructure, isTrue, keyOf, type QName, XSD, XSI } from '../markup/tree.js';
import { Classes, type Enclosing, type Found, type Part, type Reading } from './classes.js';
import type { Sample } from './samples.js';
import { typeOfText } from './scalars.js';

/** Declares the types that the samples show, and gives the name of the root for each sample. */
export function draftXml(
  builder: Builder,
  samples: readonly Sample[],
  rootName: string | undefined,
  options: CodecOptions,
): string[] {
  const codec = xml(t.dynamic, options);
  const roots = samples.map(({ name, data }) => Element.parse(name, data, codec));
  const reading = new XmlReading(builder, roots);
  const names = [...groupBy(roots, keyOf)].map(([key, same]): [string, string] => {
    const name = rootName ?? same[0]!.name;
    const use = reading.use(same, [name], new Map(), same[0]!.name.startsWith('ArrayOf'));
    return [key, declareRoot(builder, { ...use, type: nullable(use.type, use.nillable) }, name)];
  });
  return roots.map((root) => new Map(names).get(keyOf(root))!);
}

interface Attribute extends QName {
  readonly value: string;
}

function attributesOf(element: Element): Attribute[] {
  return [...element.attributes]
    .filter(([name]) => !/^xmlns(:|$)/.test(name))
    .map(([name, value]) => ({ ...(name.includes(':') ? element.resolve(name) : { name, namespace: '' }), value }));
}

function dataAttributesOf(element: Element): Attribute[] {
  return attributesOf(element).filter((attribute) => !isInfrastructure(attribute));
}

function instanceAttribute(element: Element, wanted: 'type' | 'nil'): string | undefined {
  return attributesOf(element)
    .find(({ name, namespace }) => name === wanted && namespace === XSI)
    ?.value.trim();
}

function declaredTypeOf(element: Element): QName | undefined {
  const type = instanceAttribute(element, 'type');
  return type === undefined ? undefined : element.resolve(type);
}

const isNil = (element: Element): boolean => isTrue(instanceAttribute(element, 'nil'));
const hasText = ({ texts }: Element): boolean => texts.some((text) => /[^ \t\r\n]/.test(text));
const isLeaf = (element: Element): boolean => element.children.length === 0 && dataAttributesOf(element).length === 0;
const foundAs = (element: Element): Found<Element> => ({ key: keyOf(element), instance: element });

class XmlReading implements Reading<Element> {
  private readonly classes: Classes<Element>;
  private readonly alternatives: Alternatives;
  private readonly hasNamespaces: boolean;

  constructor(builder: Builder, roots: readonly Element[]) {
    const isQualified = (element: Element): boolean =>
      element.namespace !== '' ||
      ![XSD, ''].includes(declaredTypeOf(element)?.namespace ?? '') ||
      element.children.some(isQualified);
    this.hasNamespaces = roots.some(isQualified);
    this.alternatives = new Alternatives(builder);
    this.classes = new Classes(builder, this, roots.map(foundAs));
  }

  childrenOf({ children }: Element): Found<Element>[] {
    return children.filter((child) => !isNil(child) && declaredTypeOf(child)?.namespace !== XSD).map(foundAs);
  }

  markOf(element: Element): string | undefined {
    const type = declaredTypeOf(element);
    return type && type.namespace !== XSD ? keyOf(type) : undefined;
  }

  subtypeOf(element: Element): { name: string; options: ModelOptions } {
    const { name, namespace } = declaredTypeOf(element)!;
    return { name, options: { name, xml: { name, ...(this.hasNamespaces && { namespace }) } } };
  }

  optionsOf({ namespace }: Element): ModelOptions {
    return this.hasNamespaces ? { xml: { namespace } } : {};
  }

  partsOf(elements: readonly Element[]): Part<Element>[] {
    const attributes = [...groupBy(elements.flatMap(dataAttributesOf), keyOf)].map(
      ([key, [attribute]]): Part<Element> => {
        const valuesIn = (element: Element): string[] =>
          dataAttributesOf(element).flatMap((other) => (keyOf(other) === key ? [other.value] : []));
        return {
          isIn: (element) => valuesIn(element).length > 0,
          plan(instances) {
            const values = instances.flatMap(valuesIn);
            return fields.attributeField(attribute!, typeOfText(values), values.length === instances.length);
          },
        };
      },
    );
    return [...this.contentOf(elements), ...attributes];
  }

  /** The name and the type of the elements in one place. */
  use(
    elements: readonly Element[],
    names: [string, ...string[]],
    enclosing: Enclosing,
    asList = true,
  ): fields.ElementUse {
    const { name, namespace } = elements[0]!;
    const key = keyOf({ name, namespace });
    const given = elements.filter((element) => !isNil(element));
    const use = (type: TypeDraft): fields.ElementUse => ({
      name,
      namespace,
      type,
      nillable: given.length < elements.length,
    });
    if (given.some((element) => declaredTypeOf(element)?.namespace === XSD)) return use(DYNAMIC);
    const isFamiliar = this.classes.isPolymorphic(key) || enclosing.has(key);
    if (!isFamiliar && given.every(isLeaf)) return use(typeOfText(given.map(({ text }) => text)));
    if (isFamiliar || !asList || !wrapsList(given)) return use(this.classes.of(key, given, names, enclosing));
    const items = given.flatMap(({ children }) => children);
    const item = items[0]!.name;
    return use(fields.wrappedList(this.use(items, [item, `${name} ${item}`], enclosing), namespace));
  }

  private contentOf(elements: readonly Element[]): Part<Element>[] {
    if (elements.every(({ children }) => children.length === 0)) {
      const isIn = ({ text }: Element): boolean => text !== '';
      const plan = (instances: readonly Element[]): FieldPlan =>
        fields.textField(typeOfText(instances.map(({ text }) => text)));
      return elements.some(isIn) ? [{ isIn, plan }] : [];
    }
    const mixed = elements.some(hasText);
    const runs = runsOf(elements);
    return (mixed ? [runs.flat()] : runs).map((keys) => {
      const childrenIn = ({ children }: Element): Element[] => children.filter((child) => keys.includes(keyOf(child)));
      return {
        isIn: (element) => childrenIn(element).length > 0 || (mixed && element.texts.length > 0),
        plan: (instances, owner, enclosing) => this.member(instances.map(childrenIn), owner, enclosing, mixed),
      };
    });
  }

  /** `lists` has, for each object, its elements that belong to this member. */
  private member(lists: readonly Element[][], owner: ClassDraft, enclosing: Enclosing, mixed: boolean): FieldPlan {
    const home = owner.options.xml?.namespace ?? '';
    const repeats = mixed || lists.some(({ length }) => length > 1);
    const groups = [...groupBy(lists.flat(), keyOf).values()];
    const isPlain = groups.length === 1 && !mixed;
    // Null has no class, so among alternatives it could not tell its element.
    if (!isPlain && lists.flat().some(isNil)) return fields.anyElementsField(undefined, mixed);
    const elements = groups.map((same) =>
      this.use(same, [same[0]!.name, `${owner.name} ${same[0]!.name}`], enclosing, isPlain),
    );
    const required = !repeats && lists.every(({ length }) => length === 1);
    if (isPlain) return fields.elementField(elements[0]!, { required, repeats }, home);
    const isTypable = elements.length > 0 && this.alternatives.canTell(elements) && !sharesHierarchy(groups, elements);
    if (!isTypable) return fields.anyElementsField(undefined, mixed);
    return this.alternatives.field({ key: mixed ? 'content' : 'items', elements, required, repeats, mixed }, home);
  }
}

/** Whether elements that are told by `xsi:type` have one class under several names. */
function sharesHierarchy(groups: readonly Element[][], uses: readonly fields.ElementUse[]): boolean {
  const isShared = ({ type }: fields.ElementUse): boolean => uses.filter((other) => other.type === type).length > 1;
  return groups.some((same, index) => same.some(declaredTypeOf) && isShared(uses[index]!));
}

/** Whether the elements hold only others of one name, and some hold several. */
function wrapsList(elements: readonly Element[]): boolean {
  const keys = new Set(elements.flatMap(({ children }) => children.map(keyOf)));
  const isBare = (element: Element): boolean => dataAttributesOf(element).length === 0 && !hasText(element);
  const holdsItself = (element: Element, key: string): boolean =>
    element.children.some((child) => keyOf(child) === key || holdsItself(child, key));
  return (
    keys.size === 1 &&
    elements.every((element) => isBare(element) && !holdsItself(element, keyOf(element))) &&
    elements.some(({ children }) => children.length > 1)
  );
}

/** The names of the children in their usual order. Those that alternate within one element share a run. */
function runsOf(elements: readonly Element[]): string[][] {
  const order = new Graph<string>();
  const alternation = new Graph<string>();
  for (const { children } of elements) {
    const inOne = new Graph<string>();
    children.map(keyOf).forEach((key, index, keys) => {
      for (const graph of [order, inOne]) graph.precede(keys[index - 1] ?? key, key);
    });
    for (const keys of inOne.components()) alternation.join(keys);
  }
  const runs = new Map(alternation.components().flatMap((run) => run.map((key) => [key, run])));
  return [...new Set(order.components().flatMap((keys) => keys.map((key) => runs.get(key)!)))];
}
