const DIGITS = /* @__PURE__ */ Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
/** The text of the last GUID that was made. Its hyphens stay. */
const units = /* @__PURE__ */ Array.from({ length: 36 }, () => 0x2d);
/** Where each byte's two digits stand in the text. */
const BIG_ENDIAN = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
const DOTNET = [6, 4, 2, 0, 11, 9, 16, 14, 19, 21, 24, 26, 28, 30, 32, 34];

/** `big-endian` is the order of the text. `dotnet` is `Guid.ToByteArray()`, which reverses the first three groups. */
export type GuidOrder = 'big-endian' | 'dotnet';

/**
 * Word characters, less the upper-case ones and `g` to `z`. The plain class `[\da-f]` has a branch that mispredicts
 * every other random digit, and a counted repeat is a loop: either takes several times as long.
 */
const CANONICAL = /* @__PURE__ */ (() => {
  const shape = 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', '\\w');
  return new RegExp(`^(?=${'[^A-_]'.repeat(36)})(?=${'[^g-z]'.repeat(36)})${shape}$`);
})();

export function isCanonicalGuid(text: string): boolean {
  return CANONICAL.test(text);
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
  // No branch, which would mispredict. Letters have bit 6, and `a` ends in 1.
  return (code & 15) + 9 * (code >> 6);
}
