import type { Context } from '../model/options.js';
import type { Hierarchy, Layout, Member } from './nodes.js';

/** The value of a member in an object, or `undefined` where it has none. With a `context`, `when` is asked too. */
export function valueAt({ via, property }: Member, object: object, context?: Context): unknown {
  let value: unknown = object;
  for (const { get, options } of [...via, property]) {
    const isThere =
      typeof value === 'object' && value !== null && !(context && options.when && !options.when(value, context));
    value = isThere ? get(value as object) : undefined;
  }
  return value;
}

/** The layouts by their indexes: the fallback after the others. */
export function allLayouts({ layouts, fallback }: Hierarchy): readonly Layout[] {
  return fallback ? [...layouts, fallback] : layouts;
}

/** Whether all its objects have one layout, and that is compiled with the codec. */
export function hasOnlyLayout(hierarchy: Hierarchy): boolean {
  return allLayouts(hierarchy).length === 1 && !hierarchy.lazy;
}
