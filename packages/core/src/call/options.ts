import type { Limits } from '../errors/limits.js';
import type { Loss } from '../errors/loss.js';
import type { Override } from '../model/define.js';
import type { Context, UnknownMembers } from '../model/options.js';
import type { Class, TypeLike } from '../model/type.js';

/** A policy that derives names in documents from property names. */
export type Naming = 'camelCase' | 'PascalCase' | 'snake_case' | 'SNAKE_CASE' | 'kebab-case' | 'KEBAB-CASE';

/** The options that every format accepts. */
export interface CodecOptions {
  /** More subtypes for this codec, in addition to those that registered themselves. */
  readonly knownTypes?: readonly TypeLike[];
  /** Allow only the subtypes in `knownTypes`. */
  readonly onlyKnownTypes?: boolean;
  /** Write every object as its declared type, with only that type's properties and no tag. */
  readonly asDeclared?: boolean;
  /**
   * What to do with an unknown tag. `'keep'` preserves the object so that it can be written back. Default: `'error'`,
   * or `'fallback'` if there are `fallbackTypes`.
   */
  readonly unknownSubtypes?: 'error' | 'fallback' | 'keep';
  /** The classes to create for unknown subtypes of their bases. They need no model. Default: the declared class. */
  readonly fallbackTypes?: readonly Class[];
  /** What to do with a property that the model does not declare. Default: `'error'`. */
  readonly unknownMembers?: UnknownMembers;
  /** What to do with a missing property that has no `default`. Default: keep the class's `'initializer'`. */
  readonly missingMembers?: 'initializer' | 'error';
  /** Leave out every property that equals its `default`. */
  readonly omitDefaults?: boolean;
  /** Preserve the identity of shared objects, lists and maps, and allow cycles. */
  readonly references?: boolean;
  /** Derives names in documents from property names. A field's own `name` overrides it. */
  readonly naming?: Naming | ((key: string) => string);
  /** Accept the names of properties and enum values in any letter case. */
  readonly ignoreCase?: boolean;
  /** Which of the model's `variants` to use. Default: the dialect's name, or the format's if it has no dialects. */
  readonly variant?: string;
  /** Changes to the model for this codec only. Create each with `override`. */
  readonly overrides?: readonly Override[];
  /** Replaces some of the `defaultLimits`. */
  readonly limits?: { readonly [Name in keyof Limits]?: number | undefined };
  /** The changes to values, such as rounding, to accept instead of throwing `data-loss`. */
  readonly allowLoss?: readonly Loss[];
  /**
   * Compile each type with `new Function`, which is faster. Default: on in Node, Deno and Bun where they allow it, and
   * off in browsers, where even trying would be reported as a Content-Security-Policy violation. By default a subtype is
   * compiled once it is in heavy use; `true` compiles all at once.
   */
  readonly generateCode?: boolean;
}

/** The options of one `encode` or `decode` call. */
export interface CallOptions {
  /** Passed to your factories, converters, hooks and checks. */
  readonly context?: Context;
  /** Added to the codec's `allowLoss`. */
  readonly allowLoss?: readonly Loss[];
}

/** The options of one `decode` call. */
export interface DecodeOptions<T> extends CallOptions {
  /** Assign the document's properties to this object, and leave its other properties unchanged. */
  readonly into?: T & object;
  /** With `into`, also merge nested objects instead of replacing them. Collections are always replaced. */
  readonly deep?: boolean;
}
