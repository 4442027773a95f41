// Tests on four bytes at once, as a little-endian word. The build puts constants in place only where a file has no imports.

const ONES = 0x01010101;
const SPACES = 0x20202020;
const TOP_BITS = 0x80808080;

/** A word of four times this ASCII code. */
export function fourOf(code: number): number {
  return code * ONES;
}

/** How many bytes of the word, from 0 to 4, come before a control character or the code of one of three `fourOf`. */
export function plainBytesOf(word: number, first: number, second: number, third: number): number {
  // A byte that is too small, or that the XOR has made zero, borrows and so sets its top bit.
  const borrows = (word - SPACES) | ((word ^ first) - ONES) | ((word ^ second) - ONES) | ((word ^ third) - ONES);
  const found = borrows & ~word & TOP_BITS;
  // Only the lowest bit is sure: a borrow runs on into the bytes above it.
  return found === 0 ? 4 : (31 - Math.clz32(found & -found)) >> 3;
}

/** Four UTF-16 units, two in each word, as a word of four bytes. A unit beyond U+00FF gives a byte above 127. */
export function narrowed(first: number, second: number): number {
  const low = (first & 0xff) | ((first >> 8) & 0xff00) | ((second & 0xff) << 16) | ((second << 8) & 0xff000000);
  if (((first | second) & 0xff00ff00) === 0) return low;
  return (
    low | flag(first & 0xff00) | (flag(first >> 24) << 8) | (flag(second & 0xff00) << 16) | (flag(second >> 24) << 24)
  );
}

function flag(highByte: number): number {
  return highByte === 0 ? 0 : 0x80;
}
