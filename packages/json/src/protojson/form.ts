import type { Read, Write } from '@polywire/core/adapter';
import { JsonInput } from '../syntax/input.js';
import { JsonOutput } from '../syntax/output.js';

/** What a call knows of the `Any` messages that it is in. */
export interface Unpacking {
  /** How many there are around the current value. */
  anyDepth: number;
  /** The bytes of those within others, each of which is a copy. */
  copied: number;
}

export class ProtoJsonInput extends JsonInput implements Unpacking {
  anyDepth = 0;
  copied = 0;
  /** Where the last message that an `Any` holds starts. It has `@type` among its fields. */
  heldAt = -1;
}

export class ProtoJsonOutput extends JsonOutput implements Unpacking {
  anyDepth = 0;
  copied = 0;
  /** The `@type` member that the next message begins with. */
  head = '';
  /** The member that was written of the current oneof. */
  chosen: string | undefined;
}

export type Reader = Read<ProtoJsonInput>;
export type Writer = Write<ProtoJsonOutput>;

/** How the values of one type are read and written. */
export interface Form {
  readonly read: Reader;
  readonly write: Writer;
  /** The value of a field that is left out, where the type has one. */
  readonly zero?: () => unknown;
  readonly isZero?: (value: unknown) => boolean;
  /** Steps over an enum value that the model lacks, where the codec ignores what is unknown. */
  readonly skipUnknown?: ((input: ProtoJsonInput) => boolean) | undefined;
}

/** The zero of a type whose values compare by identity. -0 is not 0. */
export function zeroOf(zero: unknown): Pick<Form, 'zero' | 'isZero'> {
  return { zero: () => zero, isZero: (value) => Object.is(value, zero) };
}
