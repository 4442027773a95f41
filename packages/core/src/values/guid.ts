const DIGITS = /* @__PURE__ */ Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
/** The text of the last GUID that was made. Its hyphens stay. */
const units = /* @__PURE__ */ Array.from({ length: 36 }, () => 0x2d);
/** Where each byte's two digits stand in the text. */
const BIG_ENDIAN = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
const DOTNET = [6, 4, 2, 0, 11, 9, 16, 14, 19, 21, 24, 26, 28, 30, 32, 34];

/** `big-endian` is the order of the text. `dotnet` is `Guid.ToByteArray()`, which reverses the first three groups. */
export type GuidOrder = 'big-endian' | 'dotnet';

/** For each ASCII code, 1 for a lower-case hexadecimal digit and 2 for a hyphen. */
const KINDS = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) =>
  /[\da-f]/.test(String.fromCharCode(code)) ? 1 : code === 0x2d ? 2 : 0,
);
const PATTERN = /* @__PURE__ */ Array.from(
  '00000000-0000-0000-0000-000000000000',
  (unit) => KINDS[unit.charCodeAt(0)]!,
);

/** Without branches: a regular expression mispredicts every other of the random digits, and takes twice as long. */
export function isCanonicalGuid(text: string): boolean {
  if (text.length !== PATTERN.length) return false;
  let faults = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    faults |= (code >> 7) | (KINDS[code & 127]! ^ PATTERN[i]!);
  }
  return faults === 0;
}

/** The 16 bytes of a GUID in its canonical, lower-case form. */
export function guidToBytes(guid: string, order: GuidOrder): Uint8Array {
  const places = order === 'dotnet' ? DOTNET : BIG_ENDIAN;
  const bytes = new Uint8Array(16);
  for (let i = 0; i < 16; i++) bytes[i] = (digitAt(guid, places[i]!) << 4) | digitAt(guid, places[i]! + 1);
  return bytes;
}

/** The GUID in the 16 bytes from `start`. Joined from parts, the text would be a tree of them. */
export function guidFromBytes(bytes: Uint8Array, order: GuidOrder, start = 0): string {
  const places = order === 'dotnet' ? DOTNET : BIG_ENDIAN;
  for (let i = 0; i < 16; i++) {
    const byte = bytes[start + i]!;
    units[places[i]!] = DIGITS[byte >> 4]!;
    units[places[i]! + 1] = DIGITS[byte & 15]!;
  }
  return String.fromCharCode(...units);
}

function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code < 58 ? code - 48 : code - 87;
}
