import { Output } from '@polywire/core/adapter';
import { BACKSLASH, MINUS, POINT, QUOTE, SPACE, ZERO } from './codes.js';
import { quoted } from './strings.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder();
/** From this length on, the engine's encoder is faster than a loop. */
const LONG_TEXT = 64;
const LARGEST_SPARE = 4 * 2 ** 20;
/** The buffer of the last finished document. An output takes it away, so that a nested call gets its own. */
let spare: DataView | undefined;

/** Text that is written often, encoded once and packed so that it is copied four bytes at a time. */
export interface Constant {
  readonly length: number;
  readonly words: readonly number[];
}

export function constant(text: string): Constant {
  const bytes = encoder.encode(text);
  const padded = new DataView(Uint8Array.from([...bytes, 0, 0, 0]).buffer);
  const words = Array.from({ length: Math.ceil(bytes.length / 4) }, (_, i) => padded.getInt32(i * 4, true));
  return { length: bytes.length, words };
}

/** A document being written, without white space. It is gathered as UTF-8, which is faster than joining strings. */
export class JsonOutput extends Output {
  /** The current object has no member yet. */
  empty = true;
  /** The id of the object or collection that is about to be written. */
  id: number | undefined;
  private view = takeBuffer();
  private buffer = new Uint8Array(this.view.buffer);
  private length = 0;

  /** The `$id` member for the value being written, if it has an id. */
  takeId(): string {
    const { id } = this;
    this.id = undefined;
    return id === undefined ? '' : `"$id":"${id}"`;
  }

  byte(code: number): void {
    this.room(1)[this.length++] = code;
  }

  constant({ length, words }: Constant): void {
    this.room(length + 3);
    const { view, length: at } = this;
    for (let i = 0; i < words.length; i++) view.setInt32(at + i * 4, words[i]!, true);
    this.length = at + length;
  }

  /** Text that is JSON already. */
  raw(text: string): void {
    const count = text.length;
    const buffer = this.room(count * 3);
    const at = this.length;
    let i = 0;
    if (count < LONG_TEXT) for (let code; i < count && (code = text.charCodeAt(i)) < 0x80; i++) buffer[at + i] = code;
    this.length += i === count ? count : encoder.encodeInto(text, buffer.subarray(at)).written;
  }

  string(text: string): void {
    const count = text.length;
    if (count >= LONG_TEXT) return this.raw(quoted(text));
    const buffer = this.room(count * 3 + 2);
    let at = this.length;
    buffer[at++] = QUOTE;
    for (let i = 0; i < count; i++) {
      const code = text.charCodeAt(i);
      if (code < SPACE || code === QUOTE || code === BACKSLASH || code >= 0xd800) return this.raw(quoted(text));
      if (code < 0x80) {
        buffer[at++] = code;
        continue;
      }
      if (code >= 0x800) buffer[at++] = 0xe0 | (code >> 12);
      buffer[at++] = code < 0x800 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 0x3f);
      buffer[at++] = 0x80 | (code & 0x3f);
    }
    buffer[at++] = QUOTE;
    this.length = at;
  }

  /** `digits × 10^-scale`, for `digits` below 2^31 in size. */
  number(digits: number, scale: number): void {
    const buffer = this.room(12 + scale);
    if (digits < 0) buffer[this.length++] = MINUS;
    let rest = Math.abs(digits) | 0;
    let count = 1;
    for (let power = 10; power <= rest || count <= scale; power *= 10) count++;
    let at = (this.length += scale > 0 ? count + 1 : count);
    for (let i = 1; i <= count; i++) {
      const next = (rest / 10) | 0;
      buffer[--at] = ZERO + rest - next * 10;
      if (i === scale) buffer[--at] = POINT;
      rest = next;
    }
  }

  finish(): string {
    const text = decoder.decode(this.buffer.subarray(0, this.length));
    if (this.buffer.length <= LARGEST_SPARE) spare = this.view;
    return text;
  }

  private room(count: number): Uint8Array {
    return this.length + count <= this.buffer.length ? this.buffer : this.grow(count);
  }

  private grow(count: number): Uint8Array {
    const larger = new Uint8Array(Math.max(this.buffer.length * 2, this.length + count));
    larger.set(this.buffer);
    this.view = new DataView(larger.buffer);
    return (this.buffer = larger);
  }
}

function takeBuffer(): DataView {
  const buffer = spare ?? new DataView(new ArrayBuffer(1024));
  spare = undefined;
  return buffer;
}
