import { checkUtf8, limitExceeded } from '@polywire/core/adapter';
import type { Family } from './codes.js';
import type { MsgpackInput } from './input.js';

/** A container that took more steps than this is not walked twice, which keeps nested look-ahead linear. */
const WORTH_REMEMBERING = 64;

export const ANY = 'a value';

/** Steps over one value, checking its syntax and the limits. Returns the steps that skipping it again would take. */
export function skip(input: MsgpackInput): number {
  const family = input.peek();
  const { at: start } = input;
  if (family !== 'array' && family !== 'map') {
    skipScalar(input, family);
    return family === 'string' ? input.at - start : 1;
  }
  // What is skipped for good has a tighter limit.
  const end = input.lookingAhead ? input.skipped?.get(start) : undefined;
  if (end !== undefined) {
    input.at = end;
    return 1;
  }
  const length = enterContainer(input, family);
  let steps = 1;
  for (let left = family === 'map' ? 2 * length : length; left > 0; left--) steps += skip(input);
  input.leave();
  if (steps <= WORTH_REMEMBERING || !input.lookingAhead) return steps;
  (input.skipped ??= new Map()).set(start, input.at);
  return 1;
}

/** A copy of the next value's bytes. */
export function capture(input: MsgpackInput): Uint8Array {
  const { at: start } = input;
  skip(input);
  return input.bytes.slice(start, input.at);
}

/** Steps into a container that no model describes, and returns its length. The caller must `leave` it. */
export function enterContainer(input: MsgpackInput, family: 'array' | 'map'): number {
  const length = family === 'map' ? input.mapLength(ANY) : input.arrayLength(ANY);
  if (length > input.limits.items && !input.lookingAhead) throw limitExceeded(input.limits, 'items');
  input.enter();
  return length;
}

export function skipScalar(input: MsgpackInput, family: Family): void {
  if (family === 'string') checkUtf8(input.bytes, input.take(input.stringLength(ANY)), input.at);
  else if (family === 'integer') input.integer(ANY);
  else if (family === 'float') input.float(ANY);
  else if (family === 'binary') input.binary(ANY);
  else if (family === 'extension') input.take(input.extensionLength(ANY));
  else input.take(1);
}
