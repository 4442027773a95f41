import { PolywireError, type Position } from '../errors/error.js';
import { defaultLimits, limitExceeded, type Limits } from '../errors/limits.js';
import type { Loss } from '../errors/loss.js';
import type { Context } from '../model/options.js';
import {
  countLevel,
  countValues,
  type Progress,
  readProgress,
  type ReadProgress,
  writeProgress,
  type WriteProgress,
} from './progress.js';

/** What one call of `encode` or `decode` was given. */
export interface Call {
  readonly context: Context;
  readonly limits: Limits;
  readonly allowLoss: readonly Loss[];
}

/** Reads one value in its stored form. */
export type Read<I> = (input: I) => unknown;
/** Writes one value in its stored form. Core has checked it against its node. */
export type Write<O, T = unknown> = (output: O, value: T) => void;

// The classes that formats extend `declare` their fields and assign them. A class field is defined instead, and once a
// class has more than four subclasses the engine does that some twenty times more slowly, at every call.

/** The state of one call. */
export abstract class Session implements Call {
  declare readonly context: Context;
  declare readonly limits: Limits;
  declare readonly allowLoss: readonly Loss[];
  /** @internal */
  declare readonly coreState: Progress;

  constructor(call: Call) {
    this.context = call.context;
    this.limits = call.limits;
    this.allowLoss = call.allowLoss;
  }

  /** Ends the container that `enter` began. */
  leave(): void {
    this.coreState.depth--;
  }

  /** @internal A named table that lasts as long as the call. */
  table<K, V>(name: string): Map<K, V> {
    const tables = (this.coreState.tables ??= new Map());
    if (!tables.has(name)) tables.set(name, new Map());
    return tables.get(name) as Map<K, V>;
  }
}

/** One level of objects can take several containers: a wrapper, the object, lists in lists, and the ids of each. */
const CONTAINERS_PER_LEVEL = 8;
const NO_ITEMS: readonly unknown[] = [];

/** A document being read. A format extends it with its cursor. */
export abstract class Input extends Session {
  /** @internal */
  declare readonly coreState: ReadProgress;
  /** What is skipped now is described by the model, which counts only its objects as levels. */
  declare lookingAhead: boolean;

  constructor(call: Call) {
    super(call);
    this.coreState = readProgress(call.limits);
    this.lookingAhead = false;
  }

  /** Remembers the current place. Core uses it to look ahead for a version or a telling member. */
  abstract mark(): unknown;
  /** Returns to a place from `mark`. */
  abstract reset(mark: unknown): void;
  /** Where the current value stands, for errors. */
  abstract position(): Position;

  /** Counts a level of nesting. Core does it for objects; a format does it for what it reads or skips untyped. */
  enter(): void {
    const progress = this.coreState;
    if (++progress.depth > progress.limits.depth && !this.mayGoDeeper()) throw limitExceeded(this.limits, 'depth');
  }

  /** Counts values that are about to be built. Core does it for all that the model describes; a format within `t.dynamic`. */
  countValues(count: number): void {
    countValues(this.coreState, count);
  }

  /** Has `read` read a part of this document from another input. */
  delegate<Other extends Input>(other: Other, read: Read<Other>): unknown {
    const own = this.coreState;
    const theirs = other.coreState;
    const { depth, trail, into, deep, commit, faultsLeft, valuesRead } = own;
    Object.assign(theirs, { depth, trail, into, deep, commit, faultsLeft, valuesRead });
    own.into = undefined;
    try {
      return read(other);
    } finally {
      own.faultsLeft = theirs.faultsLeft;
      own.valuesRead = theirs.valuesRead;
      own.commit = theirs.commit;
    }
  }

  /** Runs `step`, which skips what the model describes, as `lookingAhead`. */
  passOver<T>(step: () => T): T {
    const { lookingAhead } = this;
    this.lookingAhead = true;
    try {
      return step();
    } finally {
      this.lookingAhead = lookingAhead;
    }
  }

  private mayGoDeeper(): boolean {
    return (
      this.lookingAhead &&
      this.coreState.depth <= CONTAINERS_PER_LEVEL * Math.max(this.limits.depth, defaultLimits.depth)
    );
  }

  /**
   * An empty list for items that are about to be read. Prefer it to `[]`: the engine sees that the lists from one
   * literal outlive a collection, and makes them among the old objects, from where even dead ones keep their items alive.
   */
  newList(): unknown[] {
    return NO_ITEMS.slice();
  }

  /** Call with each new list or map before reading its contents, so that they can refer to it. */
  created<T extends object>(collection: T): T {
    this.coreState.claim?.(collection, undefined);
    return collection;
  }
}

/** To this depth, each container is compared with its ancestors. Doing that at every depth would take quadratic time. */
const NEAR = 16;

/** A document being written. A format extends it with its buffer. */
export abstract class Output extends Session {
  /** @internal */
  declare readonly coreState: WriteProgress;

  constructor(call: Call) {
    super(call);
    // Not `[]`, for the reason given at `newList`: a stream makes an output for each item.
    this.coreState = writeProgress(call.limits, NO_ITEMS.slice());
  }

  /** Counts a level of nesting and refuses a cycle. Core does it for objects; a format does it within `t.dynamic`. */
  enter(container: object, view?: unknown): void {
    const progress = this.coreState;
    const { ancestors, depth } = progress;
    const end = depth * 2;
    // A cycle comes round again, so further down it is enough to look for one now and then.
    const looks = depth < NEAR || depth % (2 * NEAR) === 0 || depth >= progress.limits.depth;
    for (let i = looks ? 0 : end; i < end; i += 2) {
      if (ancestors[i] === container && ancestors[i + 1] === view) {
        throw new PolywireError('cycle', 'The value contains itself. To store a cycle, turn references on');
      }
    }
    countLevel(progress);
    ancestors[end] = container;
    ancestors[end + 1] = view;
  }
}
