import type { Input } from '../../call/session.js';
import { describe, wrongType } from '../../errors/wording.js';
import type { Property, Recipe } from '../../plan/recipe.js';
import { assign, isPresent, type Slots, valuesOf } from './assemble.js';

/** Assigns the members that were read to an existing object: all of them, or none if a hook or a check refuses. */
export function merge(recipe: Recipe, target: object, slots: Slots, input: Input): void {
  if (recipe.class !== undefined && !(target instanceof recipe.class)) {
    throw wrongType(`an instance of ${recipe.name} to read into`, describe(target));
  }
  const undo: (() => void)[] = [];
  try {
    mergeInto(recipe, target, slots, input, undo);
  } catch (error) {
    for (const restore of undo.reverse()) restore();
    throw error;
  }
}

function mergeInto(recipe: Recipe, target: object, slots: Slots, input: Input, undo: (() => void)[]): void {
  const values = valuesOf(recipe, slots, input, (property, nested, build) => {
    const existing = property.get(target);
    if (!isPresent(nested, slots)) return undefined;
    if (typeof existing !== 'object' || existing === null || nested.create) return build();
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

/** A filled collection is changed in place, so its contents are copied. */
function snapshotOf({ get, options }: Property, owner: object): unknown {
  const value = get(owner);
  return !options.fill ? value : value instanceof Map ? new Map(value) : [...(value as Iterable<unknown>)];
}
