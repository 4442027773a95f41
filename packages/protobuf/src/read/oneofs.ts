import type { LayoutReader } from '@polywire/core/adapter';
import type { LevelMessage } from '../mapping/shapes.js';
import type { ProtobufInput } from '../syntax/input.js';
import type { Fits } from './strays.js';

interface Oneof {
  /** Its place among those of the object. */
  readonly index: number;
  /** Its field numbers, each with its test for strays, which choose nothing. */
  readonly fields: ReadonlyMap<number, Fits>;
}

interface State {
  readonly innermost: number;
  /** For each oneof, the offset from which its fields count, or `UNMET`. */
  readonly starts: number[];
}

const UNMET = -1;

/** Passes over each member of a oneof that another one follows. */
export function withOneofs(
  reader: LayoutReader<ProtobufInput, number>,
  chain: readonly LevelMessage[],
  fits: readonly Fits[] | undefined,
): LayoutReader<ProtobufInput> {
  const oneofs = reader.members.map((): Oneof | undefined => undefined);
  const noStarts: number[] = [];
  for (const { members } of chain) {
    for (const name of new Set(members.flatMap(({ oneof }) => oneof ?? []))) {
      const rivals = members.filter(({ oneof }) => oneof === name);
      const fields = new Map(rivals.map(({ member, field }) => [field.number, fits?.[member.index] ?? (() => true)]));
      const oneof = { index: noStarts.push(UNMET) - 1, fields };
      for (const { member } of rivals) oneofs[member.index] = oneof;
    }
  }
  if (noStarts.length === 0) return reader as LayoutReader<ProtobufInput>;

  const choosing: LayoutReader<ProtobufInput, State> = {
    ...reader,
    members: reader.members.map(({ absent, ...member }) => ({
      ...member,
      absent: absent && ((input, state) => absent(input, state.innermost)),
    })),
    open: (input) => ({ innermost: reader.open(input), starts: noStarts.slice() }),
    next(input, { innermost, starts }, previous, count) {
      for (; ; input.skip()) {
        const index = reader.next(input, innermost, previous, count);
        const oneof = index < 0 ? undefined : oneofs[index];
        if (oneof === undefined) return index;
        if (starts[oneof.index] === UNMET) starts[oneof.index] = lastChoice(input, oneof);
        if (input.fieldStart >= starts[oneof.index]!) return index;
      }
    },
  };
  return choosing as LayoutReader<ProtobufInput>;
}

/** Where the oneof changes its member for the last time, from the current field on. */
function lastChoice(input: ProtobufInput, { fields }: Oneof): number {
  const current = input.mark(input.fieldStart);
  let chosen = input.number;
  let start = input.fieldStart;
  for (let number; input.skip(), (number = input.nextField()) !== 0;) {
    if (number !== chosen && fields.get(number)?.(input)) [chosen, start] = [number, input.fieldStart];
  }
  input.reset(current);
  input.nextField();
  return start;
}
