import type { Limits } from '../errors/limits.js';
import type { Loss } from '../errors/loss.js';
import type { Override } from '../model/define.js';
import type { Context, UnknownMembers } from '../model/options.js';
import type { Class, TypeLike } from '../model/type.js';

export type Naming = 'camelCase' | 'PascalCase' | 'snake_case' | 'SNAKE_CASE' | 'kebab-case' | 'KEBAB-CASE';

/** The options that every format takes. */
export interface CodecOptions {
  /** Subtypes for this codec, beside those that registered themselves. */
  readonly knownTypes?: readonly TypeLike[];
  /** Allow no subtypes but `knownTypes`. */
  readonly onlyKnownTypes?: boolean;
  /** Write every object as its declared type: only that type's members, and no type tags. */
  readonly asDeclared?: boolean;
  /** Default: `'error'`, or `'fallback'` where there are `fallbackTypes`. `'keep'` also writes the subtype back whole. */
  readonly unknownSubtypes?: 'error' | 'fallback' | 'keep';
  /** Classes that stand in for unknown subtypes of their bases. They need no model. Default: the declared class. */
  readonly fallbackTypes?: readonly Class[];
  /** Default: `'error'`. */
  readonly unknownMembers?: UnknownMembers;
  /** What a missing member without a declared default gets. Default: `'initializer'`, the value that the class gave it. */
  readonly missingMembers?: 'initializer' | 'error';
  /** Leave out every member that equals its declared default. */
  readonly omitDefaults?: boolean;
  /** Keep the identity of shared objects, lists and maps, and allow cycles. */
  readonly references?: boolean;
  /** Derives a member's name in documents from its property name. */
  readonly naming?: Naming | ((key: string) => string);
  /** Read the names of members and enum values in any letter case. */
  readonly ignoreCase?: boolean;
  /** Which of the model's `variants` apply. Default: the name of the dialect, or of a format that has none. */
  readonly variant?: string;
  readonly overrides?: readonly Override[];
  readonly limits?: { readonly [Name in keyof Limits]?: number | undefined };
  readonly allowLoss?: readonly Loss[];
  /**
   * Compile each type with `new Function`, which is faster. Default: on in Node, Deno and Bun where they allow it, and
   * off in browsers, where even trying would be reported as a Content-Security-Policy violation. By default a subtype is
   * compiled once it is in heavy use; `true` compiles all at once.
   */
  readonly generateCode?: boolean;
}

/** The options of one call. */
export interface CallOptions {
  /** Handed to factories, converters, hooks and checks. */
  readonly context?: Context;
  /** Added to the codec's `allowLoss`. */
  readonly allowLoss?: readonly Loss[];
}

export interface DecodeOptions<T> extends CallOptions {
  /** Assign the document's members to this object, and leave its other members as they are. */
  readonly into?: T & object;
  /** With `into`: do the same for the objects within it, in place of replacing them. Collections are always replaced. */
  readonly deep?: boolean;
}
