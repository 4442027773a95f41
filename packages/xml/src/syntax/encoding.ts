import { PolywireError } from '@polywire/core';
import { type ChunkDecoder, decodeText, positionIn, sniffEncoding, strictDecoder } from '@polywire/core/adapter';

const DECLARED = /^\s*<\?xml\s(?:[^>]*\s)?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;
// TextDecoder takes all of these for windows-1252, which gives other characters for the bytes 0x80 to 0x9F.
const LATIN_1 = /^(iso[-_]?8859-?1|latin1|l1|cp819|ibm819|csisolatin1|iso-ir-100)$/;
const ASCII = /^((us-)?ascii|ansi_x3\.4-1968)$/;
const CHUNK = 8192;

/** The text of a document. A byte-order mark wins over the declaration; a string is already decoded. */
export function documentText(data: string | Uint8Array): string {
  if (typeof data === 'string' || sniffEncoding(data)) return decodeText(data);
  const decoder = declaredDecoder(data);
  const isOwn = decoder.decode === latin1 || decoder.decode === ascii;
  return isOwn ? decoder.decode(data, { stream: false }) : decodeText(data, decoder.encoding);
}

/** The decoder for a document that begins with these bytes, where they reveal no encoding by themselves. */
export function declaredDecoder(data: Uint8Array): ChunkDecoder {
  const head = latin1(data.subarray(0, data.indexOf(0x3e) + 1));
  const label = DECLARED.exec(head)?.[1]?.toLowerCase() ?? 'utf-8';
  if (LATIN_1.test(label)) return { encoding: 'latin1', decode: latin1 };
  if (ASCII.test(label)) return { encoding: 'ascii', decode: ascii };
  const decoder = strictDecoder(label);
  // The declaration was legible byte by byte, so this is not UTF-16: it is a .NET StringWriter's text, saved as UTF-8.
  return decoder.encoding.startsWith('utf-16') ? strictDecoder('utf-8') : decoder;
}

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return text;
}

function ascii(bytes: Uint8Array): string {
  const text = latin1(bytes);
  const index = text.search(/[\x80-\xff]/);
  if (index < 0) return text;
  const reason = 'The bytes are not valid ASCII, which the document declares. Declare its real encoding';
  throw new PolywireError('invalid-encoding', reason, positionIn(text, index));
}
