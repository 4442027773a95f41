import { descriptorOf } from '../model/descriptors.js';
import type { FieldDefinition } from '../model/registry.js';
import { t } from '../model/t.js';
import type { TypeLike } from '../model/type.js';
import type { Member } from '../plan/nodes.js';
import type { Property, Recipe, Upgrade } from '../plan/recipe.js';
import { accessorsOf } from './accessors.js';
import type { Instance } from './catalog.js';
import { runCheck } from './checks.js';
import { checkDefault, defaultOf } from './defaults.js';
import { fieldsByLevel, hooksOfChain } from './levels.js';
import { nameFor } from './naming.js';
import type { Resolver, Scope } from './resolver.js';

/** Where the members of a flattened object go in their parent. */
interface Nesting {
  readonly prefix: string;
  readonly idOffset: number;
  readonly via: readonly Property[];
  readonly optional: boolean;
  readonly types: readonly string[];
}

export interface Collected {
  readonly recipe: Recipe;
  readonly membersByLevel: readonly Member[][];
}

const TOP: Nesting = { prefix: '', idOffset: 0, via: [], optional: false, types: [] };

/** Turns the fields of one inheritance chain into stored members, and into the recipe that links them to objects. */
export class MemberCollector {
  private readonly members: Member[] = [];

  constructor(private readonly resolver: Resolver) {}

  /** `versions` says, for each level, which version's members to take. */
  collect(chain: readonly Instance[], versions: readonly number[] = [], nesting = TOP): Collected {
    const concrete = chain.at(-1)!;
    const properties: Property[] = [];
    const upgrades: Upgrade[] = [];
    const inside = { ...nesting, types: [...nesting.types, concrete.key] };

    const membersByLevel = fieldsByLevel(this.resolver.plan, chain).map((fields, depth) => {
      const level = chain[depth]!;
      const start = this.members.length;
      const { version } = level.options;
      if (version !== undefined) this.addVersion(level, depth, nesting);
      const outdated = version !== undefined && (versions[depth] ?? version) < version;
      const own = fields.map((field) => this.property(concrete, level, field, outdated ? undefined : inside));
      if (outdated) upgrades.push(...this.upgrade(level, versions[depth]!, own));
      properties.push(...own);
      return this.members.slice(start);
    });

    const { name, definition, options } = concrete;
    const isCollection = [Array, Map, Set].some((type) => definition.class?.prototype instanceof type);
    if (
      isCollection &&
      !options.abstract &&
      !properties.some(({ direct, node }) => !direct || node.kind === 'list' || node.kind === 'map')
    ) {
      this.resolver.plan.fault(
        `${name}: it is a collection, and its items would be lost. Give it a field for them, with fill or get`,
      );
    }
    const recipe = {
      name,
      class: definition.class,
      create: options.create,
      properties,
      upgrades,
      ...hooksOfChain(chain),
    };
    return { recipe, membersByLevel };
  }

