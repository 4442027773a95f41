import { discriminatorOf, sharedLiteralOf } from '../choice/discriminators.js';
import type { UnionOptions } from '../model/options.js';
import type { Class, Identity } from '../model/type.js';
import type { Hierarchy, Layout, TypeInfo } from '../plan/nodes.js';
import { type Instance, typeInfoOf } from './catalog.js';
import { buildLayout, type Placement } from './layout.js';
import type { Resolver } from './resolver.js';

/** An object type that a union lists. */
export interface Alternative {
  readonly instance: Instance;
  readonly id: number | undefined;
  readonly position: number;
}

type Draft = { -readonly [K in keyof Hierarchy]: Hierarchy[K] };
type Candidate = Omit<Placement, 'hierarchy' | 'index'>;

/** Makes one hierarchy for each declared type. Their members are filled in afterwards, so that types can recur. */
export class HierarchyBuilder {
  private readonly made = new Map<string, Hierarchy>();
  private generics = 0;
  private isFinishing = false;
  private readonly unfilled: (() => void)[] = [];

  constructor(private readonly resolver: Resolver) {}

  declared(instance: Instance, exact: boolean): Hierarchy {
    const { catalog, plan } = this.resolver;
    const isClass = instance.definition.kind === 'class';
    const asDeclared = isClass && (exact || plan.options.asDeclared === true);
    if (exact && instance.definition.kind === 'interface') {
      plan.fault(`${instance.name}: an interface has no members, so nothing can be written as one`);
    }
    return this.once(asDeclared ? `${instance.key}!` : instance.key, typeInfoOf(instance), [instance], (hierarchy) => {
      const chain = catalog.chainOf(instance);
      const concrete = asDeclared ? [instance] : this.concreteTypesOf(instance);
      hierarchy.asDeclared = asDeclared;
      hierarchy.bases = chain.slice(0, -1).map((base) => typeInfoOf(base));
      this.place(
        hierarchy,
        concrete.map((type) => (isClass || type === instance ? { instance: type } : this.under(instance, type))),
      );
      hierarchy.own = hierarchy.layouts.find(({ type }) => type.key === instance.key);
      hierarchy.fallback = asDeclared ? undefined : this.fallbackOf(hierarchy, instance);
      const option = chain.findLast(({ options }) => options.discriminator !== undefined)?.options.discriminator;
      hierarchy.discriminator = discriminatorOf(asDeclared ? undefined : option, hierarchy.layouts);
    });
  }

  union(alternatives: readonly Alternative[], options: UnionOptions): Hierarchy {
    const name = options.name ?? 'Union';
    const stored = {
      options,
      places: alternatives.map(({ instance, id, position }) => [id, isAnonymous(instance) && position]),
    };
    const key = `(${alternatives.map(({ instance }) => instance.key).join('|')})${this.resolver.annotate(stored)}`;
    const declared: TypeInfo = {
      kind: 'union',
      key,
      name,
      tag: name,
      id: undefined,
      abstract: true,
      typeArguments: [],
      options,
    };
    return this.once(
      key,
      declared,
      alternatives.map(({ instance }) => instance),
      (hierarchy) => {
        const candidates = alternatives.flatMap(({ instance, id, position }) => {
          const listed = isAnonymous(instance) ? { ...instance, name: `Option${position + 1}` } : instance;
          const isInterface = listed.definition.kind === 'interface';
          return this.concreteTypesOf(listed).map((type) => this.under(listed, type, isInterface ? {} : { id }));
        });
        // A class that is listed beside its base keeps its own place in the union.
        const byDepth = candidates.toSorted((a, b) => a.entry!.depth - b.entry!.depth);
        this.place(hierarchy, [...new Map(byDepth.map((candidate) => [candidate.instance.key, candidate])).values()]);
        hierarchy.discriminator = discriminatorOf(
          options.discriminator ?? sharedLiteralOf(hierarchy.layouts) ?? false,
          hierarchy.layouts,
        );
        if (hierarchy.discriminator.by !== 'shape') {
          // Like an interface, a union has no members of its own for an unknown type to keep.
          const blank = this.resolver.catalog.instantiate({ kind: 'interface', name, options: {}, fields: [] }, []);
          hierarchy.fallback = this.fallbackOf(hierarchy, blank);
        }
      },
    );
  }

