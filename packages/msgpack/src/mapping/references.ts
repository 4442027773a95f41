import { FIXMAP } from '../syntax/codes.js';
import { Literal } from '../syntax/literal.js';

// A shared value is `{ $id: 1, $value: … }` where it first occurs, and `{ $ref: 1 }` afterwards.

function mapStartingWith(key: string, entries: number): Literal {
  return new Literal((output) => {
    output.byte(FIXMAP + entries);
    output.string(key);
  });
}

export const REFERENCE: Literal = /* @__PURE__ */ mapStartingWith('$ref', 1);
export const IDENTIFIED: Literal = /* @__PURE__ */ mapStartingWith('$id', 2);
export const VALUE: Literal = /* @__PURE__ */ Literal.string('$value');
export const REFERENCE_KEYS: readonly string[] = ['$id', '$ref'];
