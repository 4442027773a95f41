import { isWellFormed } from '@polywire/core/adapter';

// eslint-disable-next-line no-control-regex -- Control characters are what it looks for.
const CONTROL = /[\0-\x1f]/;

/** What stands between the quotes of a JSON string. A lone surrogate becomes an escape, so the result is valid Unicode. */
export function escaped(text: string): string {
  // The engine finds a single character many times faster than one of a class.
  const isPlain = !text.includes('"') && !text.includes('\\') && !CONTROL.test(text) && isWellFormed(text);
  const content = isPlain ? text : JSON.stringify(text).slice(1, -1);
  // DataContractJsonSerializer refuses these two unless they are escaped.
  return text.includes('\ufffe') || text.includes('\uffff') ? content.replace(/[\ufffe\uffff]/g, escapeUnit) : content;
}

export function quoted(text: string): string {
  return `"${escaped(text)}"`;
}

export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** For JSON text that was read from a string: UTF-8 has no form for them. */
export function escapeLoneSurrogates(text: string): string {
  return text.replace(/\p{Cs}/gu, escapeUnit);
}

/** These characters can stand only inside strings, so the whole document is treated at once. */
export function escapeHtml(text: string): string {
  return text.replace(/[<>&'\x7f-\uffff]/g, escapeUnit);
}

/** Joins the members that are not empty. */
export function joined(first: string, second: string): string {
  return first && second ? `${first},${second}` : first + second;
}
