import { invalidValue, quote } from '../errors/wording.js';

/** `fromCharCode` takes its characters on the stack. A multiple of three keeps padding out of the middle. */
const CHUNK = 6144;

export function formatBase64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    text += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CHUNK)));
  }
  return text;
}

/** White space between the characters is allowed. */
export function parseBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw invalidValue('base64', quote(text));
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
