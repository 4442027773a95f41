import type { Hierarchy, Layout, Member } from './nodes.js';

/** The value of a member in an object, or `undefined` where it has none. */
export function valueAt({ via, property }: Member, object: object): unknown {
  return [...via, property].reduce<unknown>(
    (owner, { get }) => (Object(owner) === owner ? get(owner as object) : undefined),
    object,
  );
}

/** The layouts by their indexes: the fallback after the others. */
export function allLayouts({ layouts, fallback }: Hierarchy): readonly Layout[] {
  return fallback ? [...layouts, fallback] : layouts;
}
