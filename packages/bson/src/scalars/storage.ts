import type { Call, Token } from '@polywire/core/adapter';
import type { Representation } from '../options.js';

/** `exact` is a default that takes the driver's form where that holds the value, and text otherwise. */
type Choice = Representation | 'exact';

/** How one scalar type is stored. */
export interface Storage<T = unknown> {
  /** A writer for each representation that the type has. The first is the default. */
  readonly write: { readonly [Name in Choice]?: { write(value: T, call: Call): unknown }['write'] };
  /** Faster writers, for the format that prints its own bytes. */
  readonly direct?: Storage<T>['write'];
  /** Like the driver, it takes more than the one representation. `undefined` leaves the value to core, which reads or refuses it. */
  read(plain: unknown, call: Call, representation: Choice): T | undefined;
  /** For writers that turn to another BSON type where the chosen one cannot hold the value. */
  tokens?(representation: Choice): Token[] | undefined;
}

const tokens: Record<Choice, Token[]> = {
  array: ['array'],
  binary: ['bytes'],
  boolean: ['boolean'],
  csharpLegacy: ['other'],
  dateTime: ['date'],
  decimal128: ['other', 'string'],
  document: ['object'],
  double: ['number'],
  exact: ['date', 'string'],
  int32: ['number'],
  int64: ['number'],
  objectId: ['other'],
  string: ['string'],
  uuid: ['other'],
};

export function tokensOf(representation: Choice): Token[] {
  return tokens[representation];
}
