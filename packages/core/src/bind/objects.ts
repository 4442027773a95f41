import { PolywireError } from '../errors/error.js';
import type { Hierarchy, Layout } from '../plan/nodes.js';
import { layoutSelector } from './select.js';
import type { Input, Output } from './session.js';
import { loopTable } from './tiers.js';
import { memberTagGuards, onlyChoice, untaggedChooser } from './unmarked.js';
import { versioned } from './versions.js';
import type { LayoutReader, WriteStep } from './wire.js';
import { compileLayoutWriter } from './write-layout.js';

export interface ObjectReaderOptions {
  /** The format tags every subtype whatever the model's discriminator says, so nothing is deduced from members. */
  readonly alwaysTagged?: boolean;
  /** @deprecated Use `alwaysTagged`. */
  readonly alwaysMarked?: boolean;
}

/**
 * Reads the objects of a hierarchy. `describe` is asked once for each layout, old versions included. Pass the result
 * the layout that the object's tag names; without one, core chooses it, or refuses.
 */
export function objectReader<I extends Input, State>(
  hierarchy: Hierarchy,
  describe: (layout: Layout) => LayoutReader<I, State>,
  options: ObjectReaderOptions = {},
): (input: I, layout?: Layout) => object {
  const wireOf = describe as (layout: Layout) => LayoutReader<I>;
  const layouts = allLayouts(hierarchy);
  const wires = layouts.map(wireOf);
  const readers = loopTable(
    hierarchy,
    layouts.map((layout, i) => versioned(layout, wires[i]!, wireOf)),
  );
  const { own, asDeclared, declared, discriminator } = hierarchy;

  if (asDeclared && declared.abstract) {
    return () => {
      throw new PolywireError(
        'unknown-subtype',
        `${declared.name} is abstract, so what is written as one cannot be read back`,
      );
    };
  }
  if (own !== undefined && layouts.length === 1 && discriminator.by !== 'member') return readers[0]!;
  const choose =
    (options.alwaysTagged ?? options.alwaysMarked) ? onlyChoice(hierarchy, own) : untaggedChooser(hierarchy, wires);
  return (input, layout) => readers[(layout ?? choose(input)).index]!(input);
}

/**
 * Writes the objects of a hierarchy. `describe` is asked once for each layout. Pass the result a layout only if you
 * have already found it with `layoutSelector`.
 */
export function objectWriter<O extends Output>(
  hierarchy: Hierarchy,
  describe: (layout: Layout) => readonly WriteStep<O>[],
): (output: O, value: unknown, layout?: Layout) => void {
  const guardOf = memberTagGuards(hierarchy);
  const writers = loopTable(
    hierarchy,
    allLayouts(hierarchy).map((layout) => compileLayoutWriter(layout, describe(layout), guardOf(layout))),
  );
  const select = layoutSelector(hierarchy);
  const only = writers.length === 1 ? writers[0] : undefined;
  if (only !== undefined) {
    return (output, value, layout) => {
      if (layout === undefined) select(value as object, output);
      only(output, value as object);
    };
  }
  return (output, value, layout) =>
    writers[(layout ?? select(value as object, output)).index]!(output, value as object);
}

/** Whether a format that follows the model's discriminator must tag objects of this layout. */
export function needsTag(layout: Layout): boolean {
  const { discriminator, own } = layout.hierarchy;
  return discriminator.by === 'mark' && layout.index !== own?.index;
}

/** @deprecated Use `needsTag`. */
export const needsMark: (layout: Layout) => boolean = needsTag;

function allLayouts({ layouts, fallback }: Hierarchy): readonly Layout[] {
  return fallback ? [...layouts, fallback] : layouts;
}
