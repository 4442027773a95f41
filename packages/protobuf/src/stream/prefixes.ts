import { type PieceReader, type Plan, type Scan, type SequenceWire, unknownPart } from '@polywire/core/adapter';
import { joined, varintOf } from '../syntax/bytes.js';
import { DELIMITED, describeWireType, tagOf } from '../syntax/types.js';
import { type Bytes, cutOff, passBytes, passTag, passVarint } from './scan.js';

// protobuf-net's `PrefixStyle`s: each message is a document of its own, after its length.

type Codec = PieceReader<Uint8Array>;

/** With a `fieldNumber`, a tag comes before each length. Messages under another number are unknown members. */
export function base128Wire(codec: Codec, plan: Plan, fieldNumber: number | undefined): SequenceWire<Uint8Array> {
  if (fieldNumber === undefined) return prefixed(codec, passVarint, varintOf);
  const tag = varintOf(tagOf(fieldNumber, DELIMITED));
  function* passPrefix(tape: Bytes): Scan<number | undefined> {
    const { number, wireType } = yield* passTag(tape);
    if (wireType !== DELIMITED) throw tape.fault(`Expected a tag and a length, found ${describeWireType(wireType)}`);
    const length = yield* passVarint(tape);
    if (number === fieldNumber) return length;
    yield* passBytes(tape, length);
    tape.check(tape.cut(), {
      input: codec.input,
      read: (input) => unknownPart(input, plan, `${number}`, 'The stream'),
    });
    return undefined;
  }
  return prefixed(codec, passPrefix, (length) => [...tag, ...varintOf(length)]);
}

export function fixed32Wire(codec: Codec, bigEndian: boolean): SequenceWire<Uint8Array> {
  const shifts = bigEndian ? [24, 16, 8, 0] : [0, 8, 16, 24];
  function* passPrefix(tape: Bytes): Scan<number> {
    let length = 0;
    for (const shift of shifts) {
      if (!(yield* tape.fill())) throw cutOff(tape);
      length |= tape.chunk[tape.at++]! << shift;
    }
    return length >>> 0;
  }
  return prefixed(codec, passPrefix, (length) => shifts.map((shift) => (length >>> shift) & 0xff));
}

/** `passPrefix` returns the length of the item, or nothing where it has passed a message that is no item. */
function prefixed(
  codec: Codec,
  passPrefix: (tape: Bytes) => Scan<number | undefined>,
  prefixOf: (length: number) => number[],
): SequenceWire<Uint8Array> {
  return {
    *split(tape) {
      tape.inList = true;
      while (yield* tape.fill()) {
        const length = yield* passPrefix(tape);
        if (length === undefined) continue;
        tape.cut();
        yield* passBytes(tape, length);
        tape.item(tape.cut(), codec);
      }
    },
    frame: (document) => joined([prefixOf(document.length), document]),
  };
}
