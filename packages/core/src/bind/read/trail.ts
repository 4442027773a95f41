import type { Input } from '../../call/session.js';
import type { Plan } from '../../plan/nodes.js';

/**
 * Keeps the call's `trail` while `read` runs, for the callback that is told of unknown members. An error finds its path by
 * unwinding, but a callback does not unwind; codecs without one get `read` back and pay nothing.
 */
export function onTrail<I extends Input, Args extends unknown[], Result>(
  plan: Plan,
  read: (input: I, ...rest: Args) => Result,
  segmentOf: (...rest: Args) => string | number,
): (input: I, ...rest: Args) => Result {
  if (typeof plan.options.unknownMembers !== 'function') return read;
  return (input, ...rest) => {
    (input.coreState.trail ??= []).push(segmentOf(...rest));
    try {
      return read(input, ...rest);
    } finally {
      input.coreState.trail.pop();
    }
  };
}
