/** The first bytes of MessagePack's values. Each width follows the next smaller one: `UINT8 + 1` starts a uint16. */
export const FIXMAP = 0x80;
export const FIXARRAY = 0x90;
export const FIXSTR = 0xa0;
export const NIL = 0xc0;
export const FALSE = 0xc2;
export const TRUE = 0xc3;
export const BIN8 = 0xc4;
export const EXT8 = 0xc7;
export const FLOAT32 = 0xca;
export const FLOAT64 = 0xcb;
export const UINT8 = 0xcc;
export const UINT64 = 0xcf;
export const INT8 = 0xd0;
export const INT64 = 0xd3;
export const FIXEXT1 = 0xd4;
export const STR8 = 0xd9;
export const ARRAY16 = 0xdc;
export const MAP16 = 0xde;
export const NEGATIVE_FIXINT = 0xe0;

/** Extension types. All but the timestamp are MessagePack-CSharp's. */
export const TIMESTAMP = -1;
export const LZ4_BLOCK_ARRAY = 98;
export const LZ4_BLOCK = 99;
export const TYPELESS = 100;

export type Family = 'nil' | 'boolean' | 'integer' | 'float' | 'string' | 'binary' | 'array' | 'map' | 'extension';

const FAMILY_STARTS: readonly [code: number, family: Family | undefined][] = [
  [0, 'integer'],
  [FIXMAP, 'map'],
  [FIXARRAY, 'array'],
  [FIXSTR, 'string'],
  [NIL, 'nil'],
  [NIL + 1, undefined],
  [FALSE, 'boolean'],
  [BIN8, 'binary'],
  [EXT8, 'extension'],
  [FLOAT32, 'float'],
  [UINT8, 'integer'],
  [FIXEXT1, 'extension'],
  [STR8, 'string'],
  [ARRAY16, 'array'],
  [MAP16, 'map'],
  [NEGATIVE_FIXINT, 'integer'],
];

/** The family of each first byte. One byte starts no value. */
export const FAMILIES: readonly (Family | undefined)[] = Array.from(
  { length: 256 },
  (_, code) => FAMILY_STARTS.findLast(([start]) => start <= code)![1],
);
