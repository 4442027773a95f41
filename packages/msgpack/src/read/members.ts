import { PolywireError } from '@polywire/core';
import {
  END,
  type Layout,
  type LayoutReader,
  type MemberReader,
  memberTable,
  type Node,
  type Read,
  UNKNOWN,
} from '@polywire/core/adapter';
import { isKeyed, isOpaque, type KeptValue, placeholderOf, slotsOf } from '../mapping/keys.js';
import { entryNameOf } from '../mapping/tags.js';
import { REFERENCE_KEYS } from '../mapping/references.js';
import type { MsgpackInput } from '../syntax/input.js';
import { Literal } from '../syntax/literal.js';
import { capture, skip } from '../syntax/skip.js';

export type Reader = Read<MsgpackInput>;
type Walk<State = unknown> = Pick<LayoutReader<MsgpackInput, State>, 'open' | 'next' | 'positional'>;

/** How the members of one layout are found in a map or an array. */
export function layoutReader(layout: Layout, readerOf: (node: Node) => Reader): LayoutReader<MsgpackInput> {
  const members = layout.members.map(({ node }): MemberReader<MsgpackInput> => ({ read: readerOf(node) }));
  const opaque = isOpaque(layout);
  return {
    ...(opaque ? inOnePiece(layout) : walkOf(layout)),
    members,
    metadata: ['$ref', '$value'],
    unknownName: (input) => String(input.unknownKey),
    skip,
    capture: (input): KeptValue =>
      opaque ? { bytes: capture(input) } : { key: input.unknownKey, bytes: capture(input) },
  };
}

function expectedObject({ type }: Layout, container: string): string {
  return `an object of type ${type.name}, as ${container}`;
}

function walkOf(layout: Layout): Walk {
  if (!isKeyed(layout)) return byName(layout);
  // To deduce a type from a map's members, core shows the map to every layout.
  return layout.hierarchy.discriminator.by === 'shape' ? either(byName(layout), byKey(layout)) : byKey(layout);
}

function byName(layout: Layout): Walk<{ left: number; tagged: boolean }> {
  const { members, hierarchy, references, type } = layout;
  const entryName = entryNameOf(hierarchy);
  for (const name of members.flatMap((member) => [member.name, ...member.aliases])) {
    if (name === entryName || (references && REFERENCE_KEYS.includes(name))) {
      hierarchy.plan.fault(`${type.name}: the member ${name} has the same name as the discriminator`);
    }
  }
  const indexOf = memberTable(layout);
  const names = members.map(({ name }) => Literal.string(name));
  const expected = expectedObject(layout, 'a map');
  return {
    open: (input) => ({ left: input.mapLength(expected, layout.members.length), tagged: false }),
    next(input, map, previous) {
      while (map.left-- > 0) {
        if (previous + 1 < names.length && names[previous + 1]!.takeFrom(input)) return previous + 1;
        const name = input.string('the name of a member');
        if (name !== entryName) return indexOf((input.unknownKey = name));
        if (map.tagged) throw new PolywireError('duplicate-member', `The object has the tag ${name} twice`);
        map.tagged = true;
        skip(input);
      }
      return END;
    },
  };
}

function byKey(layout: Layout): Walk {
  const slots = slotsOf(layout);
  const indexes = slots.map((member) => member?.index ?? UNKNOWN);
  const placeholders = slots.map((member) => member && placeholderOf(member));
  const expected = expectedObject(layout, 'an array');
  const unknownAt = (input: MsgpackInput, key: number): number => {
    input.unknownKey = key;
    input.start = input.at;
    return UNKNOWN;
  };

  if (slots.every((member, key) => member !== undefined && placeholders[key] === undefined)) {
    // Nothing is ever passed over, so core's count of members is the position.
    return {
      positional: indexes.every((index, key) => index === key),
      open: (input) => input.arrayLength(expected, slots.length),
      next: (input, length, _previous, key) =>
        key === length ? END : key < indexes.length ? indexes[key]! : unknownAt(input, key),
    } satisfies Walk<number>;
  }
  const sparse: Walk<{ length: number; key: number }> = {
    open: (input) => ({ length: input.arrayLength(expected, slots.length), key: 0 }),
    next(input, array) {
      while (array.key < array.length) {
        const key = array.key++;
        if (key >= indexes.length) return unknownAt(input, key);
        if (indexes[key] === UNKNOWN) {
          if (!input.nil()) return unknownAt(input, key);
        } else if (!placeholders[key]?.takeFrom(input)) {
          return indexes[key]!;
        }
      }
      return END;
    },
  };
  return sparse;
}

function either(named: Walk, keyed: Walk): Walk<{ walk: Walk; state: unknown }> {
  return {
    open(input) {
      const walk = input.peek() === 'map' ? named : keyed;
      return { walk, state: walk.open(input) };
    },
    next: (input, { walk, state }, previous, count) => walk.next(input, state, previous, count),
  };
}

/** Presents the whole object as one unknown member. */
function inOnePiece(layout: Layout): Walk {
  return {
    open(input) {
      const family = input.peek();
      if (family !== 'map' && family !== 'array') throw input.mismatch(expectedObject(layout, 'a map or an array'));
      input.unknownKey = '*';
    },
    next: (_input, _state, _previous, count) => (count === 0 ? UNKNOWN : END),
  };
}
