import { type Call, hasIdentity, type Layout, type Plan } from '@polywire/core/adapter';
import { elementsOf } from '../mapping/choices.js';
import { SCHEMA_TYPES } from '../mapping/conventions.js';
import type { Collection, Content, ElementSlot, Slot, UnionContent } from '../mapping/shapes.js';
import { DATA_TYPES } from '../mapping/text.js';
import { sameName, SERIALIZATION_NAMESPACE, type XmlName, XSD_NAMESPACE } from '../syntax/index.js';
import { Classes } from './classes.js';
import { ANY_TYPE, Component, Components, tag, type TypeRef } from './components.js';
import {
  ANYTHING,
  type Element,
  elementTag,
  isAmbiguous,
  Locals,
  type Particle,
  wildcardAttributes,
} from './particles.js';
import { simpleType } from './simple-types.js';

/** Gives each content its type, and each slot its elements. */
export class Contents {
  readonly components: Components;
  private readonly classes: Classes;

  constructor(
    private readonly plan: Plan,
    readonly call: Call,
  ) {
    this.components = new Components(plan);
    this.classes = new Classes(this);
  }

  declareRoot(slot: Slot): void {
    // The branches of a root are one element, with its details and without.
    const elements = this.elements(slot.kind === 'branches' ? slot.branches[0]! : slot, true);
    if (elements === undefined || elements.length === 0) {
      this.plan.fault(
        'The root: XSD needs to know its name and its xsi:type, so it cannot be t.dynamic, an unknown subtype, ' +
          'or a union with two alternatives of one xsi:type',
      );
    }
    for (const element of elements ?? []) this.components.share(element.name, elementTag(element)).exact = true;
    this.classes.fill();
  }

  /** `nils` is false where a null is left out. */
  particle(slot: Slot, optional = false, nils = true): Particle {
    return { elements: this.elements(slot, nils), optional, repeats: false };
  }

  items(content: Collection): Particle {
    if (content.kind === 'keyed') return ANYTHING;
    if (content.kind === 'list') return { ...this.particle(content.item, true), repeats: true };
    const { entry, key, value } = content;
    const parts = [this.particle(key), this.nullablePart(value, content.omitsNull)];
    return { ...ANYTHING, elements: [{ name: entry, type: this.complexType(entry, parts), nillable: false }] };
  }

  /** The elements that are written in a slot. Nothing if XSD cannot describe one of them. */
  private elements(slot: Slot, nils: boolean): Element[] | undefined {
    if (slot.kind === 'any') return undefined;
    const isNull = nils && 'node' in slot && slot.node.nullable;
    const [first] = elementsOf(slot);
    const elements = writtenIn(slot).map(([element, layouts]) => {
      const nillable = slot.kind === 'element' ? nils && slot.content.node.nullable : isNull && element === first;
      return this.element(element, nillable, layouts);
    });
    return elements.every((element) => element !== undefined) ? elements : undefined;
  }

  private element({ name, content }: ElementSlot, nils: boolean, layouts?: Layout[]): Element | undefined {
    const parts = content.kind === 'union' ? content.branches.map((branch) => branch.content) : [content];
    // Under the codec's `references`, a reference is nil too.
    const nillable = nils || (this.plan.options.references === true && parts.some(({ node }) => hasIdentity(node)));
    const type =
      content.kind === 'object' ? this.classes.typeOf(content, nillable, layouts) : this.typeOf(content, name);
    return type === undefined ? undefined : { name, type, nillable };
  }

  private typeOf(content: Content, usage: XmlName): TypeRef | undefined {
    const complex = (particles: Particle[]): Component =>
      this.complexType(content.type.namespace === XSD_NAMESPACE ? usage : content.type, particles, content);
    const part = (name: XmlName, type: TypeRef): Particle => ({
      elements: [{ name, type, nillable: false }],
      optional: false,
      repeats: false,
    });
    switch (content.kind) {
      case 'text':
        return simpleType(this.components, content, usage);
      case 'list':
      case 'map':
      case 'keyed':
        return complex([this.items(content)]);
      case 'tuple':
        return complex(content.items.map(({ slot, omitsNull }) => this.nullablePart(slot, omitsNull)));
      case 'stack': {
        const array = content.base64
          ? 'xs:base64Binary'
          : this.complexType(content.items.type, [this.items(content.items)]);
        return complex([part(content.array, array), part(content.size, 'xs:int'), part(content.version, 'xs:int')]);
      }
      case 'offset':
        return complex([part(content.instant, 'xs:dateTime'), part(content.minutes, 'xs:short')]);
      case 'object':
        return this.classes.typeOf(content, false);
      case 'union':
        return this.union(content, usage);
      case 'dynamic':
        // Even under xs:anyType, a validator refuses an xsi:type that it does not know.
        return undefined;
    }
  }

  private nullablePart(slot: ElementSlot, omitsNull: boolean): Particle {
    return this.particle(slot, omitsNull && slot.content.node.nullable, !omitsNull);
  }

  /** Its branches have no base in common. Each is checked as the type that `xsi:type` names. */
  private union({ branches }: UnionContent, usage: XmlName): TypeRef | undefined {
    // A simple type can have no `as` attribute.
    if (branches.some(({ as }) => as !== undefined)) return undefined;
    for (const { content } of branches) {
      const { local, namespace } = content.type;
      if (content.kind === 'object') {
        if (!this.classes.declare(content)) return undefined;
      } else if (namespace !== XSD_NAMESPACE) {
        const type = this.typeOf(content, usage);
        if (!(type instanceof Component && sameName(type.name, content.type))) return undefined;
        type.exact = true;
      } else if (!BUILT_IN.test(local)) {
        return undefined;
      }
    }
    return ANY_TYPE;
  }

  private complexType(name: XmlName, particles: Particle[], content?: Content): Component {
    const hasIds = content !== undefined && hasIdentity(content.node);
    const children = new Locals(this.components, name.namespace).sequence(
      isAmbiguous(particles) ? [ANYTHING] : particles,
    );
    const attributes = hasIds ? [wildcardAttributes(SERIALIZATION_NAMESPACE)] : [];
    return this.components.share(name, tag('complexType', {}, [...children, ...attributes]));
  }
}

/** An `xml.name` on a scalar leaves it in XML Schema's namespace, where no such type is. */
const BUILT_IN = new RegExp(`^(${[...Object.values(SCHEMA_TYPES), ...Object.keys(DATA_TYPES), 'anyType'].join('|')})$`);

/** Each element that is written in a slot, with the layouts that use it where not all do. */
function writtenIn(slot: Slot): [ElementSlot, Layout[] | undefined][] {
  if (slot.kind === 'branches') return slot.branches.flatMap(writtenIn);
  if (slot.kind !== 'subtypes') return slot.kind === 'element' ? [[slot, undefined]] : [];
  const { elements } = slot;
  return [...new Set(elements.values())].map((element) => [
    element,
    [...elements.keys()].filter((layout) => elements.get(layout) === element),
  ]);
}
