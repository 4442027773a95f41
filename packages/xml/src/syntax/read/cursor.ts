import type { Position } from '@polywire/core';
import type { XmlName } from '../names.js';

export interface XmlAttribute extends XmlName {
  readonly value: string;
}

/** An attribute or a namespace declaration as the tag spells it. */
export interface RawAttribute {
  readonly name: string;
  readonly value: string;
}

/** One element out of a document. */
export interface Fragment {
  readonly markup: string;
  /** The default namespace around it, as `''`, and the prefixes from outside that its markup mentions. */
  readonly inherited: readonly (readonly [prefix: string, namespace: string])[];
}

/** A start tag to come back to. Only the cursor that made it can use it. */
export interface Mark {
  readonly depth: number;
  readonly tagStart: number;
}

/**
 * Pulls one document, element by element. The cursor is always inside one open element, at first the document itself.
 * `nextChild` enters an element; `text`, `skip`, `capture` or a `nextChild` that returns false leaves it.
 * A cursor that has thrown cannot go on.
 */
export interface XmlCursor {
  /** The name in the start tag read last. It is the very object given to `nextChild` if that was the name. */
  readonly name: XmlName;
  /** The attributes of the start tag read last, without namespace declarations. The array is never reused. */
  readonly attributes: readonly XmlAttribute[];
  /** The name in the start tag read last, with its prefix. */
  readonly rawName: string;
  /** The attributes of the start tag read last, with their prefixes and with the namespace declarations. */
  readonly rawAttributes: readonly RawAttribute[] | undefined;
  /** Whether `xml:space="preserve"` holds in the open element. */
  readonly preservesSpace: boolean;
  /** The number of open elements. */
  readonly depth: number;

  /**
   * Enters the next child, or leaves the open element and returns false. Text on the way must be blank.
   * `expected` is a guess, with a valid local name: a right one saves all allocation, a wrong one does no harm.
   */
  nextChild(expected?: XmlName): boolean;
  /**
   * Holds a collection to `limits.items`. Call it in each child, with the number of those before it. With `amongOthers`,
   * its siblings need not be items.
   */
  checkCount(count: number, amongOthers?: boolean): void;
  /** The value of one of `attributes`. */
  attribute(name: XmlName): string | undefined;
  /** Resolves a value such as `q1:Circle` in the open element. For text, read it with `characters`. */
  resolve(qualifiedName: string): XmlName;
  /** The prefixes in scope in the open element; `''` is the default namespace. */
  namespaces(): [prefix: string, namespace: string][];
  namespaceOf(prefix: string): string | undefined;

  /** Leaves the open element and gives its text. A child element is an error. */
  text(): string;
  /** The text up to the next start or end tag, CDATA included. Alternate with `nextChild` to walk mixed content. */
  characters(): string;
  /** Leaves the open element. What is passed over is still checked; if `untyped`, also against `limits.depth`. */
  skip(untyped?: boolean): void;
  /** Leaves the open element and gives all its markup. */
  capture(): Fragment;

  /** The start tag of the open element. The mark is good until that element's parent is left. */
  mark(): Mark;
  /** Goes back to just after a marked start tag. */
  reset(mark: Mark): void;
  /** Where the start tag read last begins; after `nextChild` gave false, the end tag. Scans the text: for errors. */
  position(): Position;
  /** Once the root is left, checks that only white space, comments and processing instructions follow. */
  finish(): void;
}
