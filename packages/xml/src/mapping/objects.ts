import type { ModelOptions } from '@polywire/core';
import { type Hierarchy, type Layout, requireStableName, type TypeInfo } from '@polywire/core/adapter';
import type { XmlModelOptions } from '../options.js';
import { isLocalName, type PreparedName, sameName } from '../syntax/index.js';
import { hasName } from './conventions.js';
import type { Mapper } from './mapper.js';
import { memberShapes } from './members.js';
import { named } from './names.js';
import type { LayoutShape, ObjectShape } from './shapes.js';

/** What tells the type: the model's discriminator, always `xsi:type`, or the name of the element. */
type Telling = 'declared' | 'typed' | 'named';

/** Makes one shape for each hierarchy and place. Members are mapped on demand, so that types can recur. */
export class ObjectShapes {
  private readonly made = new Map<Hierarchy, Map<string, ObjectShape>>();

  constructor(private readonly mapper: Mapper) {}

  of(hierarchy: Hierarchy, namespace: string, telling: Telling = 'declared'): ObjectShape {
    const { conventions } = this.mapper;
    const ambient = conventions.contracts ? conventions.namespace : namespace;
    const shapes = this.made.get(hierarchy) ?? new Map<string, ObjectShape>();
    const key = `${telling} ${ambient}`;
    if (!shapes.has(key)) {
      const create = (): ObjectShape => this.create(hierarchy, ambient, telling);
      this.made.set(hierarchy, shapes.set(key, hierarchy.lazy ? deferred(hierarchy, create) : create()));
    }
    return shapes.get(key)!;
  }

  private create(hierarchy: Hierarchy, ambient: string, telling: Telling): ObjectShape {
    const { conventions } = this.mapper;
    const { declared, bases } = hierarchy;
    const isClass = declared.kind === 'class' || declared.kind === 'struct';
    // XmlSerializer finds subtypes through XmlInclude, which has no place to take a namespace from.
    const included = !isClass || conventions.optionsOf(declared.options).namespace !== undefined;
    const subtypeAmbient = included && telling !== 'named' ? conventions.namespace : ambient;

    /** A base without a namespace takes that of the class derived from it. */
    const namesOf = (chain: readonly TypeInfo[]): PreparedName[] => {
      let inherited = subtypeAmbient;
      const names: PreparedName[] = [];
      for (let depth = chain.length - 1; depth >= 0; depth--) {
        if (isClass && depth === bases.length) inherited = ambient;
        names[depth] = named(undefined, conventions.className(chain[depth]!, inherited));
        inherited = names[depth]!.namespace;
      }
      return names;
    };
    const types = new Map<TypeInfo, PreparedName>();
    namesOf([...bases, declared]).forEach((name, depth) => types.set(bases[depth] ?? declared, name));
    for (const { type, levels } of hierarchy.layouts) types.set(type, namesOf([...levels.slice(0, -1), type]).at(-1)!);

    const tagAttribute = telling === 'declared' ? this.tagAttributeOf(hierarchy) : 'type';
    for (const { type } of tagAttribute && telling === 'declared' ? hierarchy.layouts : []) {
      if (type !== hierarchy.own?.type)
        requireStableName(hierarchy.plan, tagAttribute === 'type' ? types.get(type)!.local : type.tag);
    }
    const layouts = new Map<Layout, LayoutShape>();
    return {
      hierarchy,
      tagAttribute,
      alwaysTagged: telling !== 'declared' || this.discriminatorOf(hierarchy) !== undefined,
      nameOf: (type) => types.get(type) ?? named(undefined, conventions.className(type, subtypeAmbient)),
      of: (layout) => {
        if (!layouts.has(layout)) layouts.set(layout, this.layout(layout, namesOf(layout.levels), tagAttribute));
        return layouts.get(layout)!;
      },
    };
  }

  private discriminatorOf({ bases, declared, asDeclared }: Hierarchy): string | undefined {
    const { optionsOf } = this.mapper.conventions;
    return asDeclared
      ? undefined
      : [...bases, declared].map(({ options }) => optionsOf(options).discriminator).findLast(Boolean);
  }

  private tagAttributeOf(hierarchy: Hierarchy): ObjectShape['tagAttribute'] {
    const { discriminator, declared, layouts } = hierarchy;
    const attribute = (name: string): PreparedName => named(name, { local: name, namespace: '' });
    const own = this.discriminatorOf(hierarchy);
    if (own !== undefined) return own === 'xsi:type' ? 'type' : attribute(own);
    if (discriminator.by === 'mark') {
      // A name such as `$type` is meant for other formats, and a contract knows no tag but its own.
      const { name = '' } = discriminator;
      return isLocalName(name) && !this.mapper.conventions.contracts ? attribute(name) : 'type';
    }
    // In C#, a union of classes is an `object`, which cannot be read without its type.
    const unasked = declared.kind === 'union' && (declared.options as ModelOptions).discriminator === undefined;
    return unasked && layouts.every(({ type }) => hasName(type)) ? 'type' : undefined;
  }

  private layout(layout: Layout, levels: PreparedName[], tagAttribute: ObjectShape['tagAttribute']): LayoutShape {
    const fault = (message: string): void => this.mapper.plan.fault(`${layout.type.name}: ${message}`);
    const { read, write } = customOf(layout) ?? {};
    if ((read === undefined) !== (write === undefined)) fault('give both xml.read and xml.write');
    if (read && layout.references) fault('a type that reads its own XML cannot be combined with references');
    const members = memberShapes(this.mapper, layout, levels);
    if (
      typeof tagAttribute === 'object' &&
      members.some((shape) => shape.kind === 'attribute' && sameName(shape.name, tagAttribute))
    ) {
      fault(`the attribute ${tagAttribute.local} is both a member and the discriminator`);
    }
    return {
      layout,
      levels,
      tagAttribute: typeof tagAttribute === 'object' ? tagAttribute : undefined,
      members,
      details: members.find(({ kind }) => kind === 'details'),
      custom: read && write && { read, write },
    };
  }
}

/** A shape that leaves a lazy hierarchy alone until it is asked about it. */
function deferred(hierarchy: Hierarchy, create: () => ObjectShape): ObjectShape {
  let made: ObjectShape | undefined;
  const shape = (): ObjectShape => (made ??= create());
  return {
    hierarchy,
    get tagAttribute() {
      return shape().tagAttribute;
    },
    get alwaysTagged() {
      return shape().alwaysTagged;
    },
    nameOf: (type) => shape().nameOf(type),
    of: (layout) => shape().of(layout),
  };
}

/** The functions with which a type reads and writes its own XML, or one of them. */
export function customOf({ levels }: Layout): XmlModelOptions | undefined {
  return levels.findLast(({ options }) => options.xml?.read ?? options.xml?.write)?.options.xml;
}
