import { sniffEncoding } from '@polywire/core/adapter';

/** A decoder for the encoding that a document's first bytes show or declare. It replaces invalid bytes. */
export function lenientDecoder(start: Uint8Array): TextDecoder {
  const head = String.fromCharCode(...start.subarray(0, 200));
  const [, declared] = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.-]+)/i.exec(head) ?? [];
  try {
    return new TextDecoder(sniffEncoding(start) ?? declared);
  } catch {
    return new TextDecoder();
  }
}
