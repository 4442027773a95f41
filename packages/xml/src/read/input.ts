import type { Position } from '@polywire/core';
import { type Call, Input, type Read } from '@polywire/core/adapter';
import type { Notes } from '../details/notes.js';
import type { Mark, ReadOptions, XmlAttribute, XmlCursor } from '../syntax/index.js';

/** Reads the element that the cursor has just entered, and leaves it. */
export type Reader = Read<XmlInput>;

export class XmlInput extends Input {
  /** The current member, where it is no element: an attribute or a run of text. */
  inline: XmlAttribute | string | undefined = undefined;
  /** The current member is unknown for good, and not only to a look ahead. */
  unknown = false;
  /** Of the nearest object that has details. */
  notes: Notes | undefined = undefined;
  /** The `xsi:type` of the object that is read next names a type made from its simple one, so its attributes are details. */
  hasSimpleType = false;
  /** The values with an id whose identity core does not keep, such as DataContractSerializer's shared strings. */
  shared: Map<string, unknown> | undefined = undefined;

  constructor(
    call: Call,
    readonly cursor: XmlCursor,
    readonly readOptions: ReadOptions,
  ) {
    super(call);
  }

  mark(): Mark {
    return this.cursor.mark();
  }

  reset(mark: Mark): void {
    this.cursor.reset(mark);
  }

  position(): Position {
    return this.cursor.position();
  }
}
