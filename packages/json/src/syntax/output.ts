import { Output } from '@polywire/core/adapter';

/** A document being written, without white space. */
export class JsonOutput extends Output {
  text = '';
  /** The current object has no member yet. */
  empty = true;
  /** The id of the object or collection that is about to be written. */
  id: number | undefined;

  /** The `$id` member for the value being written, if it has an id. */
  takeId(): string {
    const { id } = this;
    this.id = undefined;
    return id === undefined ? '' : `"$id":"${id}"`;
  }
}

// eslint-disable-next-line no-control-regex -- JSON escapes exactly these; a surrogate may be a lone one.
const MAY_NEED_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

export function quoted(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

/** Joins the members that are not empty. */
export function joined(first: string, second: string): string {
  return first && second ? `${first},${second}` : first + second;
}

/** These characters can stand only inside strings, so the whole document is treated at once. */
export function escapeHtml(text: string): string {
  return text.replace(
    /[<>&'\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}
