import { bson, bsonDocument } from '@polywire/bson';
import { PolywireError, t } from '@polywire/core';
import { deserialize, serialize } from 'bson';
import { expect } from 'vitest';

export const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** Expects exactly this document from both formats, and the value back however the driver promotes it. */
export function expectDocument(type, value, document, options = {}) {
  const bytes = serialize(document);
  expect(hex(bson(type, options).encode(value))).toBe(hex(bytes));
  expect(hex(serialize(bsonDocument(type, options).encode(value)))).toBe(hex(bytes));
  expect(bson(type, options).decode(bytes)).toStrictEqual(value);
  for (const promotion of [{}, { promoteValues: false }, { useBigInt64: true }]) {
    expect(bsonDocument(type, options).decode(deserialize(bytes, promotion))).toStrictEqual(value);
  }
}

export const holding = (type, options = {}) => t.struct({ v: { type, bson: options } });

export function expectMember(type, value, stored, options = {}) {
  expectDocument(holding(type, options), { v: value }, { v: stored });
}

export function failure(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(PolywireError);
    return error;
  }
  return expect.unreachable('Nothing was thrown');
}
