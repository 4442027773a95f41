import { escaper, TextOutput } from '@polywire/core/adapter';
import { BACKSLASH, QUOTE, SPACE } from './codes.js';
import { escaped } from './strings.js';

/** From this length on, the engine finds what to escape faster than a loop. */
const LONG_STRING = 64;
const writeEscaped = /* @__PURE__ */ escaper(escaped);

/** A document being written, without white space. */
export class JsonOutput extends TextOutput {
  /** The current object has no member yet. */
  empty = true;
  /** The text is going to `JSON.parse`, which rounds numbers and drops escapes. */
  forParser = false;
  /** The id of the object or collection that is about to be written. */
  id: number | undefined;

  /** The `$id` member for the value being written, if it has an id. */
  takeId(): string {
    const { id } = this;
    this.id = undefined;
    return id === undefined ? '' : `"$id":"${id}"`;
  }

  /** Returns whether the text needed no escape, and so has no lone surrogate. */
  string(text: string): boolean {
    const count = text.length;
    if (count >= LONG_STRING) return this.anyString(text);
    this.reserve(count * 3 + 2);
    const { bytes } = this;
    let { at } = this;
    bytes[at++] = QUOTE;
    for (let i = 0; i < count; i++) {
      const code = text.charCodeAt(i);
      if (code < SPACE || code === QUOTE || code === BACKSLASH || code >= 0xd800) return this.anyString(text);
      if (code < 0x80) {
        bytes[at++] = code;
        continue;
      }
      if (code >= 0x800) bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = code < 0x800 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
    }
    bytes[at++] = QUOTE;
    this.at = at;
    return true;
  }

  private anyString(text: string): boolean {
    this.byte(QUOTE);
    const written = writeEscaped(this, text);
    this.byte(QUOTE);
    return written === text.length;
  }
}
