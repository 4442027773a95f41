import { type Element, XSD } from '../markup/tree.js';

const GROUPS = 'group all choice sequence';
const ATTRIBUTES = 'attribute attributeGroup anyAttribute';
const PARTICLES = 'element group choice sequence any';
const FACETS = `enumeration pattern length minLength maxLength whiteSpace totalDigits fractionDigits
  minInclusive minExclusive maxInclusive maxExclusive explicitTimezone`;

/** What is understood inside each element, besides annotations. */
const CHILDREN = new Map(
  Object.entries({
    redefine: 'complexType simpleType group attributeGroup',
    schema: 'include import redefine element attribute complexType simpleType group attributeGroup notation',
    element: 'complexType simpleType key keyref unique',
    attribute: 'simpleType',
    complexType: `simpleContent complexContent ${GROUPS} ${ATTRIBUTES}`,
    simpleContent: 'extension restriction',
    complexContent: 'extension restriction',
    extension: `${GROUPS} ${ATTRIBUTES}`,
    restriction: `simpleType ${FACETS} ${GROUPS} ${ATTRIBUTES}`,
    simpleType: 'restriction list union',
    list: 'simpleType',
    union: 'simpleType',
    group: 'all choice sequence',
    attributeGroup: ATTRIBUTES,
    all: PARTICLES,
    choice: PARTICLES,
    sequence: PARTICLES,
    key: 'selector field',
    keyref: 'selector field',
    unique: 'selector field',
  }).map(([name, children]) => [name, children.split(/\s+/)]),
);

const FROM_1_1 = 'It is from XSD 1.1. Rewrite it in XSD 1.0, or remove it';
const NEWER = ['override', 'assert', 'assertion', 'alternative', 'openContent', 'defaultOpenContent'];

/** Refuses whatever would otherwise be passed over. */
export function checkGrammar(parent: Element): void {
  if (parent.attributes.has('defaultAttributes')) throw parent.fault(`defaultAttributes is not supported. ${FROM_1_1}`);
  for (const child of parent.children) {
    const { name, namespace } = child;
    if (namespace !== XSD) throw child.fault(`<${name}> is not part of XML Schema. Move it into an xs:appinfo`);
    if (name === 'annotation') continue;
    if (NEWER.includes(name)) throw child.fault(`xs:${name} is not supported. ${FROM_1_1}`);
    if (!CHILDREN.get(parent.name)?.includes(name)) throw child.fault(`xs:${name} is not allowed in xs:${parent.name}`);
    checkGrammar(child);
  }
}

export function required(node: Element, attribute: string): string {
  const value = node.get(attribute);
  if (!value) throw node.fault(`xs:${node.name} needs the attribute ${attribute}`);
  return value;
}

/** Refuses a definition that is reached again while it is being read. */
export class CycleGuard {
  private readonly open = new Set<Element>();

  within<T>(node: Element, read: () => T): T {
    if (this.open.has(node)) throw node.fault(`${node.get('name') ?? `xs:${node.name}`} is defined in terms of itself`);
    this.open.add(node);
    const result = read();
    this.open.delete(node);
    return result;
  }
}
