import { declaresFields } from '../model/decorators.js';
import type { Override } from '../model/define.js';
import { descriptorOf } from '../model/descriptors.js';
import type { ModelOptions } from '../model/options.js';
import { ancestorsOf, type Definition, interfaceOf, registry } from '../model/registry.js';
import { reloads } from '../model/reload.js';
import type { Descriptor, Identity, TypeLike } from '../model/type.js';
import { keyOf } from '../plan/keys.js';
import type { Node, TypeInfo } from '../plan/nodes.js';
import { serialOf } from './identity.js';
import { overlay, varied } from './overlay.js';
import type { Resolver, Scope } from './resolver.js';

/** A definition with its type arguments, under this codec's overrides. */
export interface Instance {
  readonly key: string;
  readonly name: string;
  readonly definition: Definition;
  readonly options: ModelOptions;
  readonly overrides: readonly Override['options'][];
  readonly typeArguments: readonly Node[];
}

/** Answers how the object types of one codec are related. */
export class Catalog {
  /** How many subtypes each base had when it was asked. */
  private readonly seen = new Map<object, number>();
  /** The classes that had no model when they were asked. */
  private readonly unmodelled = new Set<object>();
  private readonly arities = new Map<Definition, number>();
  /** The instances without type arguments, and the chains of all. A large hierarchy asks for each many times. */
  private readonly plain = new Map<Definition, Instance>();
  private readonly chains = new WeakMap<Instance, Instance[]>();
  private readonly reloadsSeen = reloads.count;
  private known: Instance[] | undefined;

  constructor(private readonly resolver: Resolver) {}

  /** Whether a type in the model has gained a subtype since, a class has got its model, or a model was reloaded. */
  isOutdated(): boolean {
    return (
      this.reloadsSeen !== reloads.count ||
      [...this.seen].some(([base, count]) => (registry.subtypes.get(base)?.length ?? 0) !== count) ||
      [...this.unmodelled].some((type) => registry.definitions.has(type))
    );
  }

  /** The definition of a class, struct or interface, whatever its type arguments. */
  definitionOf(type: TypeLike): Definition | undefined {
    if (typeof type === 'function') {
      if (!registry.definitions.has(type)) this.unmodelled.add(type);
      return registry.definitions.get(type);
    }
    const descriptor = descriptorOf(type);
    if (descriptor?.kind === 'generic') return this.definitionOf(descriptor.type);
    return descriptor?.kind === 'object' ? descriptor.definition : undefined;
  }

  /** The class, struct or interface that `type` names, if it names one. */
  instanceOf(type: TypeLike, scope: Scope): Instance | undefined {
    const descriptor = descriptorOf(type);
    if (descriptor?.kind === 'lazy') return this.instanceOf(descriptor.get(), scope);
    if (descriptor?.kind === 'generic') {
      const typeArguments = descriptor.arguments.map((argument) => this.resolver.value(argument, scope));
      const open = this.instanceOf(descriptor.type, scope);
      return open && this.instantiate(open.definition, typeArguments);
    }
    const definition = this.definitionOf(type);
    // A generic type that is named without arguments inside another takes that one's.
    return definition && this.instantiate(definition, scope.typeArguments.slice(0, this.arityOf(definition)));
  }

  /** The modelled bases of a type and the type itself, the root first. */
  chainOf(instance: Instance): Instance[] {
    if (!this.chains.has(instance)) this.chains.set(instance, this.newChain(instance));
    return this.chains.get(instance)!;
  }

  private newChain(instance: Instance): Instance[] {
    const base = this.baseOf(instance.definition);
    if (base === undefined || instance.options.inherits === false) return [instance];
    const scope = { where: instance.name, typeArguments: instance.typeArguments };
    const typeArguments =
      instance.options.baseArguments?.map((argument) => this.resolver.value(argument, scope)) ??
      instance.typeArguments.slice(0, this.arityOf(base));
    return [...this.chainOf(this.instantiate(base, typeArguments)), instance];
  }

  /** Every class and struct, abstract or not, that this codec allows in place of `declared`. */
  subtypesOf(declared: Instance): Instance[] {
    const { knownTypes = [], onlyKnownTypes } = this.resolver.plan.options;
    this.known ??= knownTypes.flatMap((type) => {
      const instance = this.instanceOf(type, { where: 'knownTypes', typeArguments: [] });
      if (instance === undefined) this.resolver.plan.fault('knownTypes: each must be a class or struct with a model');
      return instance ?? [];
    });
    const registered = (onlyKnownTypes ? [] : this.descendantsOf(declared.definition))
      .flatMap((definition) => this.closedUnder(declared, definition) ?? [])
      .filter(({ options }) => options.known !== false && options.as === undefined);
    const subtypes = [...registered, ...this.known].filter(
      (type) => type.key !== declared.key && type.definition.kind !== 'interface' && this.entryOf(type, declared),
    );
    return [...new Map(subtypes.map((type) => [type.key, type])).values()];
  }

