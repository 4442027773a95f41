import type { Hierarchy, Layout, Level, Member, TypeInfo } from '@polywire/core/adapter';
import { memberField } from './fields.js';
import { objectionTo, VERSION } from './numbers.js';
import { codecPlace, type Place, refine } from './place.js';
import type { LevelMessage, MemberField } from './shapes.js';

/** The message of one type among those of a hierarchy, with the messages of its direct subtypes. */
export interface Branch {
  readonly name: string;
  /** The number of messages around it. */
  readonly depth: number;
  readonly includes: Map<number, Branch>;
  /** The same by number, which is faster to look up. Sparse, where the numbers are large. */
  readonly includeAt: Branch[];
  /** A bit for each number of an include, modulo 32. */
  includeBits: number;
  /** The names of its members by field number, in any version. */
  readonly members: Map<number, string>;
  /** A bit for each of those numbers below 16, which have a tag of one byte. */
  shortMembers: number;
  /** The type of an object whose innermost message this is. */
  layout: Layout | undefined;
}

/** The messages of a hierarchy, nested as protobuf-net's `ProtoInclude` nests them. */
export class Messages {
  readonly root: Branch;
  /** The type whose message is the root. */
  readonly outermost: TypeInfo;
  /** The number of messages around that of the declared type. */
  readonly declaredDepth: number;
  private readonly chains = new Map<Layout, readonly LevelMessage[]>();

  constructor(private readonly hierarchy: Hierarchy) {
    const { bases, declared, layouts, own } = hierarchy;
    const first = own ?? layouts[0];
    const outer = first && baseInterfaceOf(first);
    this.outermost = outer?.type ?? bases[0] ?? declared;
    this.root = branchOf(this.outermost.name, 0);
    this.declaredDepth = bases.length + (outer ? 1 : 0);
    for (const layout of layouts) {
      const path = this.place(layout);
      const innermost = path.at(-1)!;
      if (innermost.layout !== undefined) {
        hierarchy.plan.fault(`${declared.name}: two subtypes named ${layout.type.name} have the same id`);
      }
      innermost.layout = layout;
      // What was stored as a base class is read as a subtype that was added later.
      if (layout === own) for (const branch of path) branch.layout = own;
    }
  }

  /** The messages of one layout, the outermost first. */
  of(layout: Layout): readonly LevelMessage[] {
    if (!this.chains.has(layout)) this.place(layout);
    return this.chains.get(layout)!;
  }

  private place(layout: Layout): Branch[] {
    const { plan } = this.hierarchy;
    const chain = chainOf(layout);
    this.chains.set(layout, chain);
    let branch = this.root;
    return chain.map(({ level, include, members }, depth) => {
      if (depth > 0) branch = this.include(branch, include, depth === 1 && layout.entry ? layout.entry.level : level!);
      for (const { member, field } of members) {
        const rival = branch.includes.get(field.number);
        if (rival) plan.fault(clash(branch, member.name, rival.name, field.number));
        branch.members.set(field.number, member.name);
        if (field.number < 16) branch.shortMembers |= 1 << field.number;
      }
      return branch;
    });
  }

  private include(base: Branch, number: number, { name }: Level): Branch {
    const { plan } = this.hierarchy;
    base.includeBits |= 1 << number;
    const branch = base.includes.get(number) ?? branchOf(name, base.depth + 1);
    if (Number.isNaN(number)) return branch;
    const member = base.members.get(number);
    if (member !== undefined) plan.fault(clash(base, member, name, number));
    if (branch.name !== name)
      plan.fault(`${base.name}: the subtypes ${branch.name} and ${name} both have the id ${number}`);
    base.includes.set(number, (base.includeAt[number] = branch));
    return branch;
  }
}

const known = new WeakMap<Hierarchy, Messages>();

export function messagesOf(hierarchy: Hierarchy): Messages {
  if (!known.has(hierarchy)) known.set(hierarchy, new Messages(hierarchy));
  return known.get(hierarchy)!;
}

/** A conformant message keeps its unknown fields, unless it has an id, which they might refer to. */
export function usualPolicyOf(layout: Layout): 'keep' | undefined {
  return !layout.references && messagesOf(layout.hierarchy).of(layout).at(-1)!.conformant ? 'keep' : undefined;
}

