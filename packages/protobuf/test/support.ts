import { type Codec, PolywireError, t } from '@polywire/core';
import { expect } from 'vitest';

export const bytes = (text: string) => new Uint8Array(Buffer.from(text.replace(/\s/g, ''), 'hex'));
export const hex = (data: Uint8Array) => Buffer.from(data).toString('hex');
export const make = (type, members = {}) => Object.assign(new type(), members);

/** A struct whose only member, `v`, is field 1. */
export const one = (type, options = {}) => t.struct({ v: { type, id: 1, ...options } });

/** The tag of a sentinel. */
export const SENTINEL = 'aaffffff0f';

/** The value is written as exactly this document, and the document is read as exactly this value. */
export function expectStored(codec: Codec<unknown, Uint8Array>, value, document: string) {
  expect(hex(codec.encode(value))).toBe(hex(bytes(document)));
  expect(codec.decode(bytes(document))).toStrictEqual(value);
}

export function failure(run: () => unknown): PolywireError {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(PolywireError);
    return error as PolywireError;
  }
  throw new Error('Nothing was thrown');
}

export function varint(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
}
