import { interfaceOf } from '../model/registry.js';
import type { Class, Identity } from '../model/type.js';
import { valueKeyOf } from '../plan/keys.js';
import type { Hierarchy, Layout, Level } from '../plan/nodes.js';
import { type Instance, typeInfoOf } from './catalog.js';
import { type Collected, MemberCollector } from './members.js';
import type { Resolver } from './resolver.js';

/** A concrete type and its place under a declared one. */
export interface Placement {
  readonly hierarchy: Hierarchy;
  readonly index: number;
  readonly instance: Instance;
  readonly entry?: { readonly depth: number; readonly identity: Identity };
  /** The class to construct instead, for unknown subtypes. */
  readonly standIn?: Class | undefined;
}

/** The current layout of a type, with those of all the old versions that it can read. */
export function buildLayout(resolver: Resolver, placement: Placement): Layout {
  const chain = resolver.catalog.chainOf(placement.instance);
  const [current, ...old] = combinations(chain.map((level) => versionsOf(resolver, level)));
  const at = (versions: number[]): Layout => layoutAt(resolver, placement, chain, versions);
  const stored = (versions: number[]): string => versions.filter((_, depth) => chain[depth]!.options.version).join();
  return { ...at(current!), history: new Map(old.map((versions) => [stored(versions), at(versions)])) };
}

function layoutAt(resolver: Resolver, placement: Placement, chain: Instance[], versions: number[]): Layout {
  const { hierarchy, index, instance, entry, standIn } = placement;
  const { recipe, membersByLevel } = membersAt(resolver, chain, versions);
  const levels = chain.map((level, depth): Level => {
    const interfaces = (level.options.implements ?? []).map(interfaceOf).map(({ definition, identity }) => ({
      type: typeInfoOf(resolver.catalog.instantiate(definition, [])),
      id: identity?.id ?? level.options.id,
    }));
    return { ...typeInfoOf(level), members: membersByLevel[depth]!, interfaces };
  });
  const entryLevel = entry && levels[entry.depth]!;
  return {
    hierarchy,
    index,
    valueKey: valueKeyOf(instance),
    type: typeInfoOf(instance, entry?.depth === chain.length - 1 ? entry.identity : {}),
    levels,
    entry: entryLevel && { level: entryLevel, id: entry.identity.id ?? entryLevel.id },
    members: membersByLevel.flat(),
    references: resolver.plan.options.references === true || chain.some(({ options }) => options.references),
    recipe: standIn ? { ...recipe, class: standIn, create: standInFactory(resolver, standIn) } : recipe,
    history: new Map(),
  };
}

/** A type has the same members wherever it is declared, and a large union declares each type many times. */
function membersAt(resolver: Resolver, chain: Instance[], versions: number[]): Collected {
  const { key, name } = chain.at(-1)!;
  const id = `${key} ${name} ${versions}`;
  if (!resolver.collected.has(id)) resolver.collected.set(id, new MemberCollector(resolver).collect(chain, versions));
  return resolver.collected.get(id)!;
}

function standInFactory({ catalog }: Resolver, standIn: Class): Layout['recipe']['create'] {
  return catalog.definitionOf(standIn)?.options.create;
}

/** The current version, then each older one from which an unbroken chain of migrations leads to it. */
function versionsOf({ plan }: Resolver, { name, options: { version, migrations = {} } }: Instance): number[] {
  const versions = [version ?? 1];
  if (!Number.isInteger(versions[0]) || versions[0]! < 1) plan.fault(`${name}: a version must be a positive integer`);
  while (migrations[versions.at(-1)! - 1] !== undefined) versions.push(versions.at(-1)! - 1);
  for (const from of Object.keys(migrations)) {
    if (!versions.slice(1).includes(Number(from))) {
      plan.fault(`${name}: the migration from version ${from} has no chain of migrations to version ${versions[0]}`);
    }
  }
  return versions;
}

function combinations(choices: number[][]): number[][] {
  return choices.reduce<number[][]>(
    (all, options) => all.flatMap((start) => options.map((next) => [...start, next])),
    [[]],
  );
}
