import type { Input } from '../../call/session.js';
import { unstoredOf } from '../../choice/fit.js';
import { within } from '../../errors/path.js';
import { valueAt } from '../../plan/layouts.js';
import type { Layout } from '../../plan/nodes.js';
import { isOrdinaryObject } from '../../runtime/objects.js';
import type { LayoutReader } from '../contract.js';
import { commitLater } from './merge.js';
import { type Step, stepOf } from './steps.js';

// Reading into the objects that an object holds.

/** Whether an object that is there can take a document of this layout. Otherwise a new one replaces it. */
export function canMerge(layout: Layout, target: object): boolean {
  const { recipe, index, hierarchy } = layout;
  if (recipe.class === undefined)
    return isOrdinaryObject(target) && (hierarchy.layouts.length === 1 || unstoredOf(layout, target) === 0);
  // A document without a tag says nothing of the class.
  return index === hierarchy.own?.index
    ? target instanceof recipe.class
    : Object.getPrototypeOf(target) === recipe.class.prototype;
}

/** The steps of a layout, with those of its objects reading into what `target` holds. */
export function deepSteps<I extends Input>(
  layout: Layout,
  finder: LayoutReader<I>,
  steps: readonly Step<I>[],
  target: object,
): Step<I>[] {
  return layout.members.map((member) => {
    const { node, property, index } = member;
    const existing =
      node.kind === 'object' && !node.conversion && !property.options.computed ? valueAt(member, target) : undefined;
    if (typeof existing !== 'object' || existing === null || layout.recipe.upgrades.length > 0) return steps[index]!;
    // The check must wait for the object to be changed.
    const step = stepOf({ ...member, property: { ...property, check: undefined } }, layout, finder);
    return {
      ...step,
      read(input, sofar) {
        const earlier = input.coreState.commit;
        Object.assign(input.coreState, { into: existing, commit: undefined });
        const value = step.read(input, sofar);
        const inner = input.coreState.commit;
        Object.assign(input.coreState, { into: undefined, commit: earlier });
        commitLater(input, (undo) => {
          try {
            inner?.(undo);
            if (value !== undefined) property.check?.(value, input);
          } catch (error) {
            throw within(error, step.name);
          }
        });
        return value;
      },
    };
  });
}
