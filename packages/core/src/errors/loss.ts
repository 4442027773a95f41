import { PolywireError } from './error.js';

/**
 * A change to a value that is an error unless you list it in `allowLoss`.
 *
 * - `sub-milliseconds`: truncate a time to the precision of `t.date` or of the format.
 * - `float32-precision`: round a number that has more digits than a float32.
 * - `dynamic-type`: write a `t.dynamic` value as text when the format cannot represent its type.
 * - `kept`: drop preserved unknown properties and subtypes that the target cannot store.
 */
export type Loss = 'sub-milliseconds' | 'float32-precision' | 'dynamic-type' | 'kept';

/** The part of a call that decides on losses. */
export interface LossPolicy {
  readonly allowLoss: readonly Loss[];
}

/** Throws unless the caller has allowed this loss. `reason` says what would be lost and how to keep it. */
export function requireLoss(policy: LossPolicy, loss: Loss, reason: string): void {
  if (!policy.allowLoss.includes(loss)) {
    throw new PolywireError('data-loss', `${reason}, or pass allowLoss: ['${loss}']`);
  }
}
