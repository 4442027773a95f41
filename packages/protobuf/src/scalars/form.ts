import type { ProtobufInput } from '../syntax/input.js';
import type { ProtobufOutput } from '../syntax/output.js';

/** The wire type of a form whose functions read and write the fields of a message. */
export const MESSAGE = -1;

/** How the values of one scalar type are read and written, without their tag. The functions use no `this`. */
export interface Form<T = unknown> {
  readonly wireType: number;
  read(input: ProtobufInput): T;
  write(output: ProtobufOutput, value: T): void;
  /** The value of a field that does not occur. Missing for a type that has none, such as a date. */
  zero?(): T;
  isZero?(value: T): boolean;
}

/** The zero of a type whose values compare by identity. -0 is not 0. */
export function zeroOf<T>(zero: T): Pick<Form<T>, 'zero' | 'isZero'> {
  return { zero: () => zero, isZero: (value) => Object.is(value, zero) };
}

/** A form for values that are stored as those of another. */
export function mapped<T, Stored>(
  { wireType, read, write, zero, isZero }: Form<Stored>,
  decode: (stored: Stored) => T,
  encode: (value: T) => Stored,
): Form<T> {
  return {
    wireType,
    read: (input) => decode(read(input)),
    write: (output, value) => write(output, encode(value)),
    zero: zero && (() => decode(zero())),
    isZero: isZero && ((value) => isZero(encode(value))),
  };
}
