import type { LayoutReader } from '@polywire/core/adapter';
import type { LevelMessage } from '../mapping/shapes.js';
import type { ProtobufInput } from '../syntax/input.js';
import type { Fits } from './strays.js';

/** The field numbers of one oneof, each with its test for strays, which choose nothing. */
type Oneof = ReadonlyMap<number, Fits>;

interface State {
  readonly innermost: number;
  /** For each oneof met so far, the offset from which its fields count. */
  readonly starts: Map<Oneof, number>;
}

/** Passes over each member of a oneof that another one follows. */
export function withOneofs(
  reader: LayoutReader<ProtobufInput, number>,
  chain: readonly LevelMessage[],
  fits: readonly Fits[] | undefined,
): LayoutReader<ProtobufInput> {
  const oneofs = new Map<number, Oneof>();
  for (const { members } of chain) {
    for (const [name] of new Map(members.map(({ oneof }) => [oneof, true]))) {
      const rivals = members.filter(({ oneof }) => oneof !== undefined && oneof === name);
      const numbers = new Map(rivals.map(({ member, field }) => [field.number, fits?.[member.index] ?? (() => true)]));
      for (const { member } of rivals) oneofs.set(member.index, numbers);
    }
  }
  if (oneofs.size === 0) return reader as LayoutReader<ProtobufInput>;

  const choosing: LayoutReader<ProtobufInput, State> = {
    ...reader,
    members: reader.members.map(({ absent, ...member }) => ({
      ...member,
      absent: absent && ((input, state) => absent(input, state.innermost)),
    })),
    open: (input) => ({ innermost: reader.open(input), starts: new Map() }),
    next(input, { innermost, starts }, previous, count) {
      for (; ; input.skip()) {
        const index = reader.next(input, innermost, previous, count);
        const oneof = oneofs.get(index);
        if (oneof === undefined) return index;
        if (!starts.has(oneof)) starts.set(oneof, lastChoice(input, oneof));
        if (input.fieldStart >= starts.get(oneof)!) return index;
      }
    },
  };
  return choosing as LayoutReader<ProtobufInput>;
}

/** Where the oneof changes its member for the last time, from the current field on. */
function lastChoice(input: ProtobufInput, oneof: Oneof): number {
  const current = input.mark(input.fieldStart);
  let chosen = input.number;
  let start = input.fieldStart;
  for (let number; input.skip(), (number = input.nextField()) !== 0;) {
    if (number !== chosen && oneof.get(number)?.(input)) [chosen, start] = [number, input.fieldStart];
  }
  input.reset(current);
  input.nextField();
  return start;
}
