import { limitExceeded, type Limits } from '../errors/limits.js';

// What core itself tracks in one call. It stands apart from `Input` and `Output`, which each format extends: once the
// engine has seen more than four such classes, every look at one of their fields is a slow one.

/** The member of an envelope whose items a stream handles. */
export interface StreamedList {
  readonly layout: object;
  readonly index: number;
  /** The depth of the object that has the member. */
  readonly depth: number;
  /** Stands in for the property's getter. */
  get?(owner: object): unknown;
}

export interface Progress {
  readonly limits: Limits;
  depth: number;
  /** Set while a stream reads or writes its envelope. */
  streamed: StreamedList | undefined;
  tables: Map<string, Map<unknown, unknown>> | undefined;
}

export interface ReadProgress extends Progress {
  /** The object that the root's members are merged into. */
  into: object | undefined;
  /** The objects within it are merged into too. */
  deep: boolean;
  /** Changes those objects, once the whole document has proved sound, and notes how to undo that. */
  commit: ((undo: (() => void)[]) => void) | undefined;
  /** The tag of the unknown subtype that is about to be read. */
  unknownTag: unknown;
  /** Takes the next object, list or map that is created, because the document gave it an id. */
  claim: ((value: object | undefined, scope: string | undefined) => void) | undefined;
  /** The path to the current value. Tracked only where a callback is told of unknown members. */
  trail: (string | number)[] | undefined;
  /** How many more faults are wanted after the next one. */
  faultsLeft: number;
  /** Toward `limits.values`. */
  valuesRead: number;
}

export interface WriteProgress extends Progress {
  /** Each container around the current value, followed by the view in which it is written. */
  readonly ancestors: unknown[];
  /** The number of ids given out. */
  ids: number;
  /** The outermost computed member that is being written. */
  computed: { ended: boolean } | undefined;
}

export function readProgress(limits: Limits): ReadProgress {
  return {
    limits,
    depth: 0,
    streamed: undefined,
    tables: undefined,
    into: undefined,
    deep: false,
    commit: undefined,
    unknownTag: undefined,
    claim: undefined,
    trail: undefined,
    faultsLeft: 0,
    valuesRead: 0,
  };
}

export function writeProgress(limits: Limits, ancestors: unknown[]): WriteProgress {
  return { limits, depth: 0, streamed: undefined, tables: undefined, ancestors, ids: 0, computed: undefined };
}

export function countLevel(progress: WriteProgress): void {
  if (++progress.depth > progress.limits.depth) throw limitExceeded(progress.limits, 'depth');
}

export function countValues(progress: ReadProgress, count: number): void {
  if ((progress.valuesRead += count) > progress.limits.values!) throw limitExceeded(progress.limits, 'values');
}
