import type { Read, ScalarNode } from '@polywire/core/adapter';
import type { JsonForms } from '../options.js';
import { QUOTE } from '../syntax/codes.js';
import { plainInteger, shortNumber } from '../syntax/digits.js';
import type { JsonInput } from '../syntax/input.js';
import { isWide, unrounded } from '../value/numbers.js';

const NON_FINITE = /^(?:NaN|-?(?:Infinity|INF))$/;

export function numberReader({ name, scalar }: ScalarNode, { quotedNumbers = 'never' }: JsonForms): Read<JsonInput> {
  const { expected, parse, check } = scalar;
  const isFloat = name.startsWith('float');
  const wide = isWide(name);
  const general: Read<JsonInput> = (input) => {
    const mayBeRounded = wide && input.syntax.parsed;
    if (input.peek() !== QUOTE)
      return parse(mayBeRounded ? unrounded(input.number(expected)) : input.number(expected), input);
    const start = input.at;
    const text = input.string(expected);
    if (quotedNumbers !== 'never' || mayBeRounded || (isFloat && NON_FINITE.test(text))) return parse(text, input);
    input.at = start;
    throw input.unexpected(expected);
  };
  // The scanner has checked the spelling, which `parse` would do again.
  const longFloat: Read<JsonInput> = (input) => {
    if (input.peek() === QUOTE) return general(input);
    const text = input.number(expected);
    const value = Number(text);
    return Number.isFinite(value) ? value : parse(text, input);
  };
  if (name === 'float64') return (input) => shortNumber(input, true) ?? longFloat(input);
  if (name.endsWith('int64'))
    return (input) => check((input.syntax.parsed ? undefined : plainInteger(input)) ?? general(input), input);
  if (!name.includes('int')) return general;
  return (input) => check(shortNumber(input, false) ?? general(input), input);
}