  /** Without `nesting`, no member stores the property. */
  private property(
    concrete: Instance,
    level: Instance,
    field: FieldDefinition,
    nesting: Nesting | undefined,
  ): Property {
    const { plan } = this.resolver;
    const { key, options } = field;
    const scope: Scope = { where: `${level.name}.${key}`, typeArguments: level.typeArguments };
    const fault = (message: string): void => plan.fault(`${scope.where}: ${message}`);
    const flattened = options.flatten !== undefined && options.flatten !== false;
    const node = this.resolver.member(level.key, field.type, scope);
    const prefix = nesting?.prefix ?? '';
    const property = {
      key,
      name: options.name === undefined ? nameFor(prefix + key.replace(/^#/, ''), plan.options) : prefix + options.name,
      node,
      options,
      makeDefault: defaultOf(options.default, node),
      check: options.check && runCheck(options.check),
      source: undefined as Property['source'],
      ...accessorsOf(concrete.definition.class, field, node),
    };

    this.resolver.checkFormatOptions(scope.where, 'field', options);
    checkProperty(property, concrete, fault);
    this.resolver.lastChecks.push(() => checkDefault(property, fault));
    if (nesting !== undefined) {
      property.source = flattened
        ? this.flatten(property, field.type, scope, nesting)
        : this.add(property, nesting).index;
    }
    return property;
  }

  private add(property: Property, nesting: Nesting, version?: number): Member {
    const { name, node, options } = property;
    const member: Member = {
      index: this.members.length,
      name,
      aliases: (options.aliases ?? []).map((alias) => nesting.prefix + alias),
      id: options.id === undefined ? undefined : options.id + nesting.idOffset,
      node,
      options,
      optional: node.optional || nesting.optional || options.when !== undefined || options.presence === true,
      hasDefault: property.makeDefault !== undefined,
      required: options.required === true && !nesting.optional,
      version,
      property,
      via: nesting.via,
    };
    this.members.push(member);
    return member;
  }

  private addVersion(level: Instance, depth: number, nesting: Nesting): void {
    const { version, versionMember } = level.options;
    if (nesting !== TOP) this.resolver.plan.fault(`${level.name}: a class with a version cannot be flattened`);
    const name = depth === 0 ? '$version' : `$version.${level.name}`;
    const field = { key: name, type: t.int32, options: { name, ...versionMember, computed: true, get: () => version } };
    const node = this.resolver.scalar('int32');
    this.add({ ...this.property(level, level, field, undefined), node }, nesting, version);
  }

  private flatten(property: Property, type: TypeLike, scope: Scope, outer: Nesting): Recipe | undefined {
    const { catalog, plan } = this.resolver;
    const { node, options } = property;
    const refuse = (message: string): undefined => void plan.fault(`${scope.where}: ${message}`);
    const instance = node.conversion ? undefined : catalog.instanceOf(withoutAbsence(type), scope);
    if (instance === undefined || instance.options.abstract || instance.definition.kind === 'interface') {
      return refuse('only a concrete class or a struct can be flattened');
    }
    if (outer.types.includes(instance.key)) return refuse('a type cannot be flattened into itself');
    const omissible = isOmissible(property) || property.makeDefault !== undefined;
    if (omissible && node.nullable) return refuse('a flattened object cannot be both optional and nullable');

    const start = this.members.length;
    const mayBeAbsent = omissible || node.nullable;
    const { recipe } = this.collect(catalog.chainOf(instance), [], {
      prefix: outer.prefix + (typeof options.flatten === 'string' ? options.flatten : ''),
      idOffset: outer.idOffset + (options.id ?? 0),
      via: [...outer.via, property],
      optional: outer.optional || mayBeAbsent,
      types: outer.types,
    });
    const depth = outer.via.length + 1;
    const showsPresence = ({ property: own, via, hasDefault }: Member): boolean =>
      !hasDefault &&
      !own.options.computed &&
      !isOmissible(own) &&
      via.slice(depth).every((step) => !step.node.nullable && !isOmissible(step));
    if (mayBeAbsent && !this.members.slice(start).some(showsPresence)) {
      refuse('a flattened object that may be absent needs a member that is always written');
    }
    return recipe;
  }

  private upgrade(level: Instance, version: number, properties: Property[]): Upgrade[] {
    const { catalog, plan } = this.resolver;
    const steps = Object.entries(level.options.migrations!).flatMap(([from, step]) =>
      Number(from) >= version ? [step] : [],
    );
    const where = `${level.name} version ${version}`;
    const old = catalog.instanceOf(steps[0]!.from, { where, typeArguments: level.typeArguments });
    if (old?.definition.kind !== 'struct') {
      plan.fault(`${where}: describe its members with t.struct`);
      return [];
    }
    return [{ old: this.collect([{ ...old, name: where }]).recipe, steps, properties }];
  }
}

function checkProperty(
  { node, options, set, direct, makeDefault }: Property,
  owner: Instance,
  fault: (message: string) => void,
): void {
  if (!set && !options.computed && !owner.options.create && !owner.options.abstract) {
    fault('it cannot be assigned. Use computed, fill or set on the field, or create on the class');
  }
  const fillable = node.kind === 'list' || (node.kind === 'map' && !node.conversion);
  if (options.fill && (!fillable || node.nullable || node.optional)) {
    fault('fill needs a list, set or map that is not optional or nullable');
  }
  if (options.omitDefault && !makeDefault) fault('omitDefault needs a default');
  const isPlainProperty = direct && owner.definition.kind === 'class' && !owner.options.create && !options.flatten;
  if (options.presence && !(makeDefault && isPlainProperty)) {
    fault('presence needs a default, and a plain property of a class without create');
  }
  if (options.required && (node.optional || options.when || options.presence))
    fault('it cannot be both required and left out');
  if (
    options.when &&
    owner.definition.kind === 'struct' &&
    !(node.optional || node.nullable || makeDefault || options.computed)
  ) {
    fault('if "when" leaves it out, decoding would fail. Make it optional or give it a default');
  }
}

function isOmissible({ node, options }: Property): boolean {
  return node.optional || options.when !== undefined;
}

function withoutAbsence(type: TypeLike): TypeLike {
  const descriptor = descriptorOf(type);
  return descriptor?.kind === 'optional' || descriptor?.kind === 'nullable' ? withoutAbsence(descriptor.type) : type;
}
