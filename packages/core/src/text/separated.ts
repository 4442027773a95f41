import { limitExceeded, type Limits } from '../errors/limits.js';

const WORD = /[^ \t\r\n]+/g;

/** The items of a list in one text. The separator `' '` stands for any run of white space. */
export function splitItems(text: string, separator: string, limits?: Limits): string[] {
  // Counted first, so that too many are refused before they take any memory.
  if (limits) {
    const name = limits.values! < limits.items ? 'values' : 'items';
    const most = limits[name]!;
    if (text.length >= most && countItems(text, separator, most) > most) throw limitExceeded(limits, name);
  }
  if (separator === ' ') return text.match(WORD) ?? [];
  return text === '' ? [] : text.split(separator);
}

/** Stops once it is past `most`. */
function countItems(text: string, separator: string, most: number): number {
  if (separator === ' ') {
    let count = 0;
    for (const words = new RegExp(WORD); count <= most && words.test(text);) count++;
    return count;
  }
  let count = text === '' ? 0 : 1;
  for (let at = 0; count <= most && (at = text.indexOf(separator, at)) >= 0; at += separator.length) count++;
  return count;
}
