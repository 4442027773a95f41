import { brand } from '../runtime/brand.js';

/** What went wrong. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | 'invalid-model'
  | 'invalid-option'
  | 'malformed'
  | 'invalid-encoding'
  | 'limit-exceeded'
  | 'wrong-type'
  | 'invalid-value'
  | 'missing-member'
  | 'duplicate-member'
  | 'unknown-member'
  | 'unknown-subtype'
  | 'unsupported-version'
  | 'cycle'
  | 'invalid-reference'
  | 'data-loss'
  | 'check-failed'
  | 'callback-failed'
  | 'aborted';

/** A place in a document: line and column (both from 1) in text, a byte offset (from 0) in binary data. */
export interface Position {
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly offset?: number | undefined;
}

/** Where an error occurred, and what caused it. */
export interface ErrorDetails extends Position {
  readonly path?: string | undefined;
  readonly cause?: unknown;
}

/**
 * The error that Polywire throws for every failure. Use `code` to handle it in a program.
 *
 * @example
 * ```ts
 * json(t.list(t.int32)).decode('[true]');
 * // throws: Expected an int32, found the boolean true (at $[0], line 1, column 2)
 * ```
 */
export class PolywireError extends Error {
  override readonly name: string = 'PolywireError';
  readonly code: ErrorCode;
  /** The message without its path and position. */
  readonly reason: string;
  /** The path to the bad value, using the names in the document: `$.orders[3].payment`. */
  readonly path: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly offset: number | undefined;

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    super(reason + placeOf(details), details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.reason = reason;
    this.path = details.path ?? '$';
    this.line = details.line;
    this.column = details.column;
    this.offset = details.offset;
  }
}
brand(PolywireError, 'PolywireError');

function placeOf({ path, line, column, offset }: ErrorDetails): string {
  const parts = [];
  // The path into a deep document runs to pages; its ends say enough.
  if (path !== undefined) parts.push(path.length > 300 ? `${path.slice(0, 150)}…${path.slice(-150)}` : path);
  if (line !== undefined) parts.push(column === undefined ? `line ${line}` : `line ${line}, column ${column}`);
  else if (offset !== undefined) parts.push(`byte ${offset}`);
  return parts.length > 0 ? ` (at ${parts.join(', ')})` : '';
}