  /** The level of `type`'s chain that makes it a `declared`, with the identity that `Token.as` gives it. */
  entryOf(type: Instance, declared: Instance): { depth: number; identity: Identity } | undefined {
    const chain = this.chainOf(type);
    for (let depth = chain.length - 1; depth >= 0; depth--) {
      const level = chain[depth]!;
      const tokens = (level.options.implements ?? []).map(interfaceOf);
      const token =
        tokens.find(({ definition }) => definition === declared.definition) ??
        tokens.find(({ definition }) => extendsInterface(definition, declared.definition));
      if (token !== undefined || level.key === declared.key) return { depth, identity: token?.identity ?? {} };
    }
    return undefined;
  }

  instantiate(definition: Definition, typeArguments: readonly Node[]): Instance {
    if (typeArguments.length > 0) return this.newInstance(definition, typeArguments);
    if (!this.plain.has(definition)) this.plain.set(definition, this.newInstance(definition, typeArguments));
    return this.plain.get(definition)!;
  }

  private newInstance(definition: Definition, typeArguments: readonly Node[]): Instance {
    const overrides = (this.resolver.plan.options.overrides ?? [])
      .filter(({ type }) => this.definitionOf(type) === definition)
      .map(({ options }) => options);
    const options: ModelOptions = overrides.reduce(
      overlay<ModelOptions>,
      varied(definition.options, this.resolver.plan),
    );
    this.resolver.checkFormatOptions(options.name ?? definition.name ?? 'A struct', 'model', options);
    const key = `${serialOf(definition)}<${typeArguments.map(keyOf)}>`;
    return { key, name: options.name ?? (definition.name || 'Object'), definition, options, overrides, typeArguments };
  }

  /** A subtype with the arguments that `declared` gives it; nothing if it has a parameter that `declared` leaves open. */
  private closedUnder(declared: Instance, definition: Definition): Instance | undefined {
    const parameters = Array.from({ length: this.arityOf(definition) }, (_, i) => ({
      ...this.resolver.scalar('string'),
      key: `T${i}`,
    }));
    const open = this.instantiate(definition, parameters);
    if (parameters.length === 0) return open;
    // An interface is no level of the chain, and takes the arguments of its classes in order.
    const passedOn = (this.chainOf(open).find((level) => level.definition === declared.definition) ?? open)
      .typeArguments;
    const given = parameters.flatMap(
      ({ key }) => declared.typeArguments[passedOn.findIndex((argument) => argument.key === key)] ?? [],
    );
    return given.length === parameters.length ? this.instantiate(definition, given) : undefined;
  }

  private baseOf({ class: type }: Definition): Definition | undefined {
    for (const ancestor of type === undefined ? [] : ancestorsOf(type).reverse()) {
      const definition = this.definitionOf(ancestor);
      if (definition !== undefined) return definition;
      if (declaresFields(ancestor)) this.resolver.plan.fault(`${ancestor.name} has a @field, so it needs @model()`);
    }
    return undefined;
  }

  private descendantsOf(definition: Definition): Definition[] {
    const base = definition.class ?? definition;
    const subtypes = registry.subtypes.get(base) ?? [];
    this.seen.set(base, subtypes.length);
    return definition.kind === 'class' ? subtypes : subtypes.flatMap((type) => [type, ...this.descendantsOf(type)]);
  }

  /** The number of type parameters, found from the `t.param`s that the definition uses. */
  private arityOf(definition: Definition): number {
    let arity = this.arities.get(definition);
    if (arity === undefined) {
      const { baseArguments } = definition.options;
      const base = baseArguments === undefined ? this.baseOf(definition) : undefined;
      const types = [...definition.fields.map(({ type }) => type), ...(baseArguments ?? [])];
      arity = Math.max(base ? this.arityOf(base) : 0, parametersIn(types, new Set()));
      this.arities.set(definition, arity);
    }
    return arity;
  }
}

export function typeInfoOf(
  { key, name, definition, options, typeArguments }: Instance,
  identity: Identity = {},
): TypeInfo {
  return {
    kind: definition.kind,
    key,
    name,
    tag: identity.tag ?? options.tag ?? name,
    id: identity.id ?? options.id,
    abstract: options.abstract === true || definition.kind === 'interface',
    typeArguments,
    options,
  };
}

function extendsInterface(definition: Definition, base: Definition): boolean {
  const bases = (definition.options.implements ?? []).map((token) => interfaceOf(token).definition);
  return bases.some((direct) => direct === base || extendsInterface(direct, base));
}

function parametersIn(types: readonly (TypeLike | undefined)[], visited: Set<unknown>): number {
  let count = 0;
  for (const type of types) {
    if (typeof type !== 'object' || type === null || visited.has(type)) continue;
    visited.add(type);
    const descriptor = type as Descriptor;
    count = Math.max(
      count,
      descriptor.kind === 'param' ? descriptor.index + 1 : parametersIn(partsOf(descriptor), visited),
    );
  }
  return count;
}

function partsOf(type: Descriptor): readonly TypeLike[] {
  switch (type.kind) {
    case 'lazy':
      return [type.get()];
    case 'generic':
      return type.arguments;
    case 'object':
      return type.definition.fields.map((field) => field.type);
    case 'map':
      return [type.key, type.value];
    case 'tuple':
      return type.items;
    case 'union':
      return type.types;
    default:
      return 'item' in type ? [type.item] : 'type' in type ? [type.type] : [];
  }
}
