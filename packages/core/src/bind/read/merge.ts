import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import { describe, wrongType } from '../../errors/wording.js';
import type { Property, Recipe } from '../../plan/recipe.js';
import { isMap } from '../../runtime/objects.js';
import { assemble, assign, isPresent, type Slots, valuesOf } from './assemble.js';

type Undo = (() => void)[];

/** Makes all the changes that reading has put off, or none if a hook or a check refuses. */
export function commitAll({ coreState: { commit } }: Input): void {
  const undo: Undo = [];
  try {
    commit?.(undo);
  } catch (error) {
    for (const restore of undo.reverse()) restore();
    throw error;
  }
}

/** Puts off a change until the earlier ones are made. */
export function commitLater(input: Input, change: (undo: Undo) => void): void {
  const earlier = input.coreState.commit;
  input.coreState.commit = (undo) => (earlier?.(undo), change(undo));
}

/** Assigns the members that were read to an existing object. */
export function merge(recipe: Recipe, target: object, slots: Slots, input: Input, undo: Undo): void {
  if (recipe.class !== undefined && !(target instanceof recipe.class)) {
    throw wrongType(`an instance of ${recipe.name} to read into`, describe(target));
  }
  for (const { old } of recipe.upgrades) {
    const lacking = old.properties.find(
      ({ source, node }) => typeof source === 'number' && slots[source] === undefined && !node.optional,
    );
    if (lacking === undefined) continue;
    const reason = `The migration from ${old.name} needs this member, or it would overwrite the existing value`;
    throw within(new PolywireError('missing-member', reason), lacking.name);
  }
  mergeInto(recipe, target, slots, input, undo);
}

function mergeInto(recipe: Recipe, target: object, slots: Slots, input: Input, undo: Undo): void {
  const values = valuesOf(recipe, slots, input, (property, nested, build) => {
    const existing = property.get(target);
    if (!isPresent(nested, slots)) return undefined;
    if (typeof existing !== 'object' || existing === null) return build();
    if (nested.create) {
      const object = assemble(nested, undefined, completed(nested, existing, [...slots]), input);
      property.check?.(object, input);
      return object;
    }
    mergeInto(nested, existing, slots, input, undo);
    property.check?.(existing, input);
    return undefined;
  });
  recipe.properties.forEach((property, i) => {
    if (values[i] === undefined) return;
    const before = snapshotOf(property, target);
    assign(target, property, values[i], input);
    undo.push(() => property.set?.(target, before));
  });
  for (const hook of recipe.afterRead) hook(target, input);
}

/** Gives the members that the document lacks their values in an object that a factory is about to make anew. */
function completed({ properties }: Recipe, existing: object, slots: unknown[]): Slots {
  for (const { source, get } of properties) {
    const value = get(existing);
    if (typeof source === 'number') slots[source] = slots[source] === undefined ? value : slots[source];
    else if (source !== undefined && typeof value === 'object' && value !== null) completed(source, value, slots);
  }
  return slots;
}

/** A filled collection is changed in place, so its contents are copied. */
function snapshotOf({ get, options }: Property, owner: object): unknown {
  const value = get(owner);
  return !options.fill ? value : isMap(value) ? new Map(value) : [...(value as Iterable<unknown>)];
}
