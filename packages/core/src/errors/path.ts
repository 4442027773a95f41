import { PolywireError, type Position } from './error.js';
import { describe } from './wording.js';

// A path is collected while an error unwinds, so that values which succeed pay nothing for it.
const SEGMENTS = Symbol.for('polywire.segments');
/** On an error that a codec has thrown, whose position is in that codec's document. */
const THROWN = Symbol.for('polywire.thrown');
/** On a located error: its path as a list. */
const KEYS = Symbol.for('polywire.keys');
/** The faults that were found after this one, which unwind with it. */
const LATER = Symbol.for('polywire.later');
type Unwinding = PolywireError & {
  [SEGMENTS]?: Segment[];
  [THROWN]?: true;
  [KEYS]?: readonly Segment[];
  [LATER]?: PolywireError[];
};
type Segment = string | number;

/** Engines report an exhausted stack or an oversized value only by these words. */
const ENGINE_LIMITS = [
  'call stack',
  'too much recursion',
  'Invalid string length',
  'Invalid array length',
  'maximum size',
  'Invalid typed array length',
  'allocation failed',
];

/** Notes that `error` happened inside the given member, key or index. Use as `throw within(error, index)`. */
export function within(error: unknown, segment: Segment): PolywireError {
  const failure: Unwinding = asPolywireError(error);
  (failure[SEGMENTS] ??= []).push(segment);
  for (const later of failure[LATER] ?? []) within(later, segment);
  return failure;
}

/** Returns the error with its complete path. Adds the given position unless the error already has one. */
export function locate(error: unknown, position: Position = {}): PolywireError {
  const failure: Unwinding = asPolywireError(error);
  const isPlaced = (place: Position): boolean => (place.line ?? place.offset) !== undefined;
  const { line, column, offset } = !isPlaced(failure) || (failure[THROWN] && isPlaced(position)) ? position : failure;
  const outer = (failure[SEGMENTS] ?? []).toReversed();
  const path = printPath(outer) + failure.path.slice(1);
  // The program may throw the same error again, elsewhere.
  failure[SEGMENTS] = undefined;
  const located = new PolywireError(failure.code, failure.reason, { path, line, column, offset, cause: failure.cause });
  return Object.defineProperty(located, KEYS, { value: [...outer, ...keysOf(failure)] });
}

/** The path of a located error, as names and indexes. */
export function keysOf(error: PolywireError): readonly Segment[] {
  return (error as Unwinding)[KEYS] ?? [];
}

/** One error to throw for several faults. */
export function together([first, ...later]: readonly PolywireError[]): PolywireError {
  return Object.defineProperty(first!, LATER, { value: later });
}

/** The faults that an error stands for, each located. Those that came `together` have their positions already. */
export function faultsOf(error: unknown, position: () => Position | undefined): PolywireError[] {
  const failure: Unwinding = asPolywireError(error);
  const later = failure[LATER];
  return later ? [failure, ...later].map((fault) => locate(fault)) : [locate(failure, position())];
}

/** Notes that an error leaves a codec. Should that run within another, in a converter, the outer one gives the position. */
export function thrown(error: PolywireError): PolywireError {
  return Object.defineProperty(error, THROWN, { value: true });
}

export function printPath(segments: readonly Segment[]): string {
  return `$${segments.map(printSegment).join('')}`;
}

function printSegment(segment: Segment): string {
  return typeof segment === 'string' && /^[\p{L}_$][\p{L}\d_$]*$/u.test(segment)
    ? `.${segment}`
    : `[${JSON.stringify(segment)}]`;
}

function asPolywireError(cause: unknown): PolywireError {
  if (cause instanceof PolywireError) return cause;
  const reason = cause instanceof Error ? cause.message : describe(cause);
  // No regular expression here: compiling one on an exhausted stack ends the process.
  const byEngine = cause instanceof Error && (cause.name === 'RangeError' || cause.name === 'InternalError');
  return byEngine && ENGINE_LIMITS.some((words) => reason.includes(words))
    ? new PolywireError('limit-exceeded', `The value is too deep or too large for this engine: ${reason}`, { cause })
    : new PolywireError('callback-failed', `A constructor, converter or hook threw: ${reason}`, { cause });
}
