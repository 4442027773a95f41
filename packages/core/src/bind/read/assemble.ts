import type { Input } from '../../call/session.js';
import { fits } from '../../choice/fit.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import { choices, describe, wrongType } from '../../errors/wording.js';
import { isSet, unset } from '../../model/presence.js';
import type { Property, Recipe, Upgrade } from '../../plan/recipe.js';
import { decoderOf, expectedOf } from '../../plan/stored.js';
import { setOwn } from '../../runtime/objects.js';
import { unfinishedFits } from './references.js';

/** The values read for a layout's members, by index; `undefined` where a member is missing. */
export type Slots = readonly unknown[];

/** An object that awaits its members, or nothing where a factory needs them first. */
export function instantiate(recipe: Recipe): object | undefined {
  if (recipe.create !== undefined) return undefined;
  return recipe.class === undefined ? {} : new (recipe.class as new () => object)();
}

/** Builds the object from its members and runs its hooks. */
export function assemble(recipe: Recipe, blank: object | undefined, slots: Slots, input: Input): object {
  const values = valuesOf(recipe, slots, input);
  const object = blank ?? create(recipe, values, input);
  if (blank !== undefined) {
    const { properties } = recipe;
    for (let i = 0; i < properties.length; i++) assign(object, properties[i]!, values[i], input);
  }
  for (const hook of recipe.afterRead) hook(object, input);
  return object;
}

/** Whether each property is one member, and assigning them is all that it takes to build the object. */
export function isSimple({ create, upgrades, afterRead, properties }: Recipe): boolean {
  return (
    !create && !upgrades.length && !afterRead.length && properties.every(({ source }) => typeof source === 'number')
  );
}

/** {@link assemble} for one recipe. A simple one is spared the list of values and the calls of its setters. */
export function assembler(recipe: Recipe): (blank: object | undefined, slots: Slots, input: Input) => object {
  if (!isSimple(recipe)) return (blank, slots, input) => assemble(recipe, blank, slots, input);
  const { properties } = recipe;
  const sources = properties.map(({ source }) => source as number);
  const keys = properties.map(({ key, direct, options }) => (direct && !options.computed ? key : undefined));
  return (blank, slots, input) => {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const value = slots[sources[i]!];
      if (value === undefined || key === undefined) assign(blank!, properties[i]!, value, input);
      else (blank as Record<string, unknown>)[key] = value;
    }
    return blank!;
  };
}

/** Gives a property its value. For a missing one, see {@link fillIn}. */
export function assign(object: object, property: Property, value: unknown, input: Input): void {
  if (property.options.computed) return;
  try {
    const given = value === undefined ? fillIn(property, object, input) : value;
    if (given === LEAVE) return;
    if (property.set === undefined)
      throw new PolywireError('invalid-model', 'The property is read-only, so create must read it');
    property.set(object, given);
  } catch (error) {
    throw within(error, property.name);
  }
}

export function isReadable({ options }: Property, { context }: Input): boolean {
  return options.readWhen === undefined || Boolean(options.readWhen(context));
}

const LEAVE = Symbol('leave');

/** A missing member has its declared default, or is absent if optional, or keeps its initializer, or is a stored null. */
function fillIn(property: Property, object: object | undefined, input: Input): unknown {
  const { node, options, makeDefault } = property;
  const lenient = !options.required && node.plan.options.missingMembers !== 'error';
  if (options.presence) {
    // The constructor has usually done it.
    if (isSet(object!, property.key as never)) unset(object!, property.key as never);
    return LEAVE;
  }
  if (!options.required && makeDefault !== undefined) return makeDefault();
  const initialized = object !== undefined && property.get(object) !== undefined;
  if (node.optional) return initialized ? undefined : LEAVE;
  if ((lenient || options.when || !isReadable(property, input)) && initialized) return LEAVE;
  if (lenient && node.nullable) return decoderOf(node)(null, input);
  throw new PolywireError(
    'missing-member',
    `The member is missing; expected ${expectedOf(node)}. To allow that, make it optional or give it a default`,
  );
}

/**
 * What {@link fillIn} comes to for a plain property in its two commonest cases. `optional`: any value that it has is
 * cleared. `initializer`: any value that it has stays.
 */
export function usualAbsenceOf({ node, options, makeDefault }: Property): 'optional' | 'initializer' | undefined {
  if (options.presence || options.required || makeDefault !== undefined) return undefined;
  return node.optional ? 'optional' : node.plan.options.missingMembers !== 'error' ? 'initializer' : undefined;
}

