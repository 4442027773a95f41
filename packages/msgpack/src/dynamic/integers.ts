import { UINT64 } from '../syntax/codes.js';
import type { MsgpackInput } from '../syntax/input.js';
import { ANY } from '../syntax/skip.js';

/** A number where that is exact and the integer has the form that writers choose for it. Any other of 64 bits is a bigint. */
export function readInteger(input: MsgpackInput): number | bigint {
  const isUnsigned = input.bytes[input.at] === UINT64;
  const integer = input.integer(ANY);
  const number = Number(integer);
  return needs64Bits(number) && isUnsigned === number > 0 ? number : integer;
}

export function needs64Bits(number: number): boolean {
  return (number >= 2 ** 32 || number < -(2 ** 31)) && Number.isSafeInteger(number);
}
