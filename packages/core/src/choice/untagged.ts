import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import { choices, describe, invalidValue } from '../errors/wording.js';
import { valueAt } from '../plan/layouts.js';
import type { Hierarchy, Layout } from '../plan/nodes.js';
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
      `The object does not say which ${hierarchy.declared.name} it is. Expected a tag for one of ${known}`,
    );
  };
}

/** Chooses the layout that has most of the object's members, and then lacks fewest. */
export function byShape<I>({ layouts }: Hierarchy, shapeOf: (input: I, layout: Layout) => Shape): (input: I) => Layout {
  const certain = layouts.map(certainMembers);
  return (input) => {
    const fits = layouts.map((layout) => {
      const { present, unknown } = shapeOf(input, layout);
      const missing = certain[layout.index]!.filter(({ index }) => !present.has(index)).length;
      return { layout, unknown, missing, plausible: present.size > 0 || unknown + missing === 0 };
    });
    const [best, second] = fits
      .filter((fit) => fit.plausible)
      .sort((a, b) => a.unknown - b.unknown || a.missing - b.missing);
    if (best && (second?.unknown !== best.unknown || second.missing !== best.missing)) return best.layout;
    const candidates = best
      ? `both ${best.layout.type.name} and ${second!.layout.type.name}`
      : `none of ${choices(layouts.map(({ type }) => type.name))}`;
    throw new PolywireError('unknown-subtype', `The members of the object fit ${candidates}`);
  };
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
      if ((value === undefined ? own : (find(value) ?? fallback)) === layout) return;
      throw within(invalidValue(`the tag of ${layout.type.name}, ${memberTagOf(layout, name)}`, describe(value)), name);
    };
  };
}
