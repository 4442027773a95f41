import type { Plan } from '@polywire/core/adapter';
import { keyOf } from '../mapping/names.js';
import type { XmlName } from '../syntax/index.js';

/** An element of a schema document, in XML Schema's namespace. */
export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | Component | undefined>>;
  readonly children: readonly Tag[];
}

export function tag(name: string, attributes: Tag['attributes'] = {}, children: readonly Tag[] = []): Tag {
  return { name, attributes, children };
}

/** A component, or a built-in type such as `xs:int`. */
export type TypeRef = Component | string;

export const ANY_TYPE = 'xs:anyType';

/** A named declaration at the top of a schema document. */
export class Component {
  /** Documents spell this name, so it cannot give way to another component's. */
  exact = false;

  constructor(
    private readonly serial: number,
    public name: XmlName,
    /** The declaration without its name. It is asked for when the whole model is known. */
    readonly define: () => Tag,
  ) {}

  /** Makes `JSON.stringify` a test of equality for tags, recursive ones too. */
  toJSON(): number {
    return this.serial;
  }
}

/** The components of all namespaces. */
export class Components {
  private readonly all = new Map<string, Component>();

  constructor(private readonly plan: Plan) {}

  /** One component for all that have this name and say the same. */
  share(name: XmlName, definition: Tag): Component {
    const key = JSON.stringify([keyOf(name), definition]);
    return this.all.get(key) ?? this.add(name, () => definition, key);
  }

  add(name: XmlName, define: () => Tag, key = String(this.all.size)): Component {
    const component = new Component(this.all.size, name, define);
    this.all.set(key, component);
    return component;
  }

  /** Gives each component a name of its own, and its definition. The root elements come first. */
  finish(): Map<Component, Tag> {
    const defined: [Component, Tag][] = [];
    // Defining one may add more.
    for (const component of this.all.values()) defined.push([component, component.define()]);

    const taken = new Set<string>();
    for (const [component, { name: kind }] of defined.toSorted(([a], [b]) => Number(b.exact) - Number(a.exact))) {
      const { local, namespace } = component.name;
      const symbol = (): string => `${kind.endsWith('Type') ? 'type' : kind} ${keyOf(component.name)}`;
      if (component.exact && taken.has(symbol())) {
        this.plan.fault(`Documents name two different types ${keyOf(component.name)}. Give one another xml name`);
      }
      for (let serial = 2; taken.has(symbol()); serial++) component.name = { local: local + serial, namespace };
      taken.add(symbol());
    }
    const isRoot = ([, { name }]: [Component, Tag]): number => Number(name === 'element');
    return new Map(defined.sort((a, b) => isRoot(b) - isRoot(a)));
  }
}
