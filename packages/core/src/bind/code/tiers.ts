import { allLayouts, hasOnlyLayout } from '../../plan/layouts.js';
import type { Hierarchy, Layout } from '../../plan/nodes.js';
import { generates } from './generate.js';

/** The two ways to run the member loop of a layout. */
export interface Tiers<Loop> {
  readonly interpreted: Loop;
  generate(): Loop;
}

/** For each layout in its hierarchy, so many objects of a layout are interpreted before it gets code of its own. */
const WARM_UP = 64;

/** Whether its layouts get code of their own without having proved to be in heavy use. */
export function generatesAtOnce(hierarchy: Hierarchy): boolean {
  const { options } = hierarchy.plan;
  return generates(options) && (options.generateCode ?? hasOnlyLayout(hierarchy));
}

/**
 * The loop of each layout, by its index. An entry changes once its layout has proved to be in heavy use: generated code is
 * slow until the engine has seen much of it, and many classes in turn keep it from ever getting warm.
 */
export function loopTable<Loop extends (first: never, second: never) => unknown>(
  hierarchy: Hierarchy,
  tiersOf: (layout: Layout) => Tiers<Loop>,
): Loop[] {
  const { plan, lazy } = hierarchy;
  const layouts = allLayouts(hierarchy);

  function loopOf(layout: Layout, index: number): Loop {
    const { interpreted, generate } = tiersOf(layout);
    if (!generates(plan.options)) return interpreted;
    if (generatesAtOnce(hierarchy)) return generate();
    let left = WARM_UP * layouts.length;
    return ((first, second) => {
      if (--left === 0) table[index] = generate();
      return interpreted(first, second);
    }) as Loop;
  }

  const table: Loop[] = layouts.map((layout, index) =>
    lazy ? (((first, second) => (table[index] = loopOf(layout, index))(first, second)) as Loop) : loopOf(layout, index),
  );
  return table;
}
