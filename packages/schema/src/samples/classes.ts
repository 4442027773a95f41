import type { ModelOptions } from '@polywire/core';
import { Graph, groupBy, remember } from '../collections.js';
import type { Builder, FieldPlan } from '../draft/builder.js';
import type { ClassDraft } from '../draft/draft.js';

/** An object in a sample, with the key under which it was found. */
export interface Found<Instance> {
  readonly key: string;
  readonly instance: Instance;
}

/** The classes around a place, by the key of their objects. */
export type Enclosing = ReadonlyMap<string, ClassDraft>;

/** A member that some of the objects have. */
export interface Part<Instance> {
  isIn(instance: Instance): boolean;
  /** The field for a class with these instances. */
  plan(instances: readonly Instance[], owner: ClassDraft, enclosing: Enclosing): FieldPlan;
}

/** What a format says about its objects. */
export interface Reading<Instance> {
  childrenOf(instance: Instance): Found<Instance>[];
  /** Equal for the objects that are marked as one type. */
  markOf(found: Found<Instance>): string | undefined;
  /** The name and the options of the class for a mark. */
  subtypeOf(instance: Instance): { name: string; options: ModelOptions };
  optionsOf(instance: Instance): ModelOptions;
  partsOf(instances: readonly Instance[]): Part<Instance>[];
}

/**
 * Decides which objects share a class: those in one place, those nested in them under the same key, and, wherever
 * they are, those whose type marks meet under one key.
 */
export class Classes<Instance> {
  /** For each key under which a mark was seen, all the objects of its hierarchy. */
  private readonly families = new Map<string, Found<Instance>[]>();
  private readonly bases = new Map<Found<Instance>[], ClassDraft>();

  constructor(
    private readonly builder: Builder,
    private readonly reading: Reading<Instance>,
    roots: readonly Found<Instance>[],
  ) {
    const byKey = groupBy(this.withDescendants(roots), ({ key }) => key);
    const graph = new Graph<string>();
    const marked = [...byKey.values()].flat().filter((found) => reading.markOf(found) !== undefined);
    for (const same of groupBy(marked, reading.markOf).values()) graph.join([...new Set(same.map(({ key }) => key))]);
    for (const keys of graph.components()) {
      const family = keys.flatMap((key) => byKey.get(key)!);
      for (const key of keys) this.families.set(key, family);
    }
  }

  isPolymorphic(key: string): boolean {
    return this.families.has(key);
  }

  /** The class of the objects in one place. `names` are what it may be called. */
  of(
    key: string,
    instances: readonly Instance[],
    names: readonly [string, ...string[]],
    enclosing: Enclosing,
  ): ClassDraft {
    const family = this.families.get(key);
    if (family !== undefined) return remember(this.bases, family, () => this.hierarchy(family, names));
    if (enclosing.has(key)) return enclosing.get(key)!;
    const here = instances.map((instance) => ({ key, instance }));
    const nested = this.withDescendants(here, (found) => !this.families.has(found.key));
    const all = nested.filter((found) => found.key === key).map(({ instance }) => instance);
    const options = this.reading.optionsOf(all[0]!);
    const type = this.builder.addClass({ name: this.builder.names.claim(...names), options }, (): FieldPlan[] => {
      const inside = new Map(enclosing).set(key, type);
      return this.reading.partsOf(all).map((part) => part.plan(all, type, inside));
    });
    return type;
  }

  /** The base takes what every subtype has, and what the objects without a mark have. */
  private hierarchy(family: readonly Found<Instance>[], [name, ...others]: readonly [string, ...string[]]): ClassDraft {
    const { builder, reading } = this;
    const instancesOf = (found: readonly Found<Instance>[] = []): Instance[] => found.map(({ instance }) => instance);
    const byMark = groupBy(family, reading.markOf);
    const unmarked = instancesOf(byMark.get(undefined));
    byMark.delete(undefined);
    const subtypes = [...byMark.values()].map(instancesOf).map((instances) => {
      const subtype = reading.subtypeOf(instances[0]!);
      return { instances, options: subtype.options, name: builder.names.claim(subtype.name) };
    });
    const all = instancesOf(family);
    const parts = reading.partsOf(all);
    const isCommon = ({ isIn }: Part<Instance>): boolean =>
      unmarked.some(isIn) || (subtypes.length > 1 && subtypes.every(({ instances }) => instances.some(isIn)));
    const add = (
      draft: Parameters<Builder['addClass']>[0],
      instances: Instance[],
      own: Part<Instance>[],
    ): ClassDraft => {
      const type = builder.addClass(draft, (): FieldPlan[] => own.map((part) => part.plan(instances, type, new Map())));
      return type;
    };

    const common = parts.filter(isCommon);
    const options = { ...(unmarked.length === 0 && { abstract: true }), ...reading.optionsOf(all[0]!) };
    const base = add({ name: builder.names.claim(name, `${name} base`, ...others), options }, all, common);
    for (const { instances, ...subtype } of subtypes) {
      const own = parts.filter((part) => !common.includes(part) && instances.some(part.isIn));
      add({ ...subtype, base }, instances, own);
    }
    return base;
  }

  private withDescendants(
    start: readonly Found<Instance>[],
    enters: (found: Found<Instance>) => boolean = () => true,
  ): Found<Instance>[] {
    const all = [...start];
    for (const { instance } of all)
      for (const child of this.reading.childrenOf(instance)) if (enters(child)) all.push(child);
    return all;
  }
}
