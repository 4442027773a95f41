import { PolywireError, type Position } from '../errors/error.js';
import { defaultLimits, limitExceeded, type Limits } from '../errors/limits.js';
import type { Loss } from '../errors/loss.js';
import type { Context } from '../model/options.js';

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

/** The member of an envelope whose items a stream handles. */
export interface StreamedList {
  readonly layout: object;
  readonly index: number;
  /** The depth of the object that has the member. */
  readonly depth: number;
  /** Stands in for the property's getter. */
  get?(owner: object): unknown;
}

// The classes that formats extend `declare` their fields and assign them. A class field is defined instead, and once a
// class has more than four subclasses the engine does that some twenty times more slowly, at every call.

/** The state of one call. */
export abstract class Session implements Call {
  declare readonly context: Context;
  declare readonly limits: Limits;
  declare readonly allowLoss: readonly Loss[];
  /** @internal */
  declare depth: number;
  /** @internal Set while a stream reads or writes its envelope. */
  declare streamed: StreamedList | undefined;
  declare private tables: Map<string, Map<unknown, unknown>> | undefined;

  constructor(call: Call) {
    this.context = call.context;
    this.limits = call.limits;
    this.allowLoss = call.allowLoss;
    this.depth = 0;
    this.streamed = this.tables = undefined;
  }

  /** @internal */
  countLevel(): void {
    if (++this.depth > this.limits.depth) throw limitExceeded(this.limits, 'depth');
  }

  /** Ends the container that `enter` began. */
  leave(): void {
    this.depth--;
  }

  /** @internal */
  clearTables(): void {
    this.tables = undefined;
  }

  /** @internal A named table that lasts as long as the call. */
  table<K, V>(name: string): Map<K, V> {
    this.tables ??= new Map();
    if (!this.tables.has(name)) this.tables.set(name, new Map());
    return this.tables.get(name) as Map<K, V>;
  }
}

/** One level of objects can take several containers: a wrapper, the object, lists in lists, and the ids of each. */
const CONTAINERS_PER_LEVEL = 8;
const NO_ITEMS: readonly unknown[] = [];

/** A document being read. A format extends it with its cursor. */
export abstract class Input extends Session {
  /** @internal The object that the root's members are merged into. */
  declare into: object | undefined;
  /** @internal The objects within it are merged into too. */
  declare deep: boolean;
  /** @internal Changes those objects, once the whole document has proved sound, and notes how to undo that. */
  declare commit: ((undo: (() => void)[]) => void) | undefined;
  /** @internal The tag of the unknown subtype that is about to be read. */
  declare unknownTag: unknown;
  /** @internal Takes the next object, list or map that is created, because the document gave it an id. */
  declare claim: ((value: object | undefined, scope: string | undefined) => void) | undefined;
  /** @internal The path to the current value. Tracked only where a callback is told of unknown members. */
  declare trail: (string | number)[] | undefined;

  /** What is skipped now is described by the model, which counts only its objects as levels. */
  declare lookingAhead: boolean;

  /** @internal How many more faults are wanted after the next one. */
  declare faultsLeft: number;

  /** @internal Toward `limits.values`. */
  declare valuesRead: number;

  constructor(call: Call) {
    super(call);
    this.into = this.commit = this.unknownTag = this.claim = this.trail = undefined;
    this.deep = this.lookingAhead = false;
    this.faultsLeft = this.valuesRead = 0;
  }

  /** Remembers the current place. Core uses it to look ahead for a version or a telling member. */
  abstract mark(): unknown;
  /** Returns to a place from `mark`. */
  abstract reset(mark: unknown): void;
  /** Where the current value stands, for errors. */
  abstract position(): Position;

  /** Counts a level of nesting. Core does it for objects; a format does it for what it reads or skips untyped. */
  enter(): void {
    if (++this.depth > this.limits.depth && !this.mayGoDeeper()) throw limitExceeded(this.limits, 'depth');
  }

  /** Counts values that are about to be built. Core does it for all that the model describes; a format within `t.dynamic`. */
  countValues(count: number): void {
    if ((this.valuesRead += count) > this.limits.values!) throw limitExceeded(this.limits, 'values');
  }

  /** Has `read` read a part of this document from another input. */
  delegate<Other extends Input>(other: Other, read: Read<Other>): unknown {
    const { depth, trail, into, deep, commit, faultsLeft, valuesRead } = this;
    Object.assign(other, { depth, trail, into, deep, commit, faultsLeft, valuesRead });
    this.into = undefined;
    try {
      return read(other);
    } finally {
      this.faultsLeft = other.faultsLeft;
      this.valuesRead = other.valuesRead;
      this.commit = other.commit;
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
    return this.lookingAhead && this.depth <= CONTAINERS_PER_LEVEL * Math.max(this.limits.depth, defaultLimits.depth);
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
    this.claim?.(collection, undefined);
    return collection;
  }
}

/** To this depth, each container is compared with its ancestors. Doing that at every depth would take quadratic time. */
const NEAR = 16;

/** A document being written. A format extends it with its buffer. */
export abstract class Output extends Session {
  declare private readonly ancestors: unknown[];
  /** @internal The number of ids given out. */
  declare ids: number;
  /** @internal The outermost computed member that is being written. */
  declare computed: { ended: boolean } | undefined;

  constructor(call: Call) {
    super(call);
    // Not `[]`, for the reason given at `newList`: a stream makes an output for each item.
    this.ancestors = NO_ITEMS.slice();
    this.ids = 0;
    this.computed = undefined;
  }

  /** Counts a level of nesting and refuses a cycle. Core does it for objects; a format does it within `t.dynamic`. */
  enter(container: object, view?: unknown): void {
    const { ancestors, depth } = this;
    const end = depth * 2;
    // A cycle comes round again, so further down it is enough to look for one now and then.
    const looks = depth < NEAR || depth % (2 * NEAR) === 0 || depth >= this.limits.depth;
    for (let i = looks ? 0 : end; i < end; i += 2) {
      if (ancestors[i] === container && ancestors[i + 1] === view) {
        throw new PolywireError('cycle', 'The value contains itself. To store a cycle, turn references on');
      }
    }
    this.countLevel();
    ancestors[end] = container;
    ancestors[end + 1] = view;
  }
}
