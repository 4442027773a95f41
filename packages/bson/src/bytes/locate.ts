import type { Position } from '@polywire/core';
import { Utf8Reader } from '@polywire/core/adapter';
import { textEnd, valueEnd, viewOf } from './elements.js';

/** Where the value at this path starts, in a document that has been parsed. */
export function locate(bytes: Uint8Array, path: readonly unknown[]): Position {
  const view = viewOf(bytes);
  const names = new Utf8Reader(bytes, view);
  let offset = 0;
  for (const key of path) {
    for (let at = offset + 4, index = 0; ; at = valueEnd(bytes, view, bytes[at]!, offset), index++) {
      offset = textEnd(bytes, at + 1);
      if (key === (typeof key === 'number' ? index : names.text(at + 1, offset - 1))) break;
    }
  }
  return { offset };
}
