import type { Family } from '../wire/codes.js';
import type { MsgpackInput } from '../wire/input.js';
import type { MsgpackOutput } from '../wire/output.js';

/** How one scalar or enum type is stored. */
export interface Form<T = unknown> {
  readonly family: Family;
  read(input: MsgpackInput): T;
  write(output: MsgpackOutput, value: T): void;
}
