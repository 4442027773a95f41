import { dynamicNumber, RecordBuilder, scalars } from '@polywire/core/adapter';
import { MINUS, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../syntax/codes.js';
import type { JsonInput } from '../syntax/input.js';
import { isDigit } from '../syntax/tokens.js';
import { eachChild } from '../syntax/walk.js';

/** Plain objects, arrays and exact numbers. Of two members with one name the last wins, as in `JSON.parse`. */
export function readDynamic(input: JsonInput): unknown {
  const code = input.peek();
  if (code === QUOTE) return input.string('a value');
  if (code === OPEN_ARRAY) {
    const items: unknown[] = [];
    eachChild(input, () => (input.countValues(1), items.push(readDynamic(input))));
    return items;
  }
  if (code === OPEN_OBJECT) {
    const builder = new RecordBuilder();
    eachChild(input, (_, name) => (input.countValues(1), builder.add(name!, readDynamic(input))));
    return builder.record;
  }
  const literal = input.literal();
  if (literal !== undefined) return literal;
  const text = input.number('a value');
  return input.syntax.parsed || /[NI]/.test(text) ? scalars.float64.parse(text, input) : dynamicNumber(text, input);
}

/** As Json.NET fills an `object`: an integer is a `long`, and a number with a point is a `double` if that keeps its value. */
export function readBoxed(input: JsonInput): unknown {
  if (input.peek() !== MINUS && !isDigit(input.peek())) return readDynamic(input);
  const text = input.number('a value');
  if (/^-?\d+$/.test(text)) return BigInt(text);
  if (/[NIe]/i.test(text)) return scalars.float64.parse(text, input);
  const number = dynamicNumber(text.replace(/\.?0+$/, ''), input);
  return typeof number === 'number' ? number : dynamicNumber(text, input);
}
