import { PolywireError } from '../errors/error.js';
import { within } from '../errors/path.js';
import type { Hierarchy, Layout } from '../plan/nodes.js';
import { peekMembers } from './look-ahead.js';
import { compileLayoutReader, type ReadObject } from './read-layout.js';
import { layoutSelector } from './select.js';
import type { Input, Output } from './session.js';
import { memberTagGuards, onlyChoice, unmarkedChooser } from './unmarked.js';
import type { LayoutReader, WriteStep } from './wire.js';
import { compileLayoutWriter } from './write-layout.js';

export interface ObjectReaderOptions {
  /** The format marks every subtype whatever the model's discriminator says, so nothing is deduced from members. */
  readonly alwaysMarked?: boolean;
}

/**
 * Reads the objects of a hierarchy. `describe` is asked once for each layout, old versions included. Pass the result
 * the layout that the object's mark names; without one, core chooses it, or refuses.
 */
export function objectReader<I extends Input, State>(
  hierarchy: Hierarchy,
  describe: (layout: Layout) => LayoutReader<I, State>,
  options: ObjectReaderOptions = {},
): (input: I, layout?: Layout) => object {
  const wireOf = describe as (layout: Layout) => LayoutReader<I>;
  const layouts = allLayouts(hierarchy);
  const wires = layouts.map(wireOf);
  const readers = layouts.map((layout, i) => versioned(layout, wires[i]!, wireOf));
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
  const choose = options.alwaysMarked ? onlyChoice(hierarchy, own) : unmarkedChooser(hierarchy, wires);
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
  const writers = allLayouts(hierarchy).map((layout) => compileLayoutWriter(layout, describe(layout), guardOf(layout)));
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

/** Whether a format that follows the model's discriminator must mark objects of this layout. */
export function needsMark(layout: Layout): boolean {
  const { discriminator, own } = layout.hierarchy;
  return discriminator.by === 'mark' && layout.index !== own?.index;
}

function allLayouts({ layouts, fallback }: Hierarchy): readonly Layout[] {
  return fallback ? [...layouts, fallback] : layouts;
}

/** Looks ahead for the stored versions, and reads with the layout that they had. */
function versioned<I extends Input>(
  layout: Layout,
  wire: LayoutReader<I>,
  describe: (layout: Layout) => LayoutReader<I>,
): ReadObject<I> {
  const current = compileLayoutReader(layout, wire);
  const marks = layout.members.filter(({ version }) => version !== undefined);
  if (marks.length === 0) return current;
  const readers = new Map([...layout.history].map(([key, old]) => [key, compileLayoutReader(old, describe(old))]));
  readers.set(marks.map(({ version }) => version).join(), current);

  return (input) => {
    const versions = peekMembers(input, wire, marks).map((version) => (version ?? 1) as number);
    const read = readers.get(versions.join());
    if (read !== undefined) return read(input);
    const newer = marks.findIndex(({ version }, i) => versions[i]! > version!);
    const at = newer >= 0 ? newer : marks.findIndex(({ version }, i) => versions[i] !== version);
    const problem = newer >= 0 ? 'Update the program to read it' : 'No migration starts from there';
    const reason = `The ${layout.type.name} has version ${versions[at]}, and this program has version ${marks[at]!.version}. ${problem}`;
    throw within(new PolywireError('unsupported-version', reason), marks[at]!.name);
  };
}
