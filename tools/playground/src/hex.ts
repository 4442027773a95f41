// Binary documents stand in the editor as hex, so that they can be pasted, edited and underlined like any other.
import { PolywireError } from '@polywire/core';
import { positionIn, quote } from '@polywire/core/adapter';

const DIGITS = '0123456789abcdef';

/** Sixteen bytes to a line. */
export function toHex(bytes: Uint8Array): string {
  const codes = new Uint8Array(3 * bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    codes[3 * i] = DIGITS.charCodeAt(bytes[i]! >> 4);
    codes[3 * i + 1] = DIGITS.charCodeAt(bytes[i]! & 15);
    codes[3 * i + 2] = i % 16 === 15 ? 0x0a : 0x20;
  }
  return new TextDecoder().decode(codes.subarray(0, -1));
}

export function fromHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  let length = 0;
  for (const { 0: pair, index } of pairsIn(text)) {
    if (!/^[\da-f]{2}$/i.test(pair)) {
      const reason = `Expected a byte as two hex digits, found ${quote(pair)}`;
      throw new PolywireError('malformed', reason, positionIn(text, index));
    }
    bytes[length++] = parseInt(pair, 16);
  }
  return bytes.subarray(0, length);
}

/** Where the byte at `offset` stands in the text. An offset past the end gives the last byte. */
export function indexOfByte(text: string, offset: number): number {
  let found = 0;
  for (const { index } of pairsIn(text)) {
    found = index;
    if (offset-- === 0) break;
  }
  return found;
}

function pairsIn(text: string): Iterable<RegExpExecArray> {
  return text.matchAll(/\S\S?/g);
}
