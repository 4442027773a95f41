import { invalidValue, isWellFormed, quote } from '@polywire/core/adapter';
import type { Form } from './form.js';

export const stringForm: Form = {
  read: (input) => unicode(input.string('a string')),
  write: (output, value) => void (output.string(value as string) || unicode(value as string)),
  zero: () => '',
  isZero: (value) => value === '',
};

/** A protobuf string is UTF-8. */
export function unicode(text: string): string {
  if (isWellFormed(text)) return text;
  throw invalidValue('a string that UTF-8 can encode', `a lone surrogate in ${quote(text)}`);
}
