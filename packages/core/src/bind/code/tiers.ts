import type { Hierarchy } from '../../plan/nodes.js';
import { generates } from './generate.js';

/** The two ways to run the member loop of a layout. */
export interface Tiers<Loop> {
  readonly interpreted: Loop;
  generate(): Loop;
}

/** For each layout in its hierarchy, so many objects of a layout are interpreted before it gets code of its own. */
const WARM_UP = 64;

/**
 * The loop of each layout, by its index. An entry changes once its layout has proved to be in heavy use: generated code is
 * slow until the engine has seen much of it, and many classes in turn keep it from ever getting warm.
 */
export function loopTable<Loop extends (first: never, second: never) => unknown>(
  { plan }: Hierarchy,
  tiers: readonly Tiers<Loop>[],
): Loop[] {
  if (!generates(plan.options)) return tiers.map(({ interpreted }) => interpreted);
  if (tiers.length === 1 || plan.options.generateCode) return tiers.map(({ generate }) => generate());
  const table = tiers.map(({ interpreted, generate }, index) => {
    let left = WARM_UP * tiers.length;
    return ((first, second) => {
      if (--left === 0) table[index] = generate();
      return interpreted(first, second);
    }) as Loop;
  });
  return table;
}
