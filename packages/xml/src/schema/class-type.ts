import { SERIALIZATION_NAMESPACE, type XmlName } from '../syntax/index.js';
import { type Component, type Components, type Tag, tag, type TypeRef } from './components.js';
import { type Body, emptyBody } from './members.js';
import { ANYTHING, isAmbiguous, Locals, type Particle, wildcardAttributes } from './particles.js';

/**
 * The complex type of one level of inheritance. An extension can only add to its base, so whatever one type must
 * allow, such as text or unknown elements, is settled for its whole family: the root class and all below it.
 */
export class ClassType {
  readonly component: Component;
  readonly derived: ClassType[] = [];
  body: Body = emptyBody();
  /** The empty type that stands for the interfaces and unions of a root class. */
  umbrella: ClassType | undefined;
  /** Its elements may hold what no member describes. */
  open = false;
  /** Its elements may have ids. */
  identified = false;
  /** An element of just this type may lack its attributes, as a nil one does. */
  bare = false;
  /** An element of just this type may lack its children without being nil, as a reference does. */
  hollow = false;

  constructor(
    private readonly components: Components,
    name: XmlName,
    public abstract: boolean,
    readonly base?: ClassType,
  ) {
    this.component = components.add(name, () => this.definition());
    base?.derived.push(this);
  }

  /** The root class first, and this one last. */
  get chain(): ClassType[] {
    return [...(this.base?.chain ?? []), this];
  }

  /** The nearest first. */
  get umbrellas(): ClassType[] {
    return this.umbrella ? [this.umbrella, ...this.umbrella.umbrellas] : [];
  }

  /** This type and all that extend it. */
  private get tree(): ClassType[] {
    return [this, ...this.derived.flatMap((type) => type.tree)];
  }

  private definition(): Tag {
    const root = this.chain[0]!;
    const family = root.tree;
    const open = family.some((type) => type.open);
    const unchecked = open || family.some((type) => type.isAmbiguous());
    const locals = new Locals(this.components, this.component.name.namespace);

    const particles = !unchecked ? this.body.particles : this === root ? [ANYTHING] : [];
    const bare = this.tree.some((type) => type.bare);
    const children = [
      ...locals.sequence(particles, !unchecked && this.mayBeHollow()),
      ...this.body.attributes.map((attribute) =>
        locals.attribute(bare ? { ...attribute, required: false } : attribute),
      ),
    ];
    if (this.body.anyAttributes || (open && this === root)) children.push(wildcardAttributes());
    else if (this === root && family.some((type) => type.identified)) {
      children.push(wildcardAttributes(SERIALIZATION_NAMESPACE));
    }

    const text = root.simpleContent();
    const mixed = text === undefined && (open || family.some(({ body }) => body.text !== false));
    const base = (this.base ?? this.umbrella)?.component ?? text;
    const extension = tag(text ? 'simpleContent' : 'complexContent', {}, [tag('extension', { base }, children)]);
    // A validator refuses an abstract type even for an element that is nil.
    const attributes = {
      abstract: this.abstract && !this.bare ? 'true' : undefined,
      mixed: mixed ? 'true' : undefined,
    };
    return tag('complexType', attributes, base === undefined ? children : [extension]);
  }

  private mayBeHollow(): boolean {
    return this.tree.some((type) => type.hollow);
  }

  private isAmbiguous(): boolean {
    const particlesOf = (type: ClassType): Particle[] =>
      type.body.particles.map((particle) => (type.mayBeHollow() ? { ...particle, optional: true } : particle));
    return isAmbiguous(this.chain.flatMap(particlesOf));
  }

  /** The type of the text, where the elements of this root's family hold that and nothing else. */
  private simpleContent(): TypeRef | undefined {
    const { text } = this.body;
    const holdsMore = this.tree.some(({ body, open, hollow }) => body.particles.length > 0 || open || hollow);
    return typeof text === 'boolean' || holdsMore || this.umbrella ? undefined : text;
  }
}
