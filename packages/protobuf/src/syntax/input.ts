import type { PolywireError, Position } from '@polywire/core';
import { type Call, limitExceeded, type Plan, type Read, unknownPart, wrongType } from '@polywire/core/adapter';
import { SENTINEL } from '../mapping/numbers.js';
import { Cursor, malformed } from './cursor.js';
import type { Source } from './source.js';
import {
  DELIMITED,
  describeWireType,
  FIXED32,
  FIXED64,
  GROUP,
  GROUP_END,
  holdsMessage,
  startsField,
  SENTINEL_TYPES,
  NULL,
  REFERENCE,
  VARINT,
} from './types.js';

/**
 * A stretch of fields. A message that occurs several times is a chain of them, so merging copies nothing. In an
 * object, the chain goes on from the innermost level of inheritance to the outermost.
 */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly level: number;
  next: Segment | undefined;
}

/** Walking a shorter group again is cheaper than remembering its end. */
const LONG_GROUP = 32;

/** Steps through the fields of nested messages. */
export class ProtobufInput extends Cursor {
  /** The current field. */
  number = 0;
  wireType = VARINT;
  fieldStart = 0;
  /** The index or id that the current sentinel states. */
  operand = 0;
  /** The level of the current segment, and the segments after it. */
  level = 0;
  rest: Segment | undefined;
  /** Where the current field is a stray, the index of the member that has its number. */
  stray = -1;
  /** Where the field starts that has just been presented as a stray, and now goes to its member. */
  sifted = -1;
  /** Where the field that `open` stepped into ends, after any end tag. */
  private after = 0;
  private groupEnds: Map<number, number> | undefined;

  constructor(
    source: Source,
    call: Call,
    private readonly plan: Plan,
  ) {
    super(source, call);
  }

  position(): Position {
    return { offset: this.fieldStart };
  }

  /** What is left of the message from `start` on. */
  mark(start = this.at): Segment {
    return { start, end: this.end, level: this.level, next: this.rest };
  }

  reset({ start, end, level, next }: Segment): void {
    this.at = start;
    this.end = end;
    this.level = level;
    this.rest = next;
  }

  /** A second input that stands at `start` in the same message. */
  fork(start: number): ProtobufInput {
    const fork = new ProtobufInput(this.source, this, this.plan);
    fork.reset(this.mark(start));
    return fork;
  }

  /** Steps to the next field of this level and returns its number, or 0 at the end. */
  nextField(): number {
    while (this.at >= this.end) {
      const { rest } = this;
      if (rest === undefined || rest.level !== this.level) return 0;
      this.reset(rest);
    }
    const { data, at } = this;
    const isLong = data[at]! > 127 && at + 1 < this.end;
    const tag = isLong ? data[at]! + ((data[at + 1]! - 1) << 7) : data[at]!;
    if (!startsField(tag) || tag >= (isLong ? 2 ** 14 : 128)) return this.rareField();
    this.fieldStart = at;
    this.at = at + (isLong ? 2 : 1);
    this.wireType = tag & 7;
    return (this.number = tag >> 3);
  }

  /** Whether the object has another field. Goes on to the outer levels to find one. */
  hasField(): boolean {
    while (this.at >= this.end) {
      if (this.rest === undefined) return false;
      this.reset(this.rest);
    }
    return true;
  }

  /** Steps over this tag of one byte, if it comes next and at this level. It leaves `number` and `wireType` stale. */
  takeTag(tag: number, level: number): boolean {
    const { at } = this;
    if (at >= this.end || this.data[at] !== tag || this.level !== level) return false;
    this.fieldStart = at;
    this.at = at + 1;
    return true;
  }

  /** The same for a field whose reader needs those two. */
  takeField(tag: number, level: number): boolean {
    if (!this.takeTag(tag, level)) return false;
    this.number = tag >> 3;
    this.wireType = tag & 7;
    return true;
  }

  /** Refuses a field of another wire type. */
  expect(wireType: number): this {
    if (this.wireType !== wireType) throw this.mismatch(describeWireType(wireType));
    return this;
  }

  mismatch(expected: string): PolywireError {
    return wrongType(`${expected} in field ${this.number}`, describeWireType(this.wireType));
  }

  /** Only groups that the model does not describe count as levels: it may have several for one object. */
  skip(kind?: 'unknown'): void {
    const { wireType } = this;
    if (wireType === DELIMITED) this.take(this.length());
    else if (wireType === VARINT) this.varint();
    else if (wireType === FIXED64) this.take(8);
    else if (wireType === FIXED32) this.take(4);
    else if (wireType === GROUP) this.skipGroup(kind);
  }

  /** Deals with an unknown field in a message that is no object, and so has nowhere to keep it. */
  foreign(owner: string, tolerant = false): void {
    if (!tolerant || (this.plan.options.unknownMembers ?? 'keep') !== 'keep') {
      unknownPart(this, this.plan, `${this.number}`, owner[0]!.toUpperCase() + owner.slice(1));
    }
    this.skip('unknown');
  }

  /** Reads the current field as a message or a group. */
  message(read: Read<ProtobufInput>): unknown {
    const end = this.open();
    return this.within(this.at, end, undefined, this.after, read);
  }

  /** Looks into the current field, a message, and stays before it. */
  peekMessage<T>(read: (input: ProtobufInput) => T): T {
    const { at, number, wireType } = this;
    const found = this.message(read) as T;
    this.at = at;
    this.number = number;
    this.wireType = wireType;
    return found;
  }

