import { type Call, invalidValue, isWellFormed, Output, quote, type Write } from '@polywire/core/adapter';
import protobufjs from 'protobufjs/minimal.js';
import { type Form, MESSAGE } from '../scalars/form.js';
import { MARK } from '../shape/numbers.js';
import { DELIMITED, GROUP, GROUP_END, MARKED, tagOf, VARINT } from './types.js';

/** The `Writer` takes no bigint, but any object with these halves. */
const long = { low: 0, high: 0, unsigned: false };
const halves = new DataView(new ArrayBuffer(8));

/** The writer of the last finished call, kept so that its buffer need not grow again. */
let spare: protobufjs.Writer | undefined;
const LARGEST_SPARE = 2 ** 21;

export class ProtobufOutput extends Output {
  readonly writer: protobufjs.Writer = spare ?? protobufjs.Writer.create();
  /** For each open object that has oneofs: the member that is set in each. */
  oneofs: Map<string, string>[] | undefined;

  constructor(call: Call) {
    super(call);
    spare = undefined;
  }

  tag(tag: number): void {
    const { writer } = this;
    if (tag < 128 && writer.pos < writer.buf.length) writer.buf[writer.pos++] = tag;
    else writer.uint32(tag);
  }

  string(value: string): void {
    const { writer } = this;
    const start = writer.pos;
    const isAscii = writer.string(value).pos === start + 1 + value.length;
    // The Writer turns a lone surrogate into U+FFFD or into bytes that are not UTF-8.
    if (!isAscii && !isWellFormed(value)) {
      throw invalidValue('a string that UTF-8 can hold', `a lone surrogate in ${quote(value)}`);
    }
  }

  /** States something about a field of the current message, or, with the number 0, about the message. */
  mark(number: number, statement: number, operand = 1): void {
    const writer = this.writer.uint32(tagOf(MARK, DELIMITED)).fork();
    if (number !== 0) writer.uint32(tagOf(1, VARINT)).uint32(number);
    writer
      .uint32(tagOf(statement - MARKED, VARINT))
      .uint32(operand)
      .ldelim();
  }

  finish(): Uint8Array {
    const { writer } = this;
    const bytes = new Uint8Array(writer.finish(true));
    if (writer.buf.length <= LARGEST_SPARE) spare = writer.reset();
    return bytes;
  }
}

/** The value in the form that the `Writer` takes. Valid until the next call. */
export function longOf(value: bigint): protobufjs.Long {
  halves.setBigInt64(0, value);
  long.high = halves.getInt32(0);
  long.low = halves.getInt32(4);
  return long;
}

/** How a message begins and ends as a field. */
export interface Frame {
  begin(output: ProtobufOutput): void;
  end(output: ProtobufOutput): void;
}

export function frameOf(number: number, group: boolean): Frame {
  const tag = tagOf(number, group ? GROUP : DELIMITED);
  const endTag = tagOf(number, GROUP_END);
  return group
    ? { begin: ({ writer }) => void writer.uint32(tag), end: ({ writer }) => void writer.uint32(endTag) }
    : { begin: ({ writer }) => void writer.uint32(tag).fork(), end: ({ writer }) => void writer.ldelim() };
}

/** Writes one occurrence of a field. */
export function tagged(
  number: number,
  { wireType, write }: Pick<Form, 'wireType' | 'write'>,
  group = false,
): Write<ProtobufOutput> {
  if (wireType !== MESSAGE) {
    const tag = tagOf(number, wireType);
    return (output, value) => {
      output.tag(tag);
      write(output, value);
    };
  }
  if (group) {
    const { begin, end } = frameOf(number, group);
    return (output, value) => {
      begin(output);
      write(output, value);
      end(output);
    };
  }
  const tag = tagOf(number, DELIMITED);
  return (output, value) => {
    output.tag(tag);
    output.writer.fork();
    write(output, value);
    output.writer.ldelim();
  };
}
