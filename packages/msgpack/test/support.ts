import { PolywireError } from '@polywire/core';
import { expect } from 'vitest';

/** Bytes from hex pairs, in which `'abc'` stands for a short MessagePack string. */
export function bytes(notation) {
  const tokens = notation.match(/'[^']*'|[\da-f]{2}/g) ?? [];
  return Uint8Array.from(
    tokens.flatMap((token) => {
      if (!token.startsWith("'")) return parseInt(token, 16);
      const text = new TextEncoder().encode(token.slice(1, -1));
      return [0xa0 + text.length, ...text];
    }),
  );
}

export const hex = (data) => Buffer.from(data).toString('hex');

export function make(type, members = {}) {
  return Object.assign(new type(), members);
}

export function keyed(type, key, options = {}) {
  return { type, msgpack: { key }, ...options };
}

/** Expects exactly this document for the value, and the value from this document. */
export function expectWire(codec, value, notation, readsBackAs = value) {
  expect(hex(codec.encode(value))).toBe(hex(bytes(notation)));
  expect(codec.decode(bytes(notation))).toStrictEqual(readsBackAs);
}

export function expectRewritten(codec, notation) {
  expect(hex(codec.encode(codec.decode(bytes(notation))))).toBe(hex(bytes(notation)));
}

export function failureOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(PolywireError);
    return error;
  }
  return expect.unreachable('nothing was thrown');
}

export const refusalOf = (codec, notation) => failureOf(() => codec.decode(bytes(notation)));
