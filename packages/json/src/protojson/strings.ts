import { invalidValue, isWellFormed, quote } from '@polywire/core/adapter';
import type { Form } from './form.js';

/** From this length on, the engine finds what to escape faster than a loop. */
const LONG_STRING = 64;
// eslint-disable-next-line no-control-regex -- Control characters are what it looks for.
const CONTROL = /[\0-\x1f]/;

export const stringForm: Form = {
  read: (input) => unicode(input.string('a string')),
  write(output, value) {
    const text = unicode(value as string);
    if (text.length < LONG_STRING) output.string(text);
    else output.raw(quotedLong(text));
  },
  zero: () => '',
  isZero: (value) => value === '',
};

/** A protobuf string is UTF-8. */
export function unicode(text: string): string {
  if (isWellFormed(text)) return text;
  throw invalidValue('a string that UTF-8 can encode', `a lone surrogate in ${quote(text)}`);
}

/** The engine finds a single character many times faster than one of a class. */
function quotedLong(text: string): string {
  return text.includes('"') || text.includes('\\') || CONTROL.test(text) ? JSON.stringify(text) : `"${text}"`;
}
