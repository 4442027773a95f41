import type { XmlName } from '../syntax/index.js';
import { type Components, type Tag, tag, type TypeRef } from './components.js';

export interface Element {
  readonly name: XmlName;
  readonly type: TypeRef;
  readonly nillable: boolean;
}

export interface Attribute {
  readonly name: XmlName;
  readonly type: TypeRef;
  readonly required: boolean;
  readonly default?: string | undefined;
  readonly fixed?: string | undefined;
}

/** One place among the children of an element. */
export interface Particle {
  /** The alternatives. Missing where any element may stand, unchecked. */
  readonly elements: readonly Element[] | undefined;
  readonly optional: boolean;
  readonly repeats: boolean;
}

export const ANYTHING: Particle = { elements: undefined, optional: true, repeats: true };

/** Whether a validator could not tell, without looking ahead, if an element belongs to a wildcard or to its neighbour. */
export function isAmbiguous(particles: readonly Particle[]): boolean {
  return particles.some((particle, i) => {
    if (!particle.optional && !particle.repeats) return false;
    const later = particles.slice(i + 1);
    const end = later.findIndex(({ optional }) => !optional);
    const rivals = end < 0 ? later : later.slice(0, end + 1);
    return rivals.some(({ elements }) => elements === undefined || particle.elements === undefined);
  });
}

export function elementTag({ type, nillable }: Element, name?: string, form?: string): Tag {
  return tag('element', { ...(name !== undefined && { name }), type, form, nillable: nillable ? 'true' : undefined });
}

/**
 * Declares children and attributes inside a type of one namespace. Those of another namespace go into a group there:
 * unlike a global element, that allows no other root, and two of one name may differ.
 */
export class Locals {
  constructor(
    private readonly components: Components,
    private readonly namespace: string,
  ) {}

  sequence(particles: readonly Particle[], optional = false): Tag[] {
    const children = particles.map((particle) => this.particle(particle));
    return children.length === 0 ? [] : [tag('sequence', { minOccurs: optional ? '0' : undefined }, children)];
  }

  attribute({ name, type, required, ...value }: Attribute): Tag {
    const use = required ? 'required' : undefined;
    const form = name.namespace === '' ? undefined : 'qualified';
    const declaration = tag('attribute', { name: name.local, type, form, use, ...value });
    if (name.namespace === '' || name.namespace === this.namespace) return declaration;
    return tag('attributeGroup', { ref: this.components.share(name, tag('attributeGroup', {}, [declaration])) });
  }

  private particle({ elements, optional, repeats }: Particle): Tag {
    const alternatives = elements?.map((element) => this.element(element)) ?? [tag('any', { processContents: 'skip' })];
    const { name, attributes, children } =
      alternatives.length === 1 ? alternatives[0]! : tag('choice', {}, alternatives);
    const occurs = { minOccurs: optional ? '0' : undefined, maxOccurs: repeats ? 'unbounded' : undefined };
    return tag(name, { ...attributes, ...occurs }, children);
  }

  private element(element: Element): Tag {
    const { local, namespace } = element.name;
    if (namespace === this.namespace) return elementTag(element, local);
    if (namespace === '') return elementTag(element, local, 'unqualified');
    const group = tag('group', {}, [tag('sequence', {}, [elementTag(element, local)])]);
    return tag('group', { ref: this.components.share(element.name, group) });
  }
}

/** The attributes of any name, or else those by which references work. */
export function wildcardAttributes(namespace?: string): Tag {
  return tag('anyAttribute', { namespace, processContents: 'skip' });
}
