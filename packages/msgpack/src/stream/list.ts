import {
  cannotStream,
  type Layout,
  type ListPath,
  type ListWire,
  type Member,
  memberTable,
  type PieceReader,
  type Scan,
  type Tape,
} from '@polywire/core/adapter';
import { isKeyed, keyOf } from '../mapping/keys.js';
import { tagStyleOf } from '../mapping/tags.js';
import type { MsgpackOptions } from '../options.js';
import { readerOf } from '../read/values.js';
import { FAMILIES, FIXARRAY } from '../syntax/codes.js';
import { MsgpackInput } from '../syntax/input.js';
import { MsgpackOutput } from '../syntax/output.js';
import { writerOf } from '../write/values.js';
import { passHeader, passItem, passValues } from './scan.js';

/** Steps into a container, up to one of its values. False where that is not there. */
type Step = (tape: Tape<Uint8Array>) => Scan<boolean>;

const MOST_ITEMS = 0xffff_ffff;

/** An array inside one document. Its place is the offset of its header. */
export function listWire({ steps, renewing }: ListPath, { compression }: MsgpackOptions): ListWire<Uint8Array, number> {
  if (compression) {
    throw cannotStream(
      `LZ4 compresses a whole document. With framing: 'concatenated', each item is compressed by itself`,
    );
  }
  const way = steps.flatMap(({ layout, member }) => stepsInto(layout, member));
  const item: PieceReader<Uint8Array> = {
    input: (bytes, call) => new MsgpackInput(bytes, call),
    read: renewing(({ list }) => readerOf(list.item)),
  };
  const write = renewing(({ list }) => writerOf(list.item));

  return {
    needs: 'count',
    *split(tape) {
      for (const step of way) if (!(yield* step(tape))) return undefined;
      tape.keep();
      const count = yield* enter(tape, 'array');
      if (count === undefined) return undefined;
      const header = tape.cut();
      tape.keep(header, Uint8Array.of(FIXARRAY));
      tape.inList = true;
      while (tape.count < count) yield* passItem(tape, item);
      return header.offset;
    },
    resume: ({ document, start, end, place }, call) => ({
      head({ count }) {
        if (count > MOST_ITEMS) throw cannotStream(`an array holds at most ${MOST_ITEMS} items`);
        const output = new MsgpackOutput(call);
        output.raw(document.subarray(0, place));
        output.arrayHeader(count);
        output.raw(document.subarray(start, end));
        return output.finish();
      },
      output: () => new MsgpackOutput(call),
      write: (output: MsgpackOutput, value) => write(output, value),
      finish: (output: MsgpackOutput) => output.finish(),
    }),
  };
}

function stepsInto(layout: Layout, member: Member): Step[] {
  const style = tagStyleOf(layout);
  if (style === 'wrapper' || style === 'typeless') {
    throw cannotStream(`${layout.type.name}, which contains it, has a ${style} tag`);
  }
  const step = isKeyed(layout) ? byPosition(keyOf(member)!) : byName(layout, member);
  return style === 'pair' ? [byPosition(1), step] : [step];
}

function byPosition(position: number): Step {
  return function* (tape) {
    if (((yield* enter(tape, 'array')) ?? 0) <= position) return false;
    yield* passValues(tape, position);
    return true;
  };
}

function byName(layout: Layout, { index }: Member): Step {
  const indexOf = memberTable(layout);
  return function* (tape) {
    for (let left = (yield* enter(tape, 'map')) ?? 0; left > 0; left--) {
      tape.keep();
      yield* passValues(tape, 1);
      const key = tape.cut();
      tape.keep(key);
      const name = nameIn(new MsgpackInput(key.data, tape.call));
      if (name === undefined) break;
      if (indexOf(name) === index) return true;
      yield* passValues(tape, 1);
    }
    return false;
  };
}

function nameIn(input: MsgpackInput): string | undefined {
  try {
    return input.string('a name');
  } catch {
    return undefined;
  }
}

/** Passes the header of such a container, if one comes next, and returns its length. */
function* enter(tape: Tape<Uint8Array>, family: 'array' | 'map'): Scan<number | undefined> {
  const code = yield* tape.peek();
  return FAMILIES[code] === family ? yield* passHeader(tape, code) : undefined;
}
