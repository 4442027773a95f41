import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import type { Layout, Member } from '../../plan/nodes.js';
import type { Tiers } from '../code/tiers.js';
import type { LayoutReader } from '../contract.js';
import { peekMembers } from './look-ahead.js';
import { compileLayoutReader } from './members.js';
import type { ReadObject } from './steps.js';

/** What the format says of each layout, old versions included. */
export type Finders<I> = (layout: Layout) => LayoutReader<I>;

/** Looks ahead for the stored versions, and reads with the layout that they had. */
export function versioned<I extends Input>(layout: Layout, finders: Finders<I>): Tiers<ReadObject<I>> {
  const finder = finders(layout);
  const current = compileLayoutReader(layout, finder);
  const stored = layout.members.filter(({ version }) => version !== undefined);
  if (stored.length === 0) return current;
  const versions = new Map([...layout.history].map(([key, old]) => [key, compileLayoutReader(old, finders(old))]));
  versions.set(stored.map(({ version }) => version).join(), current);
  const readerWith = (loopOf: (tiers: Tiers<ReadObject<I>>) => ReadObject<I>): ReadObject<I> =>
    versionChooser(layout, finder, stored, new Map([...versions].map(([key, tiers]) => [key, loopOf(tiers)])));
  return {
    interpreted: readerWith(({ interpreted }) => interpreted),
    generate: () => readerWith(({ generate }) => generate()),
  };
}

function versionChooser<I extends Input>(
  layout: Layout,
  finder: LayoutReader<I>,
  stored: readonly Member[],
  readers: ReadonlyMap<string, ReadObject<I>>,
): ReadObject<I> {
  return (input) => {
    const versions = peekMembers(input, finder, stored).map((version) => (version ?? 1) as number);
    const read = readers.get(versions.join());
    if (read !== undefined) return read(input);
    const newer = stored.findIndex(({ version }, i) => versions[i]! > version!);
    const at = newer >= 0 ? newer : stored.findIndex(({ version }, i) => versions[i] !== version);
    const problem = newer >= 0 ? 'Update the program to read it' : 'Add a migration from that version';
    const reason = `The ${layout.type.name} has version ${versions[at]}, and this program has version ${stored[at]!.version}. ${problem}`;
    throw within(new PolywireError('unsupported-version', reason), stored[at]!.name);
  };
}