/** Throws unless the property may be missing. */
export function checkMissing(property: Property, object: object | undefined, input: Input): void {
  try {
    if (!property.options.computed) fillIn(property, object, input);
  } catch (error) {
    throw within(error, property.name);
  }
}

/** Decides what a flattened property gets. `build` makes a new object. */
type Nest = (property: Property, recipe: Recipe, build: () => unknown) => unknown;

/** The value of each of the recipe's properties; `undefined` where it is missing. */
export function valuesOf(recipe: Recipe, slots: Slots, input: Input, nest?: Nest): unknown[] {
  const values = recipe.properties.map((property) => {
    const { source } = property;
    if (typeof source !== 'object') return source === undefined ? undefined : slots[source];
    const build = (): unknown => flattened(property, source, slots, input);
    return nest ? nest(property, source, build) : build();
  });
  for (const upgrade of recipe.upgrades) {
    for (const [property, value] of upgraded(upgrade, slots, input))
      values[recipe.properties.indexOf(property)] = value;
  }
  return values;
}

function flattened(property: Property, recipe: Recipe, slots: Slots, input: Input): unknown {
  const { node, options } = property;
  if (options.computed) return undefined;
  const mayBeAbsent = node.optional || node.nullable || options.when || options.required || property.makeDefault;
  if (mayBeAbsent && !isPresent(recipe, slots)) return node.nullable ? null : undefined;
  const object = assemble(recipe, instantiate(recipe), slots, input);
  property.check?.(object, input);
  return object;
}

export function isPresent(recipe: Recipe, slots: Slots): boolean {
  return recipe.properties.some(({ source }) =>
    typeof source === 'number' ? slots[source] !== undefined : source !== undefined && isPresent(source, slots),
  );
}

function upgraded({ old, steps, properties }: Upgrade, slots: Slots, input: Input): [Property, unknown][] {
  const stored = assemble(old, instantiate(old), slots, input);
  const members = steps.reduce((value, step) => step.upgrade(value, input.context), stored);
  if (typeof members !== 'object' || members === null) {
    throw new PolywireError('invalid-model', `The migration from ${old.name} returned ${describe(members)}`);
  }
  return Object.entries(members).map(([key, value]) => {
    const property = properties.find((candidate) => publicKey(candidate) === key);
    if (property === undefined) {
      const declared = choices(properties.map(publicKey));
      throw new PolywireError(
        'invalid-model',
        `The migration from ${old.name} returned ${key}, but the class declares only ${declared}`,
      );
    }
    if (!isReadable(property, input)) return [property, undefined];
    try {
      if (value !== undefined && !fits(property.node, value, unfinishedFits(input))) {
        throw wrongType(`${expectedOf(property.node)} from the migration of ${old.name}`, describe(value));
      }
      if (value !== undefined) property.check?.(value, input);
    } catch (error) {
      throw within(error, property.name);
    }
    return [property, value];
  });
}

function create(recipe: Recipe, values: readonly unknown[], input: Input): object {
  const { properties } = recipe;
  const members = {};
  const missing = new Map<unknown, Property>();
  properties.forEach((property, i) => {
    if (property.options.computed) return;
    const { node, makeDefault } = property;
    const value = values[i] === undefined && (makeDefault || node.nullable) ? forFactory(property, input) : values[i];
    if (value === undefined) missing.set(publicKey(property), property);
    else setOwn(members, publicKey(property), value);
  });

  // The factory shows which members it takes by reading them; the others are assigned afterwards.
  const taken = new Set<unknown>();
  const watched = new Proxy(members, {
    get(target, key) {
      taken.add(key);
      const property = missing.get(key);
      return property === undefined ? Reflect.get(target, key) : forFactory(property, input);
    },
  });
  const object = recipe.create!(watched, input.context);
  if (typeof object !== 'object' || object === null || (recipe.class && !(object instanceof recipe.class))) {
    throw new PolywireError('invalid-model', `create for ${recipe.name} returned ${describe(object)}`);
  }
  properties.forEach((property, i) => {
    const key = publicKey(property);
    // An object that holds on to the members takes one only when it is asked for it.
    if (!taken.has(key) && !property.set && !property.options.computed) property.get(object);
    if (!taken.has(key)) assign(object, property, values[i], input);
  });
  return object;
}

function forFactory(property: Property, input: Input): unknown {
  try {
    const value = fillIn(property, undefined, input);
    return value === LEAVE ? undefined : value;
  } catch (error) {
    throw within(error, property.name);
  }
}

/** Factories and migrations name a private member without its `#`. */
function publicKey({ key }: Property): string {
  return key.startsWith('#') ? key.slice(1) : key;
}