  /** Reads the current field and all its later occurrences as one message. */
  mergedMessage(read: Read<ProtobufInput>): unknown {
    const { number, fieldStart, level, rest, end: outerEnd } = this;
    const end = this.open();
    const { at: start, after } = this;
    if (this.surelyLacks(1 << number, after)) return this.within(start, end, undefined, after, read);
    let first: Segment | undefined;
    let last: Segment | undefined;
    this.at = after;
    for (let count = 0, found; (found = this.nextField()) !== 0;) {
      if (found !== number || !holdsMessage(this.wireType)) this.skip();
      else last = last ? (last.next = this.segment(0, count++)) : (first = this.segment(0, count++));
    }
    this.end = outerEnd;
    this.level = level;
    this.rest = rest;
    this.fieldStart = fieldStart;
    return this.within(start, end, first, after, read);
  }

  /**
   * A quick look through the rest of the message, from `start`, for some field numbers: a bit for each, modulo 32. In
   * any doubt it says no, and leaves the question to the careful walk.
   */
  surelyLacks(numbers: number, start: number): boolean {
    const { data, end, rest } = this;
    let at = start;
    while (at < end) {
      let tag = data[at++]!;
      if (tag > 127) tag += (data[at++]! - 1) << 7;
      if (!(tag < 2 ** 14) || ((numbers >> (tag >> 3)) & 1) === 1) return false;
      const wireType = tag & 7;
      if (wireType === VARINT) while (data[at++]! > 127);
      else if (wireType === FIXED64 || wireType === FIXED32) at += wireType === FIXED64 ? 8 : 4;
      else if (wireType !== DELIMITED) return false;
      else {
        let length = data[at++]!;
        if (length > 127) length += (data[at++]! - 1) << 7;
        if (!(length < 2 ** 14)) return false;
        at += length;
      }
    }
    return at === end && rest?.level !== this.level;
  }

  /** Reads a message that does not occur as an empty one. */
  emptyMessage(read: Read<ProtobufInput>): unknown {
    const { at } = this;
    return this.within(at, at, undefined, at, read);
  }

  /** Steps over the current field, a message, and returns its content. `count` is the number of segments before it. */
  segment(level: number, count: number): Segment {
    if (count > this.limits.members) throw limitExceeded(this.limits, 'members');
    const end = this.open();
    const start = this.at;
    this.at = this.after;
    return { start, end, level, next: undefined };
  }

  /** The sentinel that speaks of the message ahead, as its wire type. Sets `operand`. */
  ownSentinel(): number | undefined {
    const start = this.mark();
    let number;
    while ((number = this.nextField()) !== 0 && number !== SENTINEL) this.skip();
    this.reset(start);
    return number === 0 ? undefined : this.wireType;
  }

  private within(
    start: number,
    end: number,
    more: Segment | undefined,
    after: number,
    read: Read<ProtobufInput>,
  ): unknown {
    const { level, rest, fieldStart, end: outerEnd } = this;
    this.at = start;
    this.end = end;
    this.level = 0;
    this.rest = more;
    const value = read(this);
    this.at = after;
    this.end = outerEnd;
    this.level = level;
    this.rest = rest;
    this.fieldStart = fieldStart;
    return value;
  }

  /** Steps to the content of a message or a group, and returns its end. */
  private open(): number {
    return this.wireType === DELIMITED ? (this.after = this.length() + this.at) : this.openGroup();
  }

  private openGroup(): number {
    if (this.wireType !== GROUP) throw this.mismatch('a message');
    const start = this.at;
    const end = this.skipGroup();
    this.after = this.at;
    this.at = start;
    return end;
  }

  /** Returns the offset of the end tag. Ends are remembered, or nested groups would be walked once for each level. */
  private skipGroup(kind?: 'unknown'): number {
    if (kind === undefined && !this.lookingAhead) return this.passOver(() => this.skipGroup());
    const { number } = this;
    const start = this.at;
    this.at = this.groupEnds?.get(start) ?? start;
    this.enter();
    let end = this.at;
    for (; this.tag() !== GROUP_END; end = this.at) this.skip(kind);
    if (this.number !== number) throw malformed(`The group of field ${number} ends as field ${this.number}`);
    this.leave();
    if (end - start > LONG_GROUP) (this.groupEnds ??= new Map()).set(start, end);
    return end;
  }

  /** Reads a tag of any length, and returns its wire type. */
  private tag(): number {
    const tag = this.varint();
    const wireType = tag & 7;
    if (this.high !== 0 || tag >>> 3 === 0) throw malformed('Expected a field number from 1 to 536870911');
    if (wireType > FIXED32) throw malformed(`There is no wire type ${wireType}`);
    this.number = tag >>> 3;
    return (this.wireType = wireType);
  }

  private rareField(): number {
    this.fieldStart = this.at;
    if (this.tag() === GROUP_END) throw malformed(`Field ${this.number} ends a group that has not begun`);
    if (this.number === SENTINEL) this.expect(DELIMITED).message(ProtobufInput.statement);
    return this.number;
  }

  /** Reads a sentinel, and presents it as the field that it speaks of. */
  private static statement(input: ProtobufInput): void {
    let number = SENTINEL;
    let statement = 0;
    while (input.at < input.end) {
      const value = input.tag() === VARINT ? input.signed() : -1;
      if (value < 0 || (input.number === 1 && value === 0)) throw malformed('The null or reference marker is damaged');
      if (input.number === 1) number = value;
      else [statement, input.operand] = [SENTINEL_TYPES + input.number, value];
    }
    if (statement < NULL || statement > REFERENCE)
      throw malformed('The null or reference marker is damaged, or from a newer Polywire');
    input.number = number;
    input.wireType = statement;
  }
}