/**
 * What another codec of the same classes knows a message by: the name of its class, and how many bases have that name
 * too. Nothing for that of an interface or a union.
 */
export function levelKeyOf(chain: readonly LevelMessage[], depth: number): string | undefined {
  const name = chain[depth]!.level?.name;
  return name && `${name} ${chain.slice(0, depth).filter(({ level }) => level?.name === name).length}`;
}

function branchOf(name: string, depth: number): Branch {
  return {
    name,
    depth,
    includes: new Map(),
    includeAt: [],
    includeBits: 0,
    members: new Map(),
    shortMembers: 0,
    layout: undefined,
  };
}

function clash(base: Branch, member: string, subtype: string, number: number): string {
  return `${base.name}: the member ${member} and the subtype ${subtype} both have the id ${number}, in one message`;
}

/** The interface whose message stands around a class's even where the class itself is declared. */
function baseInterfaceOf({ levels, entry, hierarchy }: Layout): Level['interfaces'][number] | undefined {
  const [first, second] = levels.flatMap((level, depth) => {
    const bases = level.interfaces.filter(({ type }) => type.options.protobuf?.base === true);
    if (depth > 0 && bases[0]) hierarchy.plan.fault(twoBases(level, levels[depth - 1]!, bases[0].type));
    return depth === 0 ? bases : [];
  });
  if (first && second) hierarchy.plan.fault(twoBases(levels[0]!, first.type, second.type));
  return entry === undefined ? first : undefined;
}

function twoBases({ name }: Level, first: TypeInfo, second: TypeInfo): string {
  return `${name}: it has two bases, ${first.name} and ${second.name}. Remove protobuf.base from one interface`;
}

/** Under an interface or a union, one more message stands around those of the class and its bases. */
function chainOf(layout: Layout): LevelMessage[] {
  const { levels, hierarchy } = layout;
  const { plan, declared } = hierarchy;
  const outer = baseInterfaceOf(layout);
  const entry = outer ? { level: levels[0]!, id: outer.id } : layout.entry;
  const checked = (where: string, number: number | undefined, missing: string): number => {
    const objection = number === undefined ? missing : objectionTo(number);
    if (objection !== undefined) plan.fault(`${where}: ${objection}`);
    return number ?? NaN;
  };
  const includeOf = (level: Level, id: number | undefined, base: TypeInfo): number =>
    checked(
      level.name,
      id === level.id ? (level.options.protobuf?.id ?? id) : id,
      base.kind === 'union'
        ? `as an alternative of ${base.name} it needs an id. Give it its own, or write t.union([…], { ids: […] })`
        : `as a subtype of ${base.name} it needs an id`,
    );
  const numberOf = ({ id, options, version }: Member, where: string): number => {
    const number = options.protobuf?.id ?? id;
    return number === undefined && version !== undefined ? VERSION : checked(where, number, 'the member needs an id');
  };

  let conventions = codecPlace(plan, declared.name);
  const chain = levels.map((level, depth): LevelMessage => {
    conventions = refine(conventions, level.options.protobuf);
    const members = fieldsOf(level, conventions, numberOf);
    const own = { level, members, conformant: conventions.conformant === true };
    const base = levels[depth - 1];
    if (base) return { ...own, include: includeOf(level, level.id, base), group: isGroup(level) };
    if (!entry) return { ...own, include: 0, group: false };
    return {
      ...own,
      include: includeOf(entry.level, entry.id, outer?.type ?? declared),
      group: isGroup(entry.level),
    };
  });
  return entry ? [{ level: undefined, members: [], include: 0, group: false, conformant: false }, ...chain] : chain;
}

function isGroup({ options }: Level): boolean {
  return options.protobuf?.group === true;
}

function fieldsOf(level: Level, place: Place, numberOf: (member: Member, where: string) => number): MemberField[] {
  const names = new Map<number, string>();
  const fields = level.members.map((member) => {
    const where = `${level.name}.${member.name}`;
    const number = numberOf(member, where);
    if (names.has(number) && !Number.isNaN(number)) {
      member.node.plan.fault(`${level.name}: ${names.get(number)} and ${member.name} both have the id ${number}`);
    }
    names.set(number, member.name);
    return memberField(member, number, { ...place, where });
  });
  return fields.sort((a, b) => a.field.number - b.field.number);
}
