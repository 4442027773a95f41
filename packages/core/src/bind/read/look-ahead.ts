import type { Input } from '../../call/session.js';
import type { Shape } from '../../choice/untagged.js';
import { within } from '../../errors/path.js';
import type { Member } from '../../plan/nodes.js';
import { decoderOf } from '../../plan/stored.js';
import { END, type LayoutReader } from '../contract.js';

/** Walks an object's members and goes back to its start. `visit` consumes each value, and ends the walk with `true`. */
function lookAhead<I extends Input>(input: I, finder: LayoutReader<I>, visit: (index: number) => boolean): void {
  const { valuesRead } = input.coreState;
  const start = input.mark();
  input.passOver(() => {
    const state = finder.open(input);
    for (let previous = -1, count = 0, index; (index = finder.next(input, state, previous, count++)) !== END;) {
      if (visit(index)) break;
      if (index >= 0) previous = index;
    }
  });
  input.reset(start);
  input.coreState.valuesRead = valuesRead;
}

/** The values of some scalar members of the object ahead; `undefined` for each that it lacks. */
export function peekMembers<I extends Input>(input: I, finder: LayoutReader<I>, members: readonly Member[]): unknown[] {
  const values = members.map((): unknown => undefined);
  lookAhead(input, finder, (index) => {
    const wanted = members.findIndex((member) => member.index === index);
    if (wanted < 0) {
      finder.skip(input);
      return false;
    }
    const { name, node } = members[wanted]!;
    try {
      values[wanted] = decoderOf(node)(finder.members[index]!.read(input, undefined), input);
    } catch (error) {
      throw within(error, name);
    }
    return !values.includes(undefined);
  });
  return values;
}

/** Which of a layout's members the object ahead has, and how many others. */
export function peekShape<I extends Input>(input: I, finder: LayoutReader<I>): Shape {
  const shape = { present: new Set<number>(), unknown: 0 };
  lookAhead(input, finder, (index) => {
    if (index < 0) shape.unknown++;
    else shape.present.add(index);
    finder.skip(input);
    return false;
  });
  return shape;
}
