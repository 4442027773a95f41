// The platform's UTF-8 coders. Jest's jsdom has none, and gets slower ones, made of the functions for URIs.

type Encoder = Pick<TextEncoder, 'encode' | 'encodeInto'>;

export const encoder: Encoder = /* @__PURE__ */ (() =>
  typeof TextEncoder === 'function'
    ? new TextEncoder()
    : {
        encode: encodeByUri,
        encodeInto(text, target) {
          const bytes = encodeByUri(text);
          if (bytes.length > target.length) return { read: 0, written: 0 };
          target.set(bytes);
          return { read: text.length, written: bytes.length };
        },
      })();

/** It refuses invalid bytes, and keeps a byte-order mark. */
export const decoder: { decode(bytes: Uint8Array): string } = /* @__PURE__ */ (() =>
  typeof TextDecoder === 'function'
    ? new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
    : { decode: decodeByUri })();

interface BufferMethods {
  latin1Slice?(this: Uint8Array, start: number, end: number): string;
  utf8Slice?(this: Uint8Array, start: number, end: number): string;
  utf8Write?(this: Uint8Array, text: string, start: number, length: number): number;
  ucs2Write?(this: Uint8Array, text: string, start: number, length: number): number;
  /** Keeps the low byte of each UTF-16 unit. */
  latin1Write?(this: Uint8Array, text: string, start: number, length: number): number;
}

/** Where there is a `Buffer`, its methods make a short string in half the time that `decoder` takes. They check nothing. */
export const slices: BufferMethods = /* @__PURE__ */ (() =>
  (globalThis as { Buffer?: { prototype: object } }).Buffer?.prototype ?? {})();

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** This takes no time for a string that the engine holds as bytes, as it does most. */
export function isLatin1(text: string): boolean {
  return !BEYOND_LATIN1.test(text);
}

export function isAscii(bytes: Uint8Array, view: DataView, start: number, end: number): boolean {
  let bits = 0;
  if (end - start < 4) for (let at = start; at < end; at++) bits |= bytes[at]!;
  else {
    // The last word overlaps the one before it.
    bits = view.getInt32(end - 4, true);
    for (let at = start; at < end - 4; at += 4) bits |= view.getInt32(at, true);
  }
  return (bits & 0x80808080) === 0;
}

/** The text of bytes that are known to be UTF-8. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  return slices.utf8Slice?.call(bytes, start, end) ?? decoder.decode(bytes.subarray(start, end));
}

/** Writes text as UTF-8 and returns the number of bytes. There must be room for three for each UTF-16 unit. */
export function putText(bytes: Uint8Array, at: number, text: string): number {
  return (
    slices.utf8Write?.call(bytes, text, at, bytes.length - at) ?? encoder.encodeInto(text, bytes.subarray(at)).written
  );
}

function encodeByUri(text = ''): Uint8Array<ArrayBuffer> {
  const escaped = encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
  return Uint8Array.from(escaped.match(/%..|./g) ?? [], (part) =>
    part.length > 1 ? parseInt(part.slice(1), 16) : part.charCodeAt(0),
  );
}

function decodeByUri(bytes: Uint8Array): string {
  return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
}

/** What is used of a strict `TextDecoder` for UTF-8 in chunks. */
export function chunkDecoderByUri(): Pick<TextDecoder, 'encoding' | 'decode'> {
  let held: number[] = [];
  let isAtStart = true;
  return {
    encoding: 'utf-8',
    decode(chunk: Uint8Array = Uint8Array.of(), options) {
      const bytes = [...held, ...chunk];
      const last = bytes.findLastIndex((byte) => byte >> 6 !== 2);
      // The leading ones of a character's first byte count its bytes.
      const isCut = options?.stream && bytes.length - last < Math.clz32(~(bytes[last]! << 24));
      held = isCut ? bytes.splice(last) : [];
      const text = decodeByUri(Uint8Array.from(bytes));
      const hasMark = isAtStart && text.startsWith('\ufeff');
      isAtStart &&= text === '';
      return hasMark ? text.slice(1) : text;
    },
  };
}
