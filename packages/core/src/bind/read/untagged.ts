import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import { choices, describe, invalidValue } from '../../errors/wording.js';
import type { ModelOptions } from '../../model/options.js';
import type { Hierarchy, Layout, Member } from '../../plan/nodes.js';
import type { Hook } from '../../plan/recipe.js';
import type { LayoutReader } from '../contract.js';
import { peekMembers, peekShape } from './look-ahead.js';
import { unknownSubtype } from './tables.js';

// Choosing the layout of an object that carries no type tag.

type Choose<I> = (input: I) => Layout;

export function untaggedChooser<I extends Input>(hierarchy: Hierarchy, wires: readonly LayoutReader<I>[]): Choose<I> {
  const { discriminator, layouts } = hierarchy;
  if (discriminator.by === 'member') return byMember(hierarchy, discriminator.name, wires);
  if (discriminator.by === 'shape' && layouts.length > 1) return byShape(hierarchy, wires);
  return onlyChoice(hierarchy, discriminator.by === 'shape' ? layouts[0] : hierarchy.own);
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

const memberOf = (layout: Layout, name: string): Member => layout.members.find((member) => member.name === name)!;

/** The declared tag, or else the only value that the member's type allows. */
function explicitTagOf(layout: Layout, name: string): unknown {
  const { node } = memberOf(layout, name);
  const { tag } = layout.type;
  if ((layout.type.options as ModelOptions).tag !== undefined || tag !== layout.type.name) return tag;
  return node.kind === 'enum' && node.entries.length === 1 ? node.entries[0]!.value : undefined;
}

/** A concrete declared type without a tag takes every value that no subtype has. */
function layoutsByTag(
  hierarchy: Hierarchy,
  name: string,
): { find(value: unknown): Layout | undefined; tags: string[] } {
  const { layouts, own, plan, declared } = hierarchy;
  const table = new Map<string, Layout>();
  for (const layout of layouts) {
    const tag = String(explicitTagOf(layout, name) ?? layout.type.tag);
    const rival = table.get(tag);
    if (rival) plan.fault(`${declared.name}: ${rival.type.name} and ${layout.type.name} are both tagged ${tag}`);
    table.set(tag, layout);
  }
  const others = own && explicitTagOf(own, name) === undefined ? own : undefined;
  return { find: (value) => table.get(String(value)) ?? others, tags: [...table.keys()] };
}

function byMember<I extends Input>(hierarchy: Hierarchy, name: string, wires: readonly LayoutReader<I>[]): Choose<I> {
  const { layouts, own } = hierarchy;
  const { find, tags } = layoutsByTag(hierarchy, name);
  const missing = onlyChoice(hierarchy, own);
  // Where each type declares the member as its own literal, only that type's reader accepts its value.
  const readers = [...new Map(layouts.map((layout) => [memberOf(layout, name).node.key, layout])).values()];
  const peek = (input: I, layout: Layout): unknown =>
    peekMembers(input, wires[layout.index]!, [memberOf(layout, name)])[0];

  return (input) => {
    const start = input.mark();
    for (const layout of readers) {
      try {
        const tag = peek(input, layout);
        return tag === undefined ? missing() : (find(tag) ?? unknownSubtype(hierarchy, input, String(tag), tags));
      } catch (error) {
        if (readers.length === 1 || !(error instanceof PolywireError) || error.code !== 'invalid-value') throw error;
        input.reset(start);
      }
    }
    if (hierarchy.fallback) return unknownSubtype(hierarchy, input, `with another ${name}`, tags);
    throw within(new PolywireError('unknown-subtype', `Expected one of ${choices(tags)}`), name);
  };
}

/** Refuses an object whose telling member would bring it back as another type. */
export function memberTagGuards(hierarchy: Hierarchy): (layout: Layout) => Hook | undefined {
  const { discriminator, fallback } = hierarchy;
  if (discriminator.by !== 'member') return () => undefined;
  const { name } = discriminator;
  const { find } = layoutsByTag(hierarchy, name);
  return (layout) => (object) => {
    // The fallback of an interface or a union has the member only among what it keeps.
    if (memberOf(layout, name) === undefined) return;
    const value = memberOf(layout, name).property.get(object as object);
    if ((find(value) ?? fallback) !== layout) {
      throw within(
        invalidValue(
          `the tag of ${layout.type.name}, ${String(explicitTagOf(layout, name) ?? layout.type.tag)}`,
          describe(value),
        ),
        name,
      );
    }
  };
}

/** The members that every document of the layout has. XML leaves out nulls, so nullable ones do not count. */
function certainMembers({ members, hierarchy }: Layout): Member[] {
  const omitted = ({ hasDefault, property }: Member): boolean =>
    hasDefault && (property.options.omitDefault ?? hierarchy.plan.options.omitDefaults) === true;
  return members.filter((member) => !member.optional && !member.node.nullable && !omitted(member));
}

function byShape<I extends Input>(hierarchy: Hierarchy, wires: readonly LayoutReader<I>[]): Choose<I> {
  const { layouts, plan, declared } = hierarchy;
  const certain = layouts.map(certainMembers);
  const couldBe = (a: Layout, b: Layout): boolean =>
    certain[a.index]!.every(({ name }) =>
      b.members.some((member) => member.name === name || member.aliases.includes(name)),
    );
  for (const a of layouts) {
    for (const b of layouts.slice(a.index + 1).filter((other) => couldBe(a, other) && couldBe(other, a))) {
      plan.fault(
        `${declared.name}: ${a.type.name} and ${b.type.name} cannot be told apart by their members. Give it a discriminator`,
      );
    }
  }

  return (input) => {
    const fits = layouts.map((layout) => {
      const { present, unknown } = peekShape(input, wires[layout.index]!);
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
