import type { Kept } from '../call/kept.js';
import type { Read, Write } from '../call/session.js';
import type { Member } from '../plan/nodes.js';

/** Return this from `LayoutReader.next` when the object has no more members. */
export const END = -1;
/** Return this from `LayoutReader.next` for a member that is not in the layout. */
export const UNKNOWN = -2;

/** How a format finds the members of one layout. Core runs the loop, calling these without `this`, and builds the object. */
export interface LayoutReader<I, State = unknown> {
  /** Steps into the object. The result is handed to `next` and `absent`: a member count, an end offset. */
  open(input: I): State;
  /**
   * Steps to the next member's value and returns its index, or `UNKNOWN`, or steps out and returns `END`. `previous` is
   * the last known index, -1 at first; `count` is the number of members so far.
   */
  next(input: I, state: State, previous: number, count: number): number;
  /** `open` returns a count, and where that is the layout's own, the members follow in order with no need for `next`. */
  readonly positional?: boolean;
  /**
   * Members in their usual order, each at most once. Core tries these after `open`, and leaves the rest to `next`. It is
   * not used together with `positional` or `properties`.
   */
  readonly expected?: readonly ExpectedMember<I>[] | undefined;
  /** For a document of JavaScript objects: lets generated code read their properties by name, which is much faster. */
  readonly properties?: PropertyWalk<I>;
  /** One for each of the layout's members. */
  readonly members: readonly MemberReader<I, State>[];
  /** The format's own default for this layout, where neither the model nor the codec has one. */
  readonly unknownMembers?: 'ignore' | 'keep' | undefined;
  /** Names that affect how an object is decoded, such as `$ref`. As unknown members they are always an error. */
  readonly metadata?: readonly string[] | undefined;
  /** The name of the unknown member that `next` stopped at. */
  unknownName(input: I): string;
  /** Steps over the current member's value. */
  skip(input: I): void;
  /** Moves to just after the first `count` members, the last of which failed. Needed to report all errors. */
  recover?(input: I, state: unknown, count: number): void;
  /** Skips the value, and returns what the format needs to write it back. Needed for `unknownMembers: 'keep'`. */
  capture?(input: I, previous: number): unknown;
}

/** A short cut to a member, which spares the calls of `next` and the member's `read`. */
export interface ExpectedMember<I> {
  readonly index: number;
  /** Does what those two would if the member comes next in its usual form. Otherwise it returns `undefined`. */
  readonly read: Read<I>;
}

/** Core takes an object's own properties in order, and leaves the rest to `next` from the first that it does not know. */
export interface PropertyWalk<I> {
  /** Without a result, all is left to `next`. */
  objectOf(state: unknown): object | undefined;
  /** Does what `next` would for the next property, whose value and name these are. */
  visit(input: I, state: unknown, value: unknown, name: string): void;
  /** Does what `next` would at the end of the object. */
  close?(input: I, state: unknown): void;
  /** The name of a property that is visited but not read, such as the discriminator. */
  readonly skipped?: string | undefined;
}

/** How a format reads the value of one member. */
export type MemberReader<I, State = unknown> = (SingleMember<I> | RepeatedMember<I>) & {
  /** For paths, where the format stores the member under another name than the model's. */
  readonly name?: string | undefined;
  /**
   * The stored value that a missing member stands for in this format, such as protobuf's zero; `undefined` for none.
   * Not asked for a member that is optional, required or has a default.
   */
  readonly absent?: ((input: I, state: State) => unknown) | undefined;
};

interface SingleMember<I> {
  readonly repeats?: false;
  readonly read: Read<I>;
}

/** A member that may occur many times: each occurrence adds to, or replaces, what came before. */
interface RepeatedMember<I> {
  readonly repeats: true;
  read(input: I, sofar: unknown): unknown;
  finish?(input: I, value: unknown): unknown;
}

/** One step in writing an object. A format lists the steps in document order. */
export type WriteStep<O> = MemberWriter<O> | KeptWriter<O> | ((output: O, kept: Kept | undefined) => void);

/** A step that runs only if the object has preserved unknown content. */
export interface KeptWriter<O> {
  readonly writeKept: (output: O, kept: Kept) => void;
}

/** The step that writes one member. */
export interface MemberWriter<O> {
  readonly member: Member;
  /** For paths, where the format stores the member under another name than the model's. */
  readonly name?: string | undefined;
  readonly write: Write<O>;
  /** Runs instead of `write` when the member is left out. */
  readonly omit?: ((output: O) => void) | undefined;
  /** Whether to omit the member when it equals its default, if the format decides that instead of the model. */
  readonly omitDefault?: boolean | undefined;
}
