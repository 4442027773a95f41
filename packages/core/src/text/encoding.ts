import { PolywireError } from '../errors/error.js';
import { quote } from '../errors/wording.js';
import { chunkDecoderByUri } from './coders.js';
import { positionIn } from './position.js';
import { Utf8Reader } from './utf8.js';

/** The Unicode encoding that the first bytes reveal, by a byte-order mark or by the zeros beside an ASCII character. */
export function sniffEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0 && b === 0 && c !== undefined && d) || (a && (b === 0 || b === 0xfe) && c === 0 && d === 0)) {
    throw new PolywireError('invalid-encoding', 'The document is in UTF-32, which is not supported. Save it as UTF-8');
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return 'utf-16be';
  return undefined;
}

/** A decoder that refuses invalid bytes and drops a byte-order mark. */
export function strictDecoder(encoding: string): TextDecoder {
  if (typeof TextDecoder !== 'function' && encoding === 'utf-8') return chunkDecoderByUri() as TextDecoder;
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new PolywireError('invalid-encoding', `The encoding ${quote(encoding)} is not supported`, { cause });
  }
}

/** Making one takes as long as reading a small document. */
let utf8: TextDecoder | undefined;

/**
 * The text of a document, without its byte-order mark. `declared` is the encoding that the document names for
 * itself; it applies only where the bytes do not reveal one.
 */
export function decodeText(data: string | Uint8Array, declared = 'utf-8'): string {
  if (typeof data === 'string') return data.charCodeAt(0) === 0xfeff ? data.slice(1) : data;
  const encoding = sniffEncoding(data) ?? declared;
  if (encoding === 'utf-8' && typeof TextDecoder !== 'function')
    return decodeText(new Utf8Reader(data, new DataView(data.buffer, data.byteOffset)).text(0, data.length));
  const decoder = encoding === 'utf-8' ? (utf8 ??= strictDecoder(encoding)) : strictDecoder(encoding);
  try {
    // Outside streaming mode, Node 20 reads windows-1252 as Latin-1 and turns € into a control character.
    return encoding === 'utf-8' ? decoder.decode(data) : decoder.decode(data, { stream: true }) + decoder.decode();
  } catch (cause) {
    const lenient = new TextDecoder(encoding).decode(data);
    throw new PolywireError(
      'invalid-encoding',
      `The bytes are not valid ${encoding.toUpperCase()}. Save the document as UTF-8`,
      { ...positionIn(lenient, Math.max(0, lenient.indexOf('\ufffd'))), cause },
    );
  }
}
