import { type Call, TextOutput, type Write } from '@polywire/core/adapter';
import type { Writing } from '../details/writing.js';
import { type PreparedName, type WriteOptions, XmlWriter } from '../syntax/index.js';

export type Writer = Write<XmlOutput>;

export class XmlOutput extends TextOutput {
  readonly writer: XmlWriter;
  /** The ids of collections that have no element of their own to bear one. */
  unwrappedIds: Set<number> | undefined = undefined;
  /** In mixed content: the item before this one was text. */
  afterText = false;
  /** The nearest object that has details. */
  writing: Writing | undefined = undefined;
  /** The `xsi:type` of such an object, which waits for the prefixes that its details bind. */
  type: PreparedName | undefined = undefined;
  /** For each open object whose members tell its type: the names of those that the document shows. */
  shown: Set<string>[] | undefined = undefined;
  /** The items so far of a list that becomes one run of text. */
  readonly gathered: unknown[] = [];

  constructor(
    call: Call,
    readonly writeOptions: WriteOptions,
  ) {
    super(call);
    this.writer = new XmlWriter(this, writeOptions);
  }
}
