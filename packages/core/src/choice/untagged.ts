import { keptStore } from '../call/kept.js';
import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import { choices, describe, invalidValue } from '../errors/wording.js';
import type { UnknownMembers } from '../model/options.js';
import { valueAt } from '../plan/layouts.js';
import type { Hierarchy, Layout, Member } from '../plan/nodes.js';
import type { Hook } from '../plan/recipe.js';
import { byMemberTag, certainMembers, memberOf, memberTagOf } from './discriminators.js';

// Choosing the layout of an object that carries no tag.

/** Which of a layout's members an object has, and how many others. */
export interface Shape {
  readonly present: ReadonlySet<number>;
  readonly unknown: number;
}

export function onlyChoice(hierarchy: Hierarchy, layout: Layout | undefined): () => Layout {
  return () => {
    if (layout !== undefined) return layout;
    const known = choices(hierarchy.layouts.map(({ type }) => type.tag));
    throw new PolywireError(
      'unknown-subtype',
      `The ${hierarchy.declared.name} has no type tag. Expected a tag for one of ${known}`,
    );
  };
}

interface Fit {
  readonly layout: Layout;
  readonly unknown: number;
  readonly missing: number;
  readonly age: number;
  /** Reading the object as this type would fail. */
  readonly fails: boolean;
  /** The type lacks nothing, and would lose nothing. */
  readonly isWhole: boolean;
}

/**
 * Chooses the type that has most of the object's members, and then lacks fewest, in its current version or else an old one.
 * A type that would reject the object gives way, as long as another takes all of it.
 */
export function byShape<I>(
  { layouts }: Hierarchy,
  shapeOf: (input: I, layout: Layout) => Shape,
  policyOf: (layout: Layout) => UnknownMembers,
): (input: I) => Layout {
  const versions = layouts.flatMap((layout) => [
    { layout, stored: layout, age: 0, certain: certainMembers(layout) },
    ...[...layout.history.values()].map((stored) => ({
      layout,
      stored,
      age: 1,
      certain: certainMembers(stored).filter(({ version }) => version === undefined),
    })),
  ]);
  const compare = (a: Fit, b: Fit): number => a.unknown - b.unknown || a.missing - b.missing || a.age - b.age;
  return (input) => {
    const all = versions.flatMap(({ layout, stored, age, certain }): Fit | [] => {
      const { present, unknown } = shapeOf(input, stored);
      const missing = certain.filter(({ index }) => !present.has(index)).length;
      const policy = unknown > 0 ? policyOf(stored) : 'keep';
      const fails = policy === 'error' || stored.members.some((one) => isDemanded(one) && !present.has(one.index));
      const isWhole = !fails && missing === 0 && policy === 'keep';
      return present.size > 0 || unknown + missing === 0 || isWhole
        ? { layout, unknown, missing, age, fails, isWhole }
        : [];
    });
    const fits = all.some(({ isWhole }) => isWhole) ? all.filter(({ fails }) => !fails) : all;
    const [best] = fits.sort(compare);
    const second = fits.find((fit) => fit.layout !== best!.layout && compare(fit, best!) === 0);
    if (best && !second) return best.layout;
    const candidates = best
      ? `both ${best.layout.type.name} and ${second!.layout.type.name}`
      : `none of ${choices(layouts.map(({ type }) => type.name))}`;
    throw new PolywireError('unknown-subtype', `The members of the object match ${candidates}`);
  };
}

function isDemanded({ required, optional, property: { options } }: Member): boolean {
  return required && !optional && !options.when && !options.readWhen && !options.computed;
}

/** Refuses an object whose discriminator member would bring it back as another type. */
export function memberTagGuards(hierarchy: Hierarchy): (layout: Layout) => Hook | undefined {
  const { discriminator, fallback, own } = hierarchy;
  if (discriminator.by !== 'member') return () => undefined;
  const { name } = discriminator;
  const find = byMemberTag(hierarchy, name);
  return (layout) => {
    const member = memberOf(layout, name);
    // The fallback of an interface or a union has the member only among what it keeps.
    if (member === undefined) return undefined;
    return (object, { context }) => {
      const value = valueAt(member, object as object, context);
      // A computed member is not read, so that of a kept subtype is not the one that its document had.
      const isLost =
        layout === fallback &&
        member.property.options.computed &&
        String(value) !== keptStore.get(object as object)?.tag;
      if ((value === undefined ? own : (find(value) ?? fallback)) === layout && !isLost) return;
      throw within(invalidValue(`the tag of ${layout.type.name}, ${memberTagOf(layout, name)}`, describe(value)), name);
    };
  };
}
