import { PolywireError } from './error.js';

/** Caps on the time and memory that a document can consume. */
export interface Limits {
  /** Levels of nested objects, and of nested containers in `t.dynamic` and unknown members. */
  readonly depth: number;
  /** Bytes or characters in one document. */
  readonly size: number;
  /** Bytes or characters that a stream holds of one item, or of its envelope, while it waits for the end. */
  readonly itemSize: number;
  /** Items in one list or map. */
  readonly items: number;
  /** Items, entries and members in one document, or in one item of a stream. An object counts all members of its type. */
  readonly values?: number;
  /** Attributes of one element, unknown members that one object keeps, and parts that one message is merged from. */
  readonly members: number;
  /** Characters in one number, and in a decimal once its exponent is written out. */
  readonly numberLength: number;
  /** Bytes that a compressed document may expand to, or that XML fragments may copy of their namespaces. */
  readonly expandedSize: number;
}

/** The limits of a codec that sets none. */
export const defaultLimits: Required<Limits> = {
  depth: 512,
  // At two bytes for each character, the text still fits a heap of 256 MB.
  size: 120_000_000,
  itemSize: 32 * 2 ** 20,
  items: 5_000_000,
  values: Infinity,
  members: 250_000,
  numberLength: 1000,
  expandedSize: 64 * 2 ** 20,
};

/** The tighter of the two limits on what a stream holds. */
export function holdingLimit({ size, itemSize }: Limits): 'size' | 'itemSize' {
  return size < itemSize ? 'size' : 'itemSize';
}

/** Creates the `limit-exceeded` error for one limit. */
export function limitExceeded(limits: Limits, name: keyof Limits): PolywireError {
  return new PolywireError(
    'limit-exceeded',
    `The ${name} limit of ${limits[name]} is exceeded. If the data is trusted, raise limits.${name}`,
  );
}
