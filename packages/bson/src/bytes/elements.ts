import { BSONType } from 'bson';

// The layout of a document: its size in four bytes, its elements, and a zero. An element is a type, a name and a value.

/** The size and the zero of a document without elements. */
export const EMPTY_SIZE = 5;
/** `BSONType.minKey` is -1, which no byte equals. */
const MIN_KEY = 0xff;

/** The offset after the zero that ends the text at `start`. */
export function textEnd(bytes: Uint8Array, start: number): number {
  const zero = bytes.indexOf(0, start);
  if (zero < 0) throw new Error('a text has no end');
  return zero + 1;
}

/** The offset after the value at `start`, by its own account. */
export function valueEnd(bytes: Uint8Array, view: DataView, type: number, start: number): number {
  switch (type) {
    case BSONType.null:
    case BSONType.undefined:
    case BSONType.maxKey:
    case MIN_KEY:
      return start;
    case BSONType.bool:
      return start + 1;
    case BSONType.int:
      return start + 4;
    case BSONType.double:
    case BSONType.date:
    case BSONType.long:
    case BSONType.timestamp:
      return start + 8;
    case BSONType.objectId:
      return start + 12;
    case BSONType.decimal:
      return start + 16;
    case BSONType.object:
    case BSONType.array:
    case BSONType.javascriptWithScope:
      return start + sizeAt(view, start, EMPTY_SIZE);
    case BSONType.string:
    case BSONType.symbol:
    case BSONType.javascript:
      return start + 4 + sizeAt(view, start, 1);
    case BSONType.binData:
      return start + 5 + sizeAt(view, start, 0);
    case BSONType.dbPointer:
      return start + 16 + sizeAt(view, start, 1);
    case BSONType.regex:
      return textEnd(bytes, textEnd(bytes, start));
    default:
      throw new Error(`there is no type 0x${type.toString(16).padStart(2, '0')}`);
  }
}

export function sizeAt(view: DataView, start: number, least: number): number {
  if (start + 4 > view.byteLength) throw new Error('it is cut off');
  const size = view.getInt32(start, true);
  if (size < least) throw new Error(`a size is ${size}, and must be at least ${least}`);
  return size;
}

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
