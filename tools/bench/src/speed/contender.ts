import { deepStrictEqual } from 'node:assert';
import type { Codec } from '@polywire/core';
import type { Data } from '../formats.js';
import type { Class } from './model.js';

export const NO_GENERATED_CODE = '--disallow-code-generation-from-strings';
export const mayGenerateCode = !process.execArgv.includes(NO_GENERATED_CODE);

export interface Subject {
  readonly type: Class;
  readonly value: object;
  readonly exact: boolean;
}

export interface Library<T, D extends Data> {
  encode(value: T): D;
  decode(document: D): T;
}

/** A library with its document and its data at hand. Making one has checked its results. */
export interface Contender {
  readonly name: string;
  /** Polywire's `own` codec is measured against the fastest `peer`, and an `interpreted` one against its namesake. */
  readonly role?: 'own' | 'interpreted' | 'peer';
  readonly document: Data;
  read(): unknown;
  write?(): Data;
}

/** The engine may keep a string as a tree of its parts. Reading a character makes it join them. */
export function flattened<T extends Data>(data: T): T {
  if (typeof data === 'string' && data.charCodeAt(data.length >> 1) === 0) throw new Error('The text holds a NUL');
  return data;
}

/** A contender that reads its own document. It must get `expected` back. */
export function roundTrip<T, D extends Data>(
  name: string,
  { encode, decode }: { encode(value: T): D; decode(document: NoInfer<D>): unknown },
  value: T,
  expected: unknown = value,
): Contender {
  const written = encode(value);
  // A copy, as if it had come from a file. msgpackr also reuses its buffer.
  const document = (typeof written === 'string' ? Buffer.from(written).toString() : Buffer.from(written)) as Data as D;
  deepStrictEqual(decode(document), expected, `${name} does not read back what it wrote`);
  return { name, document, read: () => decode(document), write: () => encode(value) };
}

/** A contender that reads Polywire's document. What it writes of the result must hold the whole value. */
export function relay<T, D extends Data>(
  name: string,
  { encode, decode }: Library<T, D>,
  codec: Codec<unknown, Data>,
  value: object,
): Contender {
  const document = roundTrip('Polywire', codec, value).document as D;
  const own = decode(document);
  deepStrictEqual(codec.decode(encode(own)), value, `${name} does not write back what it read`);
  return { name, document, read: () => decode(document), write: () => encode(own) };
}
