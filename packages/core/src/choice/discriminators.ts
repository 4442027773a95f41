import type { DiscriminatorOption, ModelOptions } from '../model/options.js';
import { requireStableName } from '../plan/names.js';
import type { Discriminator, Hierarchy, Layout, Member, Node } from '../plan/nodes.js';

// What tells the types of a hierarchy apart in a document, and where that falls short.

export function discriminatorOf(option: DiscriminatorOption | undefined, layouts: readonly Layout[]): Discriminator {
  if (option === false) return { by: 'shape' };
  if (typeof option === 'object') return { by: 'mark', name: undefined, style: option.style };
  const [name, ...others] = layouts.map((layout) => declaredAs(layout, option));
  return name === undefined || others.some((other) => other !== name)
    ? { by: 'mark', name: option, style: 'member' }
    : { by: 'member', name };
}

/** The member that each alternative has with a literal of its own, as in TypeScript's discriminated unions. */
export function sharedLiteralOf(layouts: readonly Layout[]): string | undefined {
  const literalsOf = (name: string): unknown[] =>
    layouts.flatMap((layout) => literalOf(memberOf(layout, name)?.node) ?? []);
  return layouts.length > 1
    ? layouts[0]!.members.find(({ name }) => new Set(literalsOf(name)).size === layouts.length)?.name
    : undefined;
}

/** The only value that a node has, if it has only one. */
export function literalOf(node: Node | undefined): unknown {
  if (node?.kind !== 'enum' || node.flags || node.open || node.optional || node.nullable) return undefined;
  return node.entries.length === 1 ? node.entries[0]!.value : undefined;
}

export function memberOf({ members }: Layout, name: string): Member | undefined {
  return members.find((member) => member.name === name);
}

/** Where a member is the discriminator: its value for this type, which is the declared tag or the only one possible. */
export function memberTagOf(layout: Layout, name: string): string {
  return String(explicitTagOf(layout, name) ?? layout.type.tag);
}

/** Finds a type by the value of the member that is the discriminator. A concrete declared type without a tag takes all other values. */
export function byMemberTag({ layouts, own, plan }: Hierarchy, name: string): (value: unknown) => Layout | undefined {
  const table = new Map(layouts.map((layout) => [memberTagOf(layout, name), layout]));
  const others = own && explicitTagOf(own, name) === undefined ? own : undefined;
  for (const [tag, layout] of table) if (layout !== others) requireStableName(plan, tag);
  return (value) => table.get(String(value)) ?? others;
}

/** The members that every document of the layout has. XML leaves out nulls, so nullable ones do not count. */
export function certainMembers({ members, hierarchy }: Layout): Member[] {
  const omitted = ({ hasDefault, property }: Member): boolean =>
    hasDefault && (property.options.omitDefault ?? hierarchy.plan.options.omitDefaults) === true;
  return members.filter((member) => !member.optional && !member.node.nullable && !omitted(member));
}

/** Why a reader could take one type of the hierarchy for another. A format that always tags them is spared most of that. */
export function ambiguitiesOf({ discriminator, layouts }: Hierarchy, alwaysTagged = false): string[] {
  if (discriminator.by === 'shape') return alwaysTagged ? [] : alikeShapes(layouts);
  const { name } = discriminator;
  if (discriminator.by === 'mark') {
    const first = layouts.map((layout) => declaredAs(layout, name)).find(Boolean);
    const odd = layouts.find((layout) => declaredAs(layout, name) !== first);
    return odd ? [`the discriminator ${name} is a member of some subtypes, so ${odd.type.name} needs it too`] : [];
  }
  const byTag = new Map<string, Layout>();
  return layouts.flatMap((layout) => {
    const tag = memberTagOf(layout, name!);
    const rival = byTag.get(tag);
    byTag.set(tag, layout);
    return rival ? `${rival.type.name} and ${layout.type.name} are both tagged ${tag}` : [];
  });
}

function alikeShapes(layouts: readonly Layout[]): string[] {
  const certain = layouts.map(certainMembers);
  const couldBe = (a: Layout, b: Layout): boolean =>
    certain[a.index]!.every(({ name }) =>
      b.members.some((member) => member.name === name || member.aliases.includes(name)),
    );
  return layouts.flatMap((a) =>
    layouts
      .filter((b) => b.index > a.index && couldBe(a, b) && couldBe(b, a))
      .map((b) => `${a.type.name} and ${b.type.name} cannot be told apart by their members. Give it a discriminator`),
  );
}

/** The stored name of the member that a `discriminator` option means, by that name or by its property's. */
function declaredAs({ members }: Layout, option: string | undefined): string | undefined {
  return option === undefined
    ? undefined
    : members.find(({ name, property }) => name === option || property.key === option)?.name;
}

function explicitTagOf(layout: Layout, name: string): unknown {
  const { node } = memberOf(layout, name)!;
  const { tag } = layout.type;
  if ((layout.type.options as ModelOptions).tag !== undefined || tag !== layout.type.name) return tag;
  return node.kind === 'enum' && node.entries.length === 1 ? node.entries[0]!.value : undefined;
}
