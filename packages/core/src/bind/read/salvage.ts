import type { Input } from '../../call/session.js';
import { within } from '../../errors/path.js';
import type { Layout } from '../../plan/nodes.js';
import { END, type LayoutReader, UNKNOWN } from '../contract.js';
import { checkMissing } from './assemble.js';
import { withLaterFaults } from './faults.js';
import { duplicate, type Step } from './steps.js';

/** Where the reading of an object stood when it failed. */
export interface Progress {
  readonly state: unknown;
  readonly depth: number;
  readonly blank: object | undefined;
  readonly slots: unknown[];
  /** The member at fault, or `END` where all were read. */
  readonly index: number | undefined;
  readonly count: number;
  /** The document is read into an object, and so may lack any member. */
  readonly isMerged?: boolean;
}

/** Stands in the slot of a member that is faulty, and so is not missing. */
const FAULTY = Symbol('faulty');

/** Adds to the error of an object the faults of its other members, where the caller wants all. */
export function salvager<I extends Input>(
  { members, recipe }: Layout,
  finder: LayoutReader<I>,
  steps: readonly Step<I>[],
  unknown: (input: I, kept: undefined, previous: number) => unknown,
): (input: I, error: unknown, progress: Progress) => unknown {
  return (input, error, { state, depth, blank, slots, index = UNKNOWN, count, isMerged }) => {
    if (input.coreState.faultsLeft === 0 || finder.recover === undefined) return error;
    const mayBeMissing = isMerged || recipe.upgrades.length > 0 ? [] : members.filter(({ via }) => via.length === 0);

    function readRest(): void {
      if (index >= 0) slots[index] = FAULTY;
      finder.recover!(input, state, count);
      while ((index = finder.next(input, state, -1, count++)) !== END) {
        if (index < 0) unknown(input, undefined, -1);
        else readMember(steps[index]!);
      }
    }

    function readMember({ name, repeats, read }: Step<I>): void {
      try {
        if (slots[index] !== undefined && !repeats) throw duplicate();
        slots[index] = read(input, slots[index]);
      } catch (fault) {
        throw within(fault, name);
      }
    }

    return withLaterFaults(input, depth, error, () => {
      if (index !== END) readRest();
      for (let member; (member = mayBeMissing.shift());) {
        if (slots[member.index] !== undefined || finder.members[member.index]!.absent) continue;
        // Without an object, nothing says which members have initializers.
        if (blank !== undefined || member.required) checkMissing(member.property, blank, input);
      }
    });
  };
}
