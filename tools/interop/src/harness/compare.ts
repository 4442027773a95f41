import { inspect } from 'node:util';
import * as core from '@polywire/core';

/** Dates and core's exact values stand for .NET structs, so it does not matter whether two are one object. */
const valueClasses = new Set<unknown>([Date, ...Object.values(core)]);

/** Compares by prototype, exact value, collection order and which references are shared. */
export function firstDifference(expected: unknown, actual: unknown): string | undefined {
  return new Comparison().compare(expected, actual, '$');
}

export function firstByteDifference(expected: Uint8Array, actual: Uint8Array): string | undefined {
  if (Buffer.compare(expected, actual) === 0) return undefined;
  let offset = 0;
  while (expected[offset] === actual[offset]) offset++;
  const excerpt = (bytes: Uint8Array): string =>
    Buffer.from(bytes.subarray(offset, offset + 16)).toString('hex') || 'the end';
  return mismatch(`byte ${offset}`, excerpt(expected), excerpt(actual));
}

class Comparison {
  private readonly expectedPaths = new Map<object, string>();
  private readonly actualPaths = new Map<object, string>();

  compare(expected: unknown, actual: unknown, path: string): string | undefined {
    if (!isObject(expected) || !isObject(actual) || Object.getPrototypeOf(expected) !== Object.getPrototypeOf(actual)) {
      return Object.is(expected, actual) ? undefined : mismatch(path, describe(expected), describe(actual));
    }
    if (!valueClasses.has(expected.constructor)) {
      const expectedSeenAt = this.expectedPaths.get(expected);
      const actualSeenAt = this.actualPaths.get(actual);
      if (expectedSeenAt !== actualSeenAt) return mismatch(path, identity(expectedSeenAt), identity(actualSeenAt));
      if (expectedSeenAt) return undefined;
      this.expectedPaths.set(expected, path);
      this.actualPaths.set(actual, path);
    }
    if (expected instanceof Uint8Array) {
      const difference = firstByteDifference(expected, actual as Uint8Array);
      return difference && `${path}: ${difference}`;
    }
    return this.compareParts(partsOf(expected), partsOf(actual), path);
  }

  private compareParts(expected: Parts, actual: Parts, path: string): string | undefined {
    for (const step of new Set([...expected.keys(), ...actual.keys()])) {
      const difference =
        expected.has(step) && actual.has(step)
          ? this.compare(expected.get(step), actual.get(step), path + step)
          : mismatch(path + step, describePart(expected, step), describePart(actual, step));
      if (difference) return difference;
    }
    return undefined;
  }
}

/** What an object holds, by the step of the path that leads there. */
type Parts = Map<string, unknown>;

function partsOf(value: object): Parts {
  const parts: Parts = new Map();
  if (value instanceof Date) parts.set('', inspect(value));
  if (Array.isArray(value)) parts.set('.length', value.length);
  if (value instanceof Set) [...value].forEach((item, index) => parts.set(`[${index}]`, item));
  if (value instanceof Map) {
    [...value].forEach(([key, item], index) => parts.set(`[${index}].key`, key).set(`[${index}].value`, item));
  }
  for (const [key, member] of Object.entries(value)) parts.set(/^\d+$/.test(key) ? `[${key}]` : `.${key}`, member);
  return parts;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function describe(value: unknown): string {
  return inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 8 });
}

function describePart(parts: Parts, step: string): string {
  return parts.has(step) ? describe(parts.get(step)) : 'nothing';
}

function identity(seenAt: string | undefined): string {
  return seenAt ? `the object at ${seenAt}` : 'a separate object';
}

function mismatch(place: string, expected: string, actual: string): string {
  return `${place}: expected ${expected}, got ${actual}`;
}
