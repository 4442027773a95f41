import { PolywireError } from '../errors/error.js';
import { describe } from '../errors/wording.js';

/** The white space of one level, from an `indent` option: a number of spaces, the white space itself, or `false`. */
export function indentOf(indent: number | string | false = false): string {
  if (indent === false) return '';
  if (typeof indent === 'string' && /^[ \t]*$/.test(indent)) return indent;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent >= 0 && indent < 128) return ' '.repeat(indent);
  throw new PolywireError(
    'invalid-option',
    `Expected spaces, tabs, 0 to 127 or false for indent, found ${describe(indent)}`,
  );
}
