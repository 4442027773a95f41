import { PolywireError } from '@polywire/core';
import type { Call } from '@polywire/core/adapter';

/** Whether a scalar has values that a double cannot hold. */
export function isWide(name: string | undefined): boolean {
  return name === 'decimal' || name === 'int64' || name === 'uint64';
}

/** The text of a parsed number, unless another number could have been rounded to it. */
export function unrounded(text: string): string {
  if (isBeyondDoubt(text)) return text;
  const remedy = 'Have the sender write it in quotes, or decode the text of the document with json';
  throw new PolywireError('data-loss', `Parsing may have rounded the number ${text}. ${remedy}`);
}

/** The JSON of a wide number: in quotes where a parser is to follow and would change it. */
export function quotedForParser(text: string, call: Call): string {
  return isForParser(call) && !(isBeyondDoubt(text) && String(Number(text)) === text) ? `"${text}"` : text;
}

export function isForParser(call: Call): boolean {
  return (call as { forParser?: boolean }).forParser === true;
}

/** A double tells apart all safe integers, and all numbers of up to 15 digits. */
function isBeyondDoubt(text: string): boolean {
  const number = Number(text);
  return Number.isInteger(number)
    ? Number.isSafeInteger(number)
    : text.replace(/e.*|\D/gi, '').replace(/^0+/, '').length <= 15;
}
