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
  /** Equal for the objects that are marked as one type. A number means something only within its hierarchy. */
  markOf(instance: Instance): string | number | undefined;
  /** The name and the options of the class for a mark. */
  subtypeOf(instance: Instance): { name: string; options: ModelOptions };
  optionsOf(instance: Instance): ModelOptions;
  partsOf(instances: readonly Instance[]): Part<Instance>[];
}

/** The objects of one hierarchy. */
interface Family<Instance> {
  readonly all: readonly Instance[];
  readonly unmarked: readonly Instance[];
  readonly subtypes: readonly { name: string; options: ModelOptions; instances: readonly Instance[] }[];
}

/**
 * Decides which objects share a class: those in one place, those nested in them under the same key, and, wherever
 * they are, those whose type marks meet under one key.
 */
export class Classes<Instance> {
  /** By each key under which a mark was seen. */
  private readonly families = new Map<string, Family<Instance>>();
  private readonly bases = new Map<Family<Instance>, ClassDraft>();

  constructor(
    private readonly builder: Builder,
    private readonly reading: Reading<Instance>,
    roots: readonly Found<Instance>[],
  ) {
    const byKey = groupBy(this.withDescendants(roots), ({ key }) => key);
    const graph = new Graph<string>();
    const markOf = ({ instance }: Found<Instance>): unknown => reading.markOf(instance);
    const marked = [...byKey.values()].flat().filter((found) => markOf(found) !== undefined);
    for (const { key } of marked) graph.add(key);
    for (const [mark, same] of groupBy(marked, markOf))
      if (typeof mark === 'string') graph.join(same.map(({ key }) => key));
    for (const keys of graph.components()) {
      const family = this.familyOf(keys.flatMap((key) => byKey.get(key)!).map(({ instance }) => instance));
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

  /** Subtypes are named before all other classes, whose names could otherwise pass for their marks. */
  private familyOf(all: readonly Instance[]): Family<Instance> {
    const byMark = groupBy(all, (instance) => this.reading.markOf(instance));
    const unmarked = byMark.get(undefined) ?? [];
    byMark.delete(undefined);
    const subtypes = [...byMark.values()].map((instances) => {
      const { name, options } = this.reading.subtypeOf(instances[0]!);
      return { instances, options, name: this.builder.names.claim(name) };
    });
    return { all, unmarked, subtypes };
  }

  /** The base takes what every subtype has, and what the objects without a mark have. */
  private hierarchy(
    { all, unmarked, subtypes }: Family<Instance>,
    [name, ...others]: readonly [string, ...string[]],
  ): ClassDraft {
    const { builder, reading } = this;
    const parts = reading.partsOf(all);
    const isCommon = ({ isIn }: Part<Instance>): boolean =>
      unmarked.some(isIn) || (subtypes.length > 1 && subtypes.every(({ instances }) => instances.some(isIn)));
    const add = (
      draft: Parameters<Builder['addClass']>[0],
      instances: readonly Instance[],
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
