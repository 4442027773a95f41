import { type Call, invalidValue, isWellFormed, Output, quote, type Write } from '@polywire/core/adapter';
import protobufjs from 'protobufjs/minimal.js';
import { type Form, MESSAGE } from '../scalars/form.js';
import { SENTINEL } from '../mapping/numbers.js';
import { LateLengths } from './late-lengths.js';
import { DELIMITED, GROUP, GROUP_END, SENTINEL_TYPES, tagOf, VARINT } from './types.js';

/** The `Writer` takes no bigint, but any object with these halves. */
const long = { low: 0, high: 0, unsigned: false };
const halves = new DataView(new ArrayBuffer(8));

/** The writer of the last finished call, kept so that its buffer need not grow again. */
const spare: { writer: protobufjs.Writer | undefined } & Pick<ProtobufOutput, 'view' | 'viewed'> = {
  writer: undefined,
  view: halves,
  viewed: undefined,
};
/** Copied, because the engine may put all arrays from one literal among the old objects, which a stream would fill. */
const NO_STARTS: readonly number[] = [];
const SHORT_STRING = 48;
/** A smaller message is moved at once to make room for its length. */
const LARGE_MESSAGE = 4096;
const LARGEST_SPARE = 2 ** 21;

/** Writes through protobufjs's `Writer`. The commonest small values go straight into its buffer, where that has room. */
export class ProtobufOutput extends Output {
  readonly writer: protobufjs.Writer = spare.writer ?? protobufjs.Writer.create();
  /** A view of `viewed`, which is the writer's buffer until that grows. */
  view: DataView = spare.view;
  viewed: Uint8Array | undefined = spare.viewed;
  /** Where each open frame starts. */
  starts: number[] | undefined;
  private late: LateLengths | undefined;
  /** For each open object that has oneofs: the member that is set in each. */
  oneofs: Map<string, string>[] | undefined;

  constructor(call: Call) {
    super(call);
    spare.writer = undefined;
  }

  tag(tag: number): void {
    const { writer } = this;
    if (tag < 128 && writer.pos < writer.buf.length) writer.buf[writer.pos++] = tag;
    else writer.uint32(tag);
  }

  /** Begins a message, with one byte for its length. Returns where its fields start. */
  begin(tag: number): number {
    const { writer } = this;
    const { buf, pos } = writer;
    if (tag > 127 || pos + 2 > buf.length) return writer.uint32(tag).uint32(0).pos;
    buf[pos] = tag;
    return (writer.pos = pos + 2);
  }

  end(start: number): void {
    const { writer } = this;
    const length = writer.pos - start;
    if (length < 128) writer.buf[start - 1] = length;
    else this.endLong(start);
  }

  double(value: number): void {
    const { writer, view } = this;
    const { pos } = writer;
    if (writer.buf !== this.viewed || pos + 8 > writer.buf.length) return this.doubleInNewView(value);
    view.setFloat64(pos, value, true);
    writer.pos = pos + 8;
  }

  string(value: string): void {
    if (!this.shortString(this.writer.pos, value)) this.anyString(value);
  }

  // Each of these three writes a field whose tag has one byte. It returns false for a zero and for what is unusual.

  varintField(tag: number, value: number): boolean {
    const { writer } = this;
    const { buf } = writer;
    let { pos } = writer;
    if (value <= 0 || pos + 6 > buf.length) return false;
    buf[pos++] = tag;
    for (; value > 127; value >>= 7) buf[pos++] = value | 128;
    buf[pos] = value;
    writer.pos = pos + 1;
    return true;
  }

  doubleField(tag: number, value: number): boolean {
    const { writer } = this;
    const { buf, pos } = writer;
    if (!value || buf !== this.viewed || pos + 9 > buf.length) return false;
    buf[pos] = tag;
    this.view.setFloat64(pos + 1, value, true);
    writer.pos = pos + 9;
    return true;
  }

  stringField(tag: number, value: string): boolean {
    const { buf, pos } = this.writer;
    if (value.length === 0 || !this.shortString(pos + 1, value)) return false;
    buf[pos] = tag;
    return true;
  }

  /** States something about a field of the current message, or, with the number 0, about the message. */
  sentinel(number: number, statement: number, operand = 1): void {
    const writer = this.writer.uint32(tagOf(SENTINEL, DELIMITED)).fork();
    if (number !== 0) writer.uint32(tagOf(1, VARINT)).uint32(number);
    writer
      .uint32(tagOf(statement - SENTINEL_TYPES, VARINT))
      .uint32(operand)
      .ldelim();
  }

  finish(): Uint8Array {
    const { writer } = this;
    const bytes = this.late?.completed(writer.finish(true)) ?? new Uint8Array(writer.finish(true));
    if (writer.buf.length <= LARGEST_SPARE) {
      spare.writer = writer.reset();
      spare.view = this.view;
      spare.viewed = this.viewed;
    }
    return bytes;
  }

  private shortString(at: number, value: string): boolean {
    const { writer } = this;
    const { buf } = writer;
    const { length } = value;
    if (length >= SHORT_STRING || at + length >= buf.length) return false;
    let bits = 0;
    for (let i = 0; i < length; i++) bits |= buf[at + 1 + i] = value.charCodeAt(i);
    if (bits >= 0x80) return false;
    buf[at] = length;
    writer.pos = at + 1 + length;
    return true;
  }

  private anyString(value: string): void {
    const { writer } = this;
    const start = writer.pos;
    const isAscii = writer.string(value).pos === start + 1 + value.length;
    // The Writer turns a lone surrogate into U+FFFD or into bytes that are not UTF-8.
    if (!isAscii && !isWellFormed(value)) {
      throw invalidValue('a string that UTF-8 can encode', `a lone surrogate in ${quote(value)}`);
    }
  }

  private doubleInNewView(value: number): void {
    const { buf } = this.writer.double(value);
    this.viewed = buf;
    this.view = new DataView(buf.buffer, buf.byteOffset, buf.length);
  }

  private endLong(start: number): void {
    const { writer } = this;
    const end = writer.pos;
    if (end - start >= LARGE_MESSAGE) return (this.late ??= new LateLengths()).add(start, end);
    writer.pos = start - 1;
    writer.fork().pos = end;
    writer.ldelim();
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
    : {
        begin: (output) => void (output.starts ??= NO_STARTS.slice()).push(output.begin(tag)),
        end: (output) => output.end(output.starts!.pop()!),
      };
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
    const start = output.begin(tag);
    write(output, value);
    output.end(start);
  };
}
