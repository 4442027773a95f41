import { type Call, TextOutput, type Write } from '@polywire/core/adapter';
import { type WriteOptions, XmlWriter } from '../syntax/index.js';

export type Writer = Write<XmlOutput>;

export class XmlOutput extends TextOutput {
  readonly writer: XmlWriter;
  /** The ids of collections that have no element of their own to bear one. */
  unwrappedIds: Set<number> | undefined = undefined;
  /** In mixed content: the item before this one was text. */
  afterText = false;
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
