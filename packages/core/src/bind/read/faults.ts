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
 * Returns the error to throw for a failure inside a container. If the caller wants all errors, it also collects those
 * in the rest of the container: `resume` must skip the failed entry and continue, and is called again each time it
 * throws. `depth` is `levelOf(input)` from before the failure.
 */
export function withLaterFaults(input: Input, depth: number, error: unknown, resume: () => void): unknown {
  if (input.coreState.faultsLeft === 0) return error;
  const faults: PolywireError[] = [];
  for (;;) {
    const found = faultsOf(error, () => input.position());
    faults.push(
      ...found.filter(({ path, code }) => !faults.some((fault) => fault.path === path && fault.code === code)),
    );
    if (FINAL.includes(faults.at(-1)!.code)) input.coreState.faultsLeft = 0;
    if (input.coreState.faultsLeft === 0) return together(faults);
    Object.assign(input.coreState, { depth, claim: undefined, into: undefined });
    input.lookingAhead = false;
    // One fewer is wanted only if there is one more.
    input.coreState.faultsLeft--;
    try {
      resume();
      input.coreState.faultsLeft++;
      return together(faults);
    } catch (later) {
      error = later;
    }
  }
}

/** Returns the current nesting depth, to pass to `withLaterFaults`. */
export function levelOf(input: Input): number {
  return input.coreState.depth;
}
