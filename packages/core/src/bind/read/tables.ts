import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { choices, quote } from '../../errors/wording.js';
import { requireStableName } from '../../plan/names.js';
import type { Hierarchy, Layout, Member, TypeInfo } from '../../plan/nodes.js';
import { UNKNOWN } from '../contract.js';
import { needsTag } from '../write/objects.js';

export interface SubtypeTable<Tag> {
  find(tag: Tag): Layout | undefined;
  /** The layout for a tag from a document. An unknown tag gives the codec's fallback, or an error that lists the known ones. */
  resolve(input: Input, tag: Tag): Layout;
}

/**
 * Looks up tags among the types that are known here, and nowhere else. `tagsOf` gives a type's tag in this format,
 * then any other spellings to accept. Two types with one tag are a fault of the model.
 */
export function subtypeTable<Tag extends string | number>(
  hierarchy: Hierarchy,
  tagsOf: (type: TypeInfo) => readonly Tag[],
): SubtypeTable<Tag> {
  const { layouts, own, bases, declared, plan } = hierarchy;
  const table = new Map<Tag, Layout>();
  for (const layout of layouts) {
    const tags = tagsOf(layout.type);
    if (needsTag(layout)) requireStableName(plan, tags[0]);
    for (const tag of tags) {
      const rival = table.get(tag) ?? layout;
      if (rival !== layout)
        plan.fault(
          `${declared.name}: ${rival.type.name} and ${layout.type.name} are both tagged ${tag}. Give one of them another name, tag or id`,
        );
      table.set(tag, layout);
    }
  }
  const known = layouts.flatMap(({ type }) => tagsOf(type).slice(0, 1));
  // What was stored as a base class can be read as a subtype that was added later.
  if (own) for (const tag of bases.flatMap((base) => tagsOf(base))) if (!table.has(tag)) table.set(tag, own);
  return {
    find: (tag) => table.get(tag),
    resolve: (input, tag) => table.get(tag) ?? unknownSubtype(hierarchy, input, tag, known),
  };
}

/** The fallback layout for a tag that no known type has, if the codec allows one. `tag` comes back in `Kept`. */
export function unknownSubtype(
  hierarchy: Hierarchy,
  input: Input,
  tag: string | number,
  known: readonly unknown[],
): Layout {
  if (hierarchy.fallback === undefined) {
    const shown = typeof tag === 'string' ? quote(tag) : tag;
    throw new PolywireError(
      'unknown-subtype',
      `${shown} is not a known type of ${hierarchy.declared.name}; expected one of ${choices(known)}. Import its class, or set unknownSubtypes`,
    );
  }
  input.coreState.unknownTag = tag;
  return hierarchy.fallback;
}

/**
 * Finds a member's index by any of its keys, or gives `UNKNOWN`. Keys are the name and aliases unless `keysOf` gives
 * others; text keys follow `ignoreCase`. Two members with one key are a fault of the model.
 */
export function memberTable<Key extends string | number = string>(
  layout: Layout,
  keysOf: (member: Member) => readonly Key[] = ({ name, aliases }) => [name, ...aliases] as Key[],
): (key: Key) => number {
  const { plan } = layout.hierarchy;
  const fold = (key: Key): Key => (typeof key === 'string' ? (key.toLowerCase() as Key) : key);
  const table = new Map<Key, number>();
  for (const member of layout.members) {
    for (const key of keysOf(member)) {
      const stored = plan.options.ignoreCase ? fold(key) : key;
      const rival = layout.members[table.get(stored) ?? member.index]!;
      if (rival !== member)
        plan.fault(`${layout.type.name}: ${rival.property.key} and ${member.property.key} are both stored as ${key}`);
      table.set(stored, member.index);
    }
  }
  return plan.options.ignoreCase ? (key) => table.get(fold(key)) ?? UNKNOWN : (key) => table.get(key) ?? UNKNOWN;
}
