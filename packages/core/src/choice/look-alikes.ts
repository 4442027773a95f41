import { PolywireError } from '../errors/error.js';
import type { Layout } from '../plan/nodes.js';
import { attached } from '../runtime/attached.js';
import { memberOf } from './discriminators.js';

// A class says what its instances are. A plain object, or an instance of a generic class, may suit several types.

/** The `valueKey` of the layout that such an object was read with. */
export const readAs = attached<string>('type');

/** Whether an object of this layout could pass for another type of its hierarchy. */
export function hasLookAlike(layout: Layout): boolean {
  const { recipe, type, index, hierarchy } = layout;
  const { discriminator } = hierarchy;
  const telling = discriminator.by === 'member' ? memberOf(layout, discriminator.name) : undefined;
  if ((telling && !telling.property.options.computed) || (recipe.class && type.typeArguments.length === 0))
    return false;
  return hierarchy.layouts.some(
    (other) =>
      other.index !== index && other.recipe.class === recipe.class && covers(other, layout) && covers(layout, other),
  );
}

export function ambiguous(first: string, second: string): PolywireError {
  const remedy = 'Make them classes, or give each a t.literal member';
  return new PolywireError(
    'data-loss',
    `The value matches both ${first} and ${second}, so its type is ambiguous. ${remedy}`,
  );
}

/** Whether `layout` has every property that the objects of `other` always have. */
function covers(layout: Layout, other: Layout): boolean {
  return other.recipe.properties.every(
    ({ key, node, options }) =>
      node.optional || options.when || layout.recipe.properties.some((own) => own.key === key),
  );
}
