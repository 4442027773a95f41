// eslint-disable-next-line no-control-regex -- Control characters are what it looks for.
const MAY_NEED_ESCAPE = /["\\\0-\x1f\ud800-\udfff\ufffe\uffff]/;

/** A JSON string. A lone surrogate becomes an escape, so the result is always valid Unicode. */
export function quoted(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`;
  // DataContractJsonSerializer refuses these two unless they are escaped.
  return JSON.stringify(text).replace(/[\ufffe\uffff]/g, escapeUnit);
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
