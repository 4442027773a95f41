// Tests on four bytes at once, as a little-endian word. The build puts constants in place only where a file has no imports.

const ONES = 0x01010101;
const SPACES = 0x20202020;
const TOP_BITS = 0x80808080;

/** A word of four times this ASCII code. */
export function fourOf(code: number): number {
  return code * ONES;
}

/** How many bytes of the word, from 0 to 4, come before a control character or the code of one of two `fourOf`. */
export function plainBytesOf(word: number, first: number, second: number): number {
  // A byte that is too small, or that the XOR has made zero, borrows and so sets its top bit.
  const borrows = (word - SPACES) | ((word ^ first) - ONES) | ((word ^ second) - ONES);
  const found = borrows & ~word & TOP_BITS;
  // Only the lowest bit is sure: a borrow runs on into the bytes above it.
  return found === 0 ? 4 : (31 - Math.clz32(found & -found)) >> 3;
}
