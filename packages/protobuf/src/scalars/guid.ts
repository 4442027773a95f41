import { guidFromBytes, guidToBytes, invalidValue, scalars } from '@polywire/core/adapter';
import { DELIMITED, FIXED64, tagOf } from '../syntax/types.js';
import { type Form, MESSAGE, zeroOf } from './form.js';

const EMPTY = '00000000-0000-0000-0000-000000000000';
const halves = new Uint8Array(16);
/** Both fields of a bcl.Guid, with their tags in place. */
const fields = new Uint8Array(18).fill(tagOf(1, FIXED64), 0, 1).fill(tagOf(2, FIXED64), 9, 10);

/** The two halves of `Guid.ToByteArray()`. */
export const bclGuid: Form<string> = {
  wireType: MESSAGE,
  ...zeroOf(EMPTY),
  read(input) {
    halves.fill(0);
    for (let number; (number = input.nextField()) !== 0;) {
      if (number > 2) {
        input.foreign('a GUID');
        continue;
      }
      const start = input.expect(FIXED64).take(8);
      for (let i = 0; i < 8; i++) halves[number * 8 - 8 + i] = input.data[start + i]!;
    }
    return guidFromBytes(halves, 'dotnet');
  },
  write({ writer }, value) {
    if (value === EMPTY) return;
    const bytes = guidToBytes(value, 'dotnet');
    for (let i = 0; i < 16; i++) fields[i < 8 ? i + 1 : i + 2] = bytes[i]!;
    writer.raw(fields);
  },
};

/** Both forms of level 300 are read: 16 bytes, or text with or without hyphens. */
export const guidString: Form<string> = {
  wireType: DELIMITED,
  ...zeroOf(EMPTY),
  read(input) {
    const start = input.at;
    const length = input.length();
    if (length === 0) return EMPTY;
    if (length === 16) return guidFromBytes(input.data, 'big-endian', input.take(16));
    if (length !== 32 && length !== 36) throw invalidValue('a GUID of 16, 32 or 36 bytes', `${length} bytes`);
    input.at = start;
    const text = input.string();
    return scalars.guid.parse(length === 36 ? text : text.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'), input);
  },
  write: ({ writer }, value) => writer.string(value === EMPTY ? '' : value),
};

export const guidBytes: Form<string> = {
  ...guidString,
  write: ({ writer }, value) => writer.bytes(value === EMPTY ? new Uint8Array() : guidToBytes(value, 'big-endian')),
};
