import { unpack } from 'msgpackr';
import type { Listing } from '../../protocol.js';
import { counted, dumpOf, nameNote, remark, type Span, valueNote } from './dump.js';

interface Header {
  readonly kind: 'map' | 'array' | 'extension' | 'value';
  /** The bytes of the header itself. */
  readonly size: number;
  /** The entries or items of a container, or else the bytes that follow. */
  readonly length: number;
}

const TIMESTAMP = -1;

export function annotateMsgpack(bytes: Uint8Array): Listing {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;

  function* item(depth: number, isKey = false): Generator<Span> {
    const start = at;
    const { kind, size, length } = headerAt(view, start);
    const body = (at += size);
    if (kind === 'map' || kind === 'array') {
      const note = remark(`${kind} of ${counted(length, kind === 'map' ? 'key' : 'item')}`);
      yield { start, body, end: body, depth, note: [note] };
      for (let i = 0; i < length; i++) {
        if (kind === 'map') yield* item(depth + 1, true);
        yield* item(depth + (kind === 'map' ? 2 : 1));
      }
      return;
    }
    const end = (at += length);
    const extension = kind === 'extension' ? view.getInt8(body - 1) : undefined;
    if (extension !== undefined && extension !== TIMESTAMP) {
      return yield { start, body, end, depth, note: [remark(`extension ${extension}`)] };
    }
    const value: unknown = unpack(bytes.subarray(start, end));
    yield {
      start,
      body,
      end,
      depth,
      note: isKey && typeof value === 'string' ? [nameNote(value), ':'] : valueNote(value),
    };
  }

  return dumpOf(bytes, item(0));
}

function headerAt(view: DataView, at: number): Header {
  const code = view.getUint8(at);
  const fixed = (length: number): Header => ({ kind: 'value', size: 1, length });
  /** The length follows the code in `2 ** power` bytes. An extension has its type after that. */
  const prefixed = (kind: Header['kind'], power: number): Header => ({
    kind,
    size: 1 + 2 ** power + Number(kind === 'extension'),
    length: view[(['getUint8', 'getUint16', 'getUint32'] as const)[power]!](at + 1),
  });

  if (code < 0x80 || code >= 0xe0 || (code >= 0xc0 && code < 0xc4)) return { kind: 'value', size: 0, length: 1 };
  if (code < 0xa0) return { kind: code < 0x90 ? 'map' : 'array', size: 1, length: code & 0x0f };
  if (code < 0xc0) return fixed(code & 0x1f);
  if (code < 0xc7) return prefixed('value', code - 0xc4);
  if (code < 0xca) return prefixed('extension', code - 0xc7);
  if (code < 0xd4) return fixed(2 ** (code & 3));
  if (code < 0xd9) return { kind: 'extension', size: 2, length: 2 ** (code - 0xd4) };
  if (code < 0xdc) return prefixed('value', code - 0xd9);
  return prefixed(code < 0xde ? 'array' : 'map', 1 + (code & 1));
}
