import type { Output } from '../../call/session.js';
import { memberTagGuards } from '../../choice/untagged.js';
import { hasOnlyLayout } from '../../plan/layouts.js';
import type { Hierarchy, Layout } from '../../plan/nodes.js';
import { loopTable } from '../code/tiers.js';
import type { WriteStep } from '../contract.js';
import { compileLayoutWriter } from './members.js';
import { layoutSelector } from './select.js';

/**
 * Creates the writer for the objects of a hierarchy. `describe` is called once per layout. Pass the writer a layout
 * only if you have already found it with `layoutSelector`.
 */
export function objectWriter<O extends Output>(
  hierarchy: Hierarchy,
  describe: (layout: Layout) => readonly WriteStep<O>[],
): (output: O, value: unknown, layout?: Layout) => void {
  const guardOf = memberTagGuards(hierarchy);
  const select = layoutSelector(hierarchy);
  // An only layout checks the class itself, which generated code does for next to nothing.
  const isOnly = hasOnlyLayout(hierarchy);
  const writers = loopTable(hierarchy, (layout) =>
    compileLayoutWriter(layout, describe(layout), guardOf(layout), isOnly ? select : undefined),
  );
  if (isOnly) return writers[0] as (output: O, value: unknown) => void;
  // A writer of items or entries passes an index where the layout goes.
  return (output, value, layout) =>
    writers[(typeof layout === 'object' ? layout : select(value as object, output)).index]!(output, value as object);
}

/** Whether a format that follows the model's discriminator must tag objects of this layout. */
export function needsTag(layout: Layout): boolean {
  const { discriminator, own } = layout.hierarchy;
  return discriminator.by === 'mark' && layout.index !== own?.index;
}

/** @deprecated Use `needsTag`. */
export const needsMark: (layout: Layout) => boolean = needsTag;
