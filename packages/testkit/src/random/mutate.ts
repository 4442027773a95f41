import { below, type Draw, pick } from './draw.js';

/** Bytes that mean something in many wires: delimiters, type codes, and the edges of lengths. */
const TELLING = [0, 1, 0x0a, 0x22, 0x26, 0x2c, 0x3c, 0x3e, 0x5b, 0x5c, 0x7b, 0x7f, 0x80, 0x91, 0xc0, 0xdd, 0xdf, 0xff];

/** The document with one piece cut off, dropped, repeated or overwritten. Documents that are objects stay as they are. */
export function mutate(draw: Draw, document: unknown): unknown {
  const bytes = typeof document === 'string' ? new TextEncoder().encode(document) : document;
  if (!(bytes instanceof Uint8Array)) return document;
  const start = below(draw, bytes.length + 1);
  const end = start + 1 + below(draw, 12);
  const head = bytes.subarray(0, start);
  const parts = pick(draw, [
    () => [head],
    () => [head, bytes.subarray(end)],
    () => [bytes.subarray(0, end), bytes.subarray(start)],
    () => [head, [pick(draw, TELLING)], bytes.subarray(start + 1)],
    () => [head, [below(draw, 256)], bytes.subarray(start + 1)],
  ] as (() => Iterable<number>[])[])();
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}
