const LAST = 2 ** 29 - 1;

// Polywire's own field numbers: far above those that people choose, and valid in a .proto file.
export const VERSION = 536_870_900;
export const SENTINEL = 536_870_901;
export const OFFSET = 536_870_902;
export const UNSPECIFIED = 536_870_903;
export const NANOSECONDS = 536_870_904;
export const DIGITS = 536_870_905;
const LAST_OWN = 536_870_909;

// The fields of a MessageSet's items.
export const ITEM = 1;
export const ITEM_TYPE = 2;
export const ITEM_MESSAGE = 3;

/** Why a model cannot use this field number, if it cannot. */
export function objectionTo(number: number): string | undefined {
  if (!Number.isInteger(number) || number < 1 || number > LAST) {
    return `the id ${number} is not a whole number from 1 to ${LAST}`;
  }
  if (number >= 19_000 && number <= 19_999) return `the id ${number} is among 19000 to 19999, which protobuf reserves`;
  if (number >= VERSION && number <= LAST_OWN) {
    return `the id ${number} is among ${VERSION} to ${LAST_OWN}, which Polywire reserves`;
  }
  return undefined;
}
