import { PolywireError } from './error.js';

/**
 * A loss that is an error unless `allowLoss` names it.
 *
 * - `sub-milliseconds`: cut a finer time to the milliseconds that `t.date` or the format holds.
 * - `float32-precision`: round a number that no float32 stands for.
 * - `dynamic-type`: store a value in `t.dynamic` as text, where the format has no form for its type.
 * - `kept`: drop kept unknown members and subtypes that the target cannot carry.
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