  /** Fills the hierarchies that wait, and runs the checks that need them. */
  finish(): void {
    if (this.isFinishing) return;
    this.isFinishing = true;
    const { lastChecks } = this.resolver;
    // Filling one may queue more, and so may a check that looks into a lazy one.
    while (this.unfilled.length + lastChecks.length > 0) {
      for (const step of (this.unfilled.length > 0 ? this.unfilled : lastChecks).splice(0)) step();
    }
    this.isFinishing = false;
  }

  private once(
    key: string,
    declared: TypeInfo,
    listed: readonly Instance[],
    fill: (hierarchy: Draft) => void,
  ): Hierarchy {
    const existing = this.made.get(key);
    if (existing !== undefined) return existing;
    const { catalog } = this.resolver;
    const hierarchy: Draft = {
      plan: this.resolver.plan,
      key,
      declared,
      lazy: listed.every((instance) => catalog.chainOf(instance).some(({ options }) => options.lazy)),
      bases: [],
      discriminator: { by: 'shape' },
      layouts: [],
      own: undefined,
      fallback: undefined,
      asDeclared: false,
    };
    this.made.set(key, hierarchy);
    if (declared.typeArguments.length > 0 && (++this.generics > MAX_GENERICS || key.length > MAX_KEY)) {
      hierarchy.plan.fault(`${declared.name}: its type arguments expand infinitely`);
    } else if (hierarchy.lazy) {
      onFirstRead(hierarchy, () => (fill(hierarchy), this.finish()));
    } else {
      this.unfilled.push(() => fill(hierarchy));
    }
    return hierarchy;
  }

  private concreteTypesOf(declared: Instance): Instance[] {
    return [declared, ...this.resolver.catalog.subtypesOf(declared)].filter((type) => !typeInfoOf(type).abstract);
  }

  private under(declared: Instance, instance: Instance, identity: Identity = {}): Candidate {
    const entry = this.resolver.catalog.entryOf(instance, declared)!;
    return { instance, entry: { depth: entry.depth, identity: { ...entry.identity, ...identity } } };
  }

  private place(hierarchy: Draft, candidates: Candidate[]): void {
    hierarchy.layouts = candidates
      .sort(({ instance: a }, { instance: b }) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0))
      .map((candidate, index) => buildLayout(this.resolver, { ...candidate, hierarchy, index }));
  }

  private fallbackOf(hierarchy: Hierarchy, declared: Instance): Layout | undefined {
    const { fallbackTypes, unknownSubtypes = fallbackTypes ? 'fallback' : 'error' } = hierarchy.plan.options;
    if (unknownSubtypes === 'error' || declared.definition.kind === 'struct') return undefined;
    const standIn = fallbackTypes?.find((type) => this.standsFor(type, declared));
    if (standIn === undefined && unknownSubtypes === 'fallback' && hierarchy.declared.abstract) return undefined;
    return buildLayout(this.resolver, { hierarchy, index: hierarchy.layouts.length, instance: declared, standIn });
  }

  private standsFor(type: Class, declared: Instance): boolean {
    const base = declared.definition.class;
    if (base !== undefined) return type.prototype instanceof base;
    const { catalog } = this.resolver;
    const definition = catalog.definitionOf(type);
    return definition !== undefined && catalog.entryOf(catalog.instantiate(definition, []), declared) !== undefined;
  }
}

const FILLED = ['bases', 'discriminator', 'layouts', 'own', 'fallback', 'asDeclared'] as const;

/** Runs `fill` when a part that it fills is first read. From then on the parts are plain properties. */
function onFirstRead(hierarchy: Draft, fill: () => void): void {
  const blank = Object.getOwnPropertyDescriptors(hierarchy);
  for (const key of FILLED) {
    Object.defineProperty(hierarchy, key, {
      get() {
        Object.defineProperties(hierarchy, blank);
        fill();
        return hierarchy[key];
      },
    });
  }
}

/** A generic type that holds itself with larger arguments would make new types for ever. */
const MAX_GENERICS = 5000;
const MAX_KEY = 100_000;

function isAnonymous({ options, definition }: Instance): boolean {
  return (options.name ?? definition.name) === undefined;
}
