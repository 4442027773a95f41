import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { allLayouts, type Hierarchy, type Layout } from '../../plan/nodes.js';
import { loopTable } from '../code/tiers.js';
import type { LayoutReader } from '../contract.js';
import { onlyChoice, untaggedChooser } from './untagged.js';
import { versioned } from './versions.js';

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
