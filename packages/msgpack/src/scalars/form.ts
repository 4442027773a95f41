import type { Family } from '../syntax/codes.js';
import type { MsgpackInput } from '../syntax/input.js';
import type { MsgpackOutput } from '../syntax/output.js';

/** How one scalar or enum type is stored. */
export interface Form<T = unknown> {
  readonly family: Family;
  /** That of the values which the first cannot hold. */
  readonly otherFamily?: Family;
  read(input: MsgpackInput): T;
  write(output: MsgpackOutput, value: T): void;
}
