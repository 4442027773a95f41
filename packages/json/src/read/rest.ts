import { END, entryReader, type LayoutReader, UNKNOWN } from '@polywire/core/adapter';
import type { RestMember } from '../mapping/rest.js';
import type { JsonInput } from '../syntax/input.js';
import type { Reader } from './scalars.js';

interface State {
  readonly start: number;
  readonly entries: Map<unknown, unknown>;
}

/** Collects the members that `reader` does not know, and gives them to `rest` as if that came last. */
export function withRest(
  reader: LayoutReader<JsonInput, number>,
  rest: RestMember,
  readValue: Reader,
): LayoutReader<JsonInput, State> {
  const add = entryReader(rest.node, readValue);
  return {
    ...reader,
    // None of them asks for the state.
    members: (reader as LayoutReader<JsonInput>).members.with(rest.index, { read: takeRest }),
    // A look ahead skips each member, but these entries have been read already.
    skip: (input) => void (takeRest(input) ?? reader.skip(input)),
    // This matters only to the choice of a type by its members.
    unknownMembers: 'keep',
    open: (input) => ({ start: reader.open(input), entries: new Map() }),
    next(input, { start, entries }, previous, count) {
      if (previous === rest.index) return END;
      for (;;) {
        const index = reader.next(input, start, previous, count);
        if (index === END) break;
        if (index !== UNKNOWN && index !== rest.index) return index;
        // To count the rest among this type's members would let it win every such choice.
        if (input.lookingAhead) return UNKNOWN;
        add(input, entries, index === UNKNOWN ? input.name : rest.name);
      }
      input.rest = entries;
      return rest.index;
    },
  };
}

function takeRest(input: JsonInput): unknown {
  const { rest } = input;
  input.rest = undefined;
  return rest;
}
