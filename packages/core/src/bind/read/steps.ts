import type { Input } from '../../call/session.js';
import { PolywireError } from '../../errors/error.js';
import { within } from '../../errors/path.js';
import type { Layout, Member } from '../../plan/nodes.js';
import { decoderOf, decoding, type Transform } from '../../plan/stored.js';
import type { ExpectedMember, LayoutReader, MemberReader } from '../contract.js';
import { isReadable } from './assemble.js';
import { onTrail } from './trail.js';
import { closedMember } from './unknown.js';

/** A member's reader with all that the model adds to it. */
export interface Step<I> {
  readonly name: string;
  readonly repeats: boolean;
  /** `read` leaves the value in its stored form, for `settle`. */
  readonly decodesLater: boolean;
  read(input: I, sofar: unknown): unknown;
  /** Gives the program's value of a member that is missing, or that `decodesLater`. */
  readonly settle: ((input: I, gathered: unknown, state: unknown) => unknown) | undefined;
}

export function stepOf<I extends Input>(member: Member, layout: Layout, finder: LayoutReader<I>): Step<I> {
  const step = openStep(member, finder.members[member.index]!, finder);
  const guarded = [...member.via, member.property].filter(({ options }) => options.readWhen);
  if (guarded.length === 0) return step;
  const isOpen = (input: I): boolean => guarded.every((property) => isReadable(property, input));
  const { name, read, settle } = step;
  return {
    ...step,
    read: (input, sofar) => (isOpen(input) ? read(input, sofar) : closedMember(input, layout, finder, name)),
    settle: settle && ((input, gathered, state) => (isOpen(input) ? settle(input, gathered, state) : undefined)),
  };
}

function openStep<I extends Input>(member: Member, reader: MemberReader<I>, finder: LayoutReader<I>): Step<I> {
  const { node, property } = member;
  const name = reader.name ?? member.name;
  if (property.options.computed)
    return {
      name,
      repeats: true,
      decodesLater: false,
      read: (input) => void input.passOver(() => finder.skip(input)),
      settle: undefined,
    };

  const { check } = property;
  const decode = decoderOf(node);
  const checked: Transform = (stored, input) => {
    const value = decode(stored, input);
    check!(value, input);
    return value;
  };
  const toValue = check ? checked : decode;
  const absent = member.optional || member.required || member.hasDefault ? undefined : reader.absent;
  const finish = reader.repeats ? reader.finish : undefined;
  const decodesLater = reader.repeats === true && (finish ?? check ?? node.conversion) !== undefined;

  const settle = (input: I, gathered: unknown, state: unknown): unknown => {
    try {
      const stored = gathered === undefined ? absent?.(input, state) : finish ? finish(input, gathered) : gathered;
      return stored === undefined ? undefined : toValue(stored, input);
    } catch (error) {
      throw within(error, name);
    }
  };
  const read: Step<I>['read'] = reader.repeats
    ? reader.read
    : check
      ? (input) => checked(reader.read(input), input)
      : decoding(node, reader.read);
  return {
    name,
    repeats: reader.repeats === true,
    decodesLater,
    read: onTrail(node.plan, read, () => name),
    settle: absent || decodesLater ? settle : undefined,
  };
}

/** The short cuts to the members whose reader the model adds nothing to. */
export function shortCutsOf<I>(finder: LayoutReader<I>, steps: readonly Step<I>[]): ExpectedMember<I>[] {
  const { expected = [], members, positional, properties } = finder;
  return positional || properties ? [] : expected.filter(({ index }) => steps[index]!.read === members[index]!.read);
}

export function duplicate(): PolywireError {
  return new PolywireError('duplicate-member', 'The member occurs twice, and one of its values would be lost');
}

/** Reads one object of a layout, from the format's `open` to its `END`. */
export type ReadObject<I> = (input: I) => object;
