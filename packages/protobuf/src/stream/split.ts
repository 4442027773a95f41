import type { Call, ListPath, Piece, PieceReader, Scan } from '@polywire/core/adapter';
import { checked } from '../read/fields.js';
import { ValueReaders } from '../read/values.js';
import { MESSAGE } from '../scalars/form.js';
import { SENTINEL } from '../mapping/numbers.js';
import { varintOf } from '../syntax/bytes.js';
import { malformed } from '../syntax/cursor.js';
import { ProtobufInput } from '../syntax/input.js';
import { sourceOf } from '../syntax/source.js';
import { DELIMITED, GROUP, GROUP_END, NULL_ITEM, tagOf } from '../syntax/types.js';
import { type Route, routeOf } from './route.js';
import { type Bytes, passTag, passValue, passVarint } from './scan.js';

/** A length that counts the items among its bytes, and where it stands. */
export interface Length {
  readonly value: number;
  readonly start: number;
  readonly end: number;
}

/** The lengths around something, the innermost first. */
export type Lengths = readonly Length[];

/** Finds the occurrences of a repeated field, which may stand anywhere among the other fields. */
export class Splitter {
  private readonly field: PieceReader<Uint8Array>;
  private readonly packedItem: PieceReader<Uint8Array>;
  /** The wire type of the items, where they can be packed. */
  private readonly packedType: number | undefined;

  constructor(
    path: ListPath,
    private readonly route: Route,
  ) {
    const { node, item, nullSentinels } = route.field;
    const form = new ValueReaders().of(item);
    const read = path.renewing((grown) => checked(new ValueReaders().of(routeOf(grown).field.item)));
    const input = (bytes: Uint8Array, call: Call): ProtobufInput => new ProtobufInput(sourceOf(bytes), call, node.plan);
    this.packedType = form.wireType === MESSAGE || form.wireType === DELIMITED ? undefined : form.wireType;
    this.packedItem = { input, read: (run: ProtobufInput) => ((run.wireType = form.wireType), form.read(run)) };
    this.field = {
      input,
      read(field: ProtobufInput, index) {
        field.nextField();
        if (field.wireType !== NULL_ITEM || !nullSentinels) return read(field);
        if (field.operand === index) return null;
        throw malformed(`The marker for null item ${field.operand} is out of place. Were the fields reordered?`);
      },
    };
  }

  /** Passes the fields of one message: up to its `end`, or in a group its end tag. Returns the lengths around its items. */
  *message(tape: Bytes, level = 0, around: Lengths = [], inGroup = false): Scan<Lengths | undefined> {
    const { outer, field } = this.route;
    const end = around.length > 0 ? around[0]!.end + around[0]!.value : Infinity;
    const holdsList = level === outer.length;
    const wanted = (outer[level] ?? field).number;
    let place = holdsList ? around : undefined;
    while (inGroup || (level === 0 ? tape.at < tape.chunk.length || (yield* tape.fill()) : tape.offset < end)) {
      const { number, wireType } = yield* passTag(tape);
      const isWanted = number === wanted;
      tape.inList = isWanted && holdsList;
      if (inGroup && wireType === GROUP_END) {
        tape.keep(cutWithin(tape, end));
        break;
      } else if (isWanted && !holdsList && wireType === GROUP) {
        tape.keep(cutWithin(tape, end));
        place = (yield* this.message(tape, level + 1, around, true)) ?? place;
      } else if (isWanted && !holdsList && wireType === DELIMITED) {
        // Without its items the message has another length. As a group it needs none.
        const length = yield* passLength(tape, end);
        tape.keep(tape.cut(), Uint8Array.from(varintOf(tagOf(number, GROUP))));
        place = (yield* this.message(tape, level + 1, [length, ...around])) ?? place;
        tape.keep(tape.cut(), Uint8Array.from(varintOf(tagOf(number, GROUP_END))));
      } else if (tape.inList && wireType === DELIMITED && this.packedType !== undefined) {
        place = [yield* this.packedRun(tape, end, this.packedType), ...around];
      } else {
        yield* passValue(tape, wireType);
        const piece = cutWithin(tape, end);
        if (tape.inList || (holdsList && number === SENTINEL && this.isNullItem(tape, piece)))
          tape.item(piece, this.field);
        else tape.keep(piece);
      }
      tape.inList = false;
    }
    return place;
  }

  private *packedRun(tape: Bytes, outerEnd: number, wireType: number): Scan<Length> {
    const length = yield* passLength(tape, outerEnd);
    const header = tape.cut();
    // An empty run says that the list is there.
    if (length.value === 0) tape.keep(header);
    for (const end = length.end + length.value; tape.offset < end;) {
      yield* passValue(tape, wireType);
      tape.item(cutWithin(tape, end), this.packedItem);
    }
    return length;
  }

  private isNullItem({ call }: Bytes, { data }: Piece<Uint8Array>): boolean {
    const { node, number } = this.route.field;
    const input = new ProtobufInput(sourceOf(data), call, node.plan);
    try {
      return input.nextField() === number && input.wireType === NULL_ITEM;
    } catch {
      return false;
    }
  }
}

const CROSSING = 'The field crosses the end of its message';

function* passLength(tape: Bytes, outerEnd: number): Scan<Length> {
  const start = tape.offset;
  const value = yield* passVarint(tape);
  if (tape.offset + value > outerEnd) throw tape.fault(CROSSING);
  return { value, start, end: tape.offset };
}

function cutWithin(tape: Bytes, end: number): Piece<Uint8Array> {
  if (tape.offset > end) throw tape.fault(CROSSING);
  return tape.cut();
}
