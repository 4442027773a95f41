import { END, type Hierarchy, objectReader, objectWriter, type WriteStep } from '@polywire/core/adapter';
import type { Form, ProtoJsonInput, ProtoJsonOutput } from './form.js';

/** A message whose JSON is not that of its fields. The functions deal in the values of all its members, in order. */
export function wholeMessage(
  hierarchy: Hierarchy,
  read: (input: ProtoJsonInput) => unknown[],
  write: (output: ProtoJsonOutput, values: unknown[]) => void,
): Form {
  // Core still makes and takes apart the objects. Nothing else runs between the steps that share this.
  let values: unknown[] = [];
  const release = (): unknown[] => values.splice(0);

  const readObject = objectReader<ProtoJsonInput, undefined>(hierarchy, ({ members }) => ({
    members: members.map(() => ({ read: () => values.shift() })),
    open: (input) => void (values = read(input)),
    next: (_input, _state, _previous, count) => (count < members.length ? count : END),
    unknownName: () => '',
    skip: () => void values.shift(),
    capture: () => undefined,
  }));
  const writeObject = objectWriter(hierarchy, ({ members }): WriteStep<ProtoJsonOutput>[] => [
    () => void release(),
    ...members.map((member) => ({
      member,
      write: (_: unknown, value: unknown) => void (values[member.index] = value),
    })),
    (output: ProtoJsonOutput) => write(output, release()),
  ]);
  return { read: (input) => readObject(input), write: (output, value) => writeObject(output, value) };
}
