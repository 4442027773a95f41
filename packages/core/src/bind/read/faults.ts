import type { Input } from '../../call/session.js';
import type { ErrorCode, PolywireError } from '../../errors/error.js';
import { faultsOf, together } from '../../errors/path.js';

/** After one of these, the rest of the document cannot be trusted or afforded. */
const FINAL: readonly ErrorCode[] = [
  'malformed',
  'invalid-encoding',
  'limit-exceeded',
  'invalid-model',
  'invalid-option',
];

/**
 * The error to throw for a fault within a container. Where the caller wants all faults, it has those of the rest too:
 * `resume` steps over the entry that failed and reads on, and is called again each time that it throws. `depth` is
 * `levelOf(input)` from before the fault.
 */
export function withLaterFaults(input: Input, depth: number, error: unknown, resume: () => void): unknown {
  if (input.faultsLeft === 0) return error;
  const faults: PolywireError[] = [];
  for (;;) {
    const found = faultsOf(error, () => input.position());
    faults.push(
      ...found.filter(({ path, code }) => !faults.some((fault) => fault.path === path && fault.code === code)),
    );
    if (FINAL.includes(faults.at(-1)!.code)) input.faultsLeft = 0;
    if (input.faultsLeft === 0) return together(faults);
    Object.assign(input, { depth, claim: undefined, into: undefined, lookingAhead: false });
    // One fewer is wanted only if there is one more.
    input.faultsLeft--;
    try {
      resume();
      input.faultsLeft++;
      return together(faults);
    } catch (later) {
      error = later;
    }
  }
}

export function levelOf(input: Input): number {
  return input.depth;
}
