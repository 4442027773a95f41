import { PolywireError } from '@polywire/core';
import {
  detached,
  END,
  type Hierarchy,
  type Layout,
  type LayoutReader,
  type Member,
  memberTable,
  objectReader,
  UNKNOWN,
  within,
} from '@polywire/core/adapter';
import { CLOSE_OBJECT, LETTER_N, OPEN_OBJECT } from '../syntax/codes.js';
import { copy } from '../syntax/copy.js';
import { checkCount } from '../syntax/skimmer.js';
import { escapeLoneSurrogates, quoted } from '../syntax/strings.js';
import { eachChild, skip } from '../syntax/walk.js';
import { Word } from '../syntax/word.js';
import { described, namesOf, takesNull } from './descriptors.js';
import type { Form, ProtoJsonInput, Reader } from './form.js';

interface State {
  /** The level of inheritance whose object the input is in. */
  level: number;
  /** How many fields have been met, null ones too. */
  count: number;
  /** No field of the current object has been met. */
  first: boolean;
  /** An `Any` holds the message, and its `@type` is still to come. */
  typed: boolean;
  /** The member that is set in each oneof. */
  chosen: Map<string, Member> | undefined;
}

export function messageReader(hierarchy: Hierarchy, formOf: (member: Member) => Form): Reader {
  const read = objectReader(hierarchy, (layout) => fieldsReader(layout, formOf), { alwaysTagged: true });
  if (hierarchy.layouts.length === 1) return (input) => read(input, hierarchy.layouts[0]);
  const root = includesOf(hierarchy);
  return (input) => {
    const start = input.mark();
    const layout = input.peek() === OPEN_OBJECT ? innermost(input, root) : undefined;
    input.reset(start);
    return read(input, layout);
  };
}

/** A subtype is a message in a field of its base, as in the .proto file. */
interface Includes {
  layout?: Layout;
  readonly byName: Map<string, Includes>;
}

function includesOf({ layouts }: Hierarchy): Includes {
  const root: Includes = { byName: new Map() };
  for (const layout of layouts) {
    let base = root;
    for (const names of layout.levels.slice(1).map(namesOf)) {
      const inner = base.byName.get(names[0]) ?? { byName: new Map() };
      for (const name of names) base.byName.set(name, inner);
      base = inner;
    }
    base.layout = layout;
  }
  return root;
}

function innermost(input: ProtoJsonInput, { layout, byName }: Includes): Layout | undefined {
  let included = false;
  eachChild(input, (_, name) => {
    const inner = byName.get(name!);
    if (inner === undefined || input.peek() === LETTER_N) return skip(input);
    if (included) throw new PolywireError('invalid-value', 'The message has a second subtype');
    if (input.peek() !== OPEN_OBJECT) throw input.unexpected('the fields of a subtype');
    included = true;
    layout = innermost(input, inner);
  });
  return layout;
}

function fieldsReader(layout: Layout, formOf: (member: Member) => Form): LayoutReader<ProtoJsonInput, State> {
  const { members, levels, type, hierarchy } = layout;
  const expected = `an object of type ${type.name}`;
  const forms = members.map(formOf);
  const nullIsValue = members.map(({ node }) => takesNull(node));
  const oneofs = members.map((member) => described(member).oneof);
  const tables = levels.map((level) => fieldTable(layout, level.members));
  const includes = levels.map((_, depth) =>
    hierarchy.layouts.flatMap((other) => (other.levels[depth + 1] ? namesOf(other.levels[depth + 1]!) : [])),
  );
  const names = members.map((member) => namesOf(member)[0]);
  const keys = names.map((name) => new Word(`${quoted(name)}:`));
  // The member that followed each one last time is tried first, which needs no string for its name.
  const successors = new Int32Array(members.length + 1).fill(UNKNOWN);
  // The object in which each member last occurred. Core sees a second value, but not a null.
  const lastIn = members.map((): State | undefined => undefined);
  const isNull = (input: ProtoJsonInput): boolean => input.peek() === LETTER_N && input.take('null');

  /** Deals with a field that is no member, unless it is unknown. */
  function takeOther(input: ProtoJsonInput, state: State, name: string): boolean {
    if (name === '@type' && state.typed && state.level === 0) {
      state.typed = false;
      skip(input);
    } else if (!includes[state.level]!.includes(name)) return false;
    else if (!isNull(input)) {
      input.open(OPEN_OBJECT, 'the fields of a subtype');
      if (++state.level === levels.length) throw new PolywireError('unknown-subtype', `${name} is no ${type.name}`);
      state.first = true;
    }
    return true;
  }

  function isSet(input: ProtoJsonInput, state: State, index: number): boolean {
    if (lastIn[index] === state) throw new PolywireError('duplicate-member', 'The field occurs twice');
    lastIn[index] = state;
    if ((!nullIsValue[index] && isNull(input)) || forms[index]!.skipUnknown?.(input)) return false;
    if (oneofs[index] !== undefined) choose(state, oneofs[index], members[index]!);
    return true;
  }

  return {
    members: forms.map(({ read, zero }, i) => ({ name: names[i], read, absent: zero })),
    open(input) {
      input.open(OPEN_OBJECT, expected);
      return { level: 0, count: 0, first: true, typed: input.heldAt === input.token, chosen: undefined };
    },
    next(input, state, previous) {
      for (;;) {
        const more = input.more(CLOSE_OBJECT, state.first);
        state.first = false;
        if (!more) {
          if (state.level-- === 0) return END;
          continue;
        }
        checkCount(input, state.count++);
        const guess = successors[previous + 1]!;
        const isGuessed = guess >= 0 && input.takeWord(keys[guess]!);
        const name = isGuessed ? names[guess]! : (input.name = input.key());
        const index = isGuessed ? guess : tables[state.level]!(name);
        if (levels.length === 1) successors[previous + 1] = index;
        try {
          if (index === UNKNOWN ? !takeOther(input, state, name) : isSet(input, state, index)) return index;
        } catch (error) {
          throw within(error, name);
        }
      }
    },
    unknownName: ({ name }) => name,
    skip,
    // What is kept has no level to go back to.
    ...(levels.length === 1 && { capture: (input) => detached(escapeLoneSurrogates(copy(input))) }),
  };
}

/** Where the JSON name of one field is the name of another in the .proto file, the JSON name wins. */
function fieldTable(layout: Layout, own: readonly Member[]): (name: string) => number {
  const jsonNames = new Set(own.map((member) => namesOf(member)[0]));
  return memberTable(layout, (member) => {
    if (!own.includes(member)) return [];
    const [json, proto] = namesOf(member);
    return [json, ...(jsonNames.has(proto) ? [] : [proto]), ...member.aliases];
  });
}

function choose(state: State, oneof: string, member: Member): void {
  const key = `${state.level} ${oneof}`;
  const rival = (state.chosen ??= new Map()).get(key) ?? member;
  if (rival !== member) throw twoInOneof(oneof, rival.name);
  state.chosen.set(key, member);
}

export function twoInOneof(oneof: string, rival: string): PolywireError {
  const reason = `At most one member of the oneof ${oneof} can be set, but ${rival} is set too`;
  return new PolywireError('invalid-value', reason);
}
