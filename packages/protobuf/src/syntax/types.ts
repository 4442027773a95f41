// Wire types.
export const VARINT = 0;
export const FIXED64 = 1;
export const DELIMITED = 2;
export const GROUP = 3;
export const GROUP_END = 4;
export const FIXED32 = 5;

// A sentinel says what protobuf cannot. It is a message: field 1 is the number of the field that it speaks of, or absent
// for the message that holds it, and one more field is the statement. The reader presents it as an occurrence of the
// field that it speaks of, with `SENTINEL_TYPES` plus the statement's number as its wire type.
export const SENTINEL_TYPES = 8;
export const NULL = SENTINEL_TYPES + 2;
export const EMPTY = SENTINEL_TYPES + 3;
/** Its operand is the index of the item. */
export const NULL_ITEM = SENTINEL_TYPES + 4;
export const ID = SENTINEL_TYPES + 5;
export const REFERENCE = SENTINEL_TYPES + 6;

const NAMES: Readonly<Record<number, string>> = {
  [VARINT]: 'a varint',
  [FIXED64]: 'a 64-bit field',
  [DELIMITED]: 'a length-delimited field',
  [GROUP]: 'a group',
  [FIXED32]: 'a 32-bit field',
  [NULL]: 'null',
  [EMPTY]: 'an empty collection',
  [NULL_ITEM]: 'a null item',
  [ID]: 'the id of a collection',
  [REFERENCE]: 'a reference',
};

export function describeWireType(wireType: number): string {
  return NAMES[wireType]!;
}

export function holdsMessage(wireType: number): boolean {
  return wireType === DELIMITED || wireType === GROUP;
}

export function tagOf(number: number, wireType: number): number {
  return number * 8 + wireType;
}

const STARTS_FIELD = [VARINT, FIXED64, DELIMITED, GROUP, FIXED32].reduce((bits, type) => bits | (1 << type), 0);

/** Whether the tag has a field number, and a wire type that a field can start with. */
export function startsField(tag: number): boolean {
  return tag >= 8 && ((STARTS_FIELD >> (tag & 7)) & 1) === 1;
}
