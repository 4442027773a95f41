import { hasIdentity, type Layout } from '@polywire/core/adapter';
import { keyOf, named } from '../mapping/names.js';
import type { ObjectContent, ObjectShape } from '../mapping/shapes.js';
import { type XmlName, XSD_NAMESPACE } from '../syntax/index.js';
import { ClassType } from './class-type.js';
import { ANY_TYPE, tag, type TypeRef } from './components.js';
import type { Contents } from './contents.js';
import { bodyOf, isOpen, merged } from './members.js';
import type { Attribute } from './particles.js';

/** The complex types of objects. Their members are filled in afterwards, so that types can recur. */
export class Classes {
  private readonly levels = new Map<string, ClassType>();
  private readonly mergers = new Map<ObjectShape, ClassType>();
  private readonly unfilled: (() => void)[] = [];

  constructor(private readonly contents: Contents) {}

  /** The type of an element that holds objects of these layouts. Nothing where XSD cannot describe it. */
  typeOf(content: ObjectContent, nillable: boolean, layouts = content.shape.hierarchy.layouts): TypeRef | undefined {
    const { shape, implied, node } = content;
    const needsNoTag = shape.hierarchy.fallback === undefined && layouts.every((layout) => layout === implied);
    const byExtension = shape.tagAttribute === 'type' || needsNoTag;
    if (byExtension && !this.declare(content, layouts)) return undefined;
    const type = byExtension ? this.commonBase(content, layouts) : this.merger(content);
    if (type === undefined) return ANY_TYPE;
    const isReferred = hasIdentity(node);
    type.identified ||= isReferred;
    type.bare ||= nillable || isReferred;
    type.hollow ||= isReferred && node.plan.options.references !== true;
    return type.component;
  }

  /** Declares the types that `xsi:type` may name. False if it may also name one that is unknown. */
  declare({ shape, implied }: ObjectContent, layouts = shape.hierarchy.layouts): boolean {
    if (shape.hierarchy.fallback !== undefined) return false;
    for (const layout of layouts) this.classOf(shape, layout).component.exact ||= layout !== implied;
    return true;
  }

  fill(): void {
    // Filling one may queue more.
    for (const fill of this.unfilled) fill();
  }

  private commonBase({ shape, implied }: ObjectContent, layouts: readonly Layout[]): ClassType | undefined {
    const { declared, bases } = shape.hierarchy;
    const chains = layouts.map((layout) => this.classOf(shape, layout).chain);
    if (implied === undefined && declared.kind !== 'class') return this.umbrellaOver(chains, declared.name);
    const base = implied ? this.classOf(shape, implied) : chains[0]?.[bases.length];
    // A base without a namespace is another type under each subclass that has one.
    return chains.every((chain) => chain.includes(base!)) ? base : undefined;
  }

  private classOf(shape: ObjectShape, layout: Layout): ClassType {
    const layoutShape = shape.of(layout);
    let key = '';
    const type = layout.levels.reduce<ClassType | undefined>((base, level, depth) => {
      const name = depth === layout.levels.length - 1 ? shape.nameOf(layout.type) : layoutShape.levels[depth]!;
      key += JSON.stringify([level.key, keyOf(name)]);
      if (!this.levels.has(key)) {
        const made = new ClassType(this.contents.components, name, level.abstract, base);
        const members = layoutShape.members.filter(({ member }) => level.members.includes(member));
        this.levels.set(key, made);
        this.unfilled.push(() => (made.body = bodyOf(this.contents, members, name.namespace)));
      }
      return this.levels.get(key);
    }, undefined)!;
    type.abstract = false;
    type.open ||= isOpen(layoutShape);
    type.bare ||= layoutShape.custom !== undefined;
    type.identified ||= layout.references;
    return type;
  }

  /** XSD has no interfaces, so the root classes under one extend an empty, abstract type. */
  private umbrellaOver(chains: readonly ClassType[][], local: string): ClassType | undefined {
    const roots = [...new Set(chains.map(([root]) => root!))];
    if (roots.length === 0) return undefined;
    const common = roots[0]!.umbrellas.find((one) => roots.every(({ umbrellas }) => umbrellas.includes(one)));
    if (common !== undefined) return common;
    const { namespace } = roots[0]!.component.name;
    const umbrella = new ClassType(this.contents.components, named(local, { local, namespace }), true);
    // A type has one base, so a class that is under an umbrella already brings that along.
    for (const top of roots.map((root) => root.umbrellas.at(-1) ?? root)) top.umbrella = umbrella;
    return umbrella;
  }

  /** XSD 1.0 chooses a type by `xsi:type` alone. Without that, one type must accept all the layouts. */
  private merger({ shape, implied, type }: ObjectContent): ClassType {
    const known = this.mergers.get(shape);
    if (known !== undefined) return known;
    const { declared, layouts, fallback } = shape.hierarchy;
    const shapes = [...layouts, ...(fallback ? [fallback] : [])].map((layout) => shape.of(layout));
    const namespace = shapes[0]?.levels[0]?.namespace ?? '';
    const name = type.namespace === XSD_NAMESPACE ? named(declared.name, { local: '', namespace }) : type;
    const made = new ClassType(this.contents.components, name, false);
    made.open = shapes.some(isOpen);
    made.bare = shapes.some(({ custom }) => custom);
    this.mergers.set(shape, made);
    this.unfilled.push(() => {
      made.body = merged(shapes.map(({ members }) => bodyOf(this.contents, members, name.namespace)));
      if (typeof shape.tagAttribute === 'object')
        made.body.attributes.unshift(this.tagAttributeOf(shape, shape.tagAttribute, name, !implied));
    });
    return made;
  }

  private tagAttributeOf({ hierarchy }: ObjectShape, name: XmlName, owner: XmlName, required: boolean): Attribute {
    if (hierarchy.fallback !== undefined) return { name, type: 'xs:string', required: false };
    const tags = hierarchy.layouts.map(({ type }) => tag('enumeration', { value: String(type.tag) }));
    const definition = tag('simpleType', {}, [tag('restriction', { base: 'xs:string' }, tags)]);
    const type = this.contents.components.share({ local: `${owner.local}Tag`, namespace: owner.namespace }, definition);
    return { name, type, required };
  }
}
