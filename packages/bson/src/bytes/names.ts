import type { Utf8Reader } from '@polywire/core/adapter';
import { isOrdinaryName } from '../documents.js';

/** The name of an element. */
export interface Name {
  readonly text: string;
  readonly hash: number;
  /** A plain object can take it by assignment, and keeps it in its place. */
  readonly isOrdinary: boolean;
}

const SLOTS = 1024;
const LONGEST_KNOWN = 64;

/** The names that were met last, by their hashes. A new string would have to be looked up before it could be a key. */
const known = /* @__PURE__ */ Array.from({ length: SLOTS }, (): Name | undefined => undefined);

export function nameAt(bytes: Uint8Array, start: number, end: number, hash: number, strings: Utf8Reader): Name {
  const candidate = known[hash & (SLOTS - 1)];
  if (candidate?.hash === hash && spells(bytes, start, end, candidate.text)) return candidate;
  const text = strings.text(start, end);
  const name = { text, hash, isOrdinary: isOrdinaryName(text) };
  // Only in ASCII is each byte a character.
  if (text.length === end - start && text.length <= LONGEST_KNOWN) known[hash & (SLOTS - 1)] = name;
  return name;
}

function spells(bytes: Uint8Array, start: number, end: number, text: string): boolean {
  if (text.length !== end - start) return false;
  for (let i = 0; i < text.length; i++) if (bytes[start + i] !== text.charCodeAt(i)) return false;
  return true;
}
