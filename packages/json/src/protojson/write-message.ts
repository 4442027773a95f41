import {
  type Hierarchy,
  type Kept,
  type Level,
  type Member,
  objectWriter,
  packed,
  type WriteStep,
} from '@polywire/core/adapter';
import { CLOSE_OBJECT, OPEN_OBJECT } from '../syntax/codes.js';
import { quoted } from '../syntax/strings.js';
import { described, hasPresence, namesOf } from './descriptors.js';
import type { Form, ProtoJsonOutput, Writer } from './form.js';
import { unrounded } from './numbers.js';
import type { ProtoJsonOptions } from './options.js';
import { twoInOneof } from './read-message.js';

type Step = WriteStep<ProtoJsonOutput>;

export function messageWriter(hierarchy: Hierarchy, formOf: (member: Member) => Form): Writer {
  const { protoNames, writeDefaults } = hierarchy.plan.options as ProtoJsonOptions;
  const nameOf = (field: Member | Level): string => namesOf(field)[protoNames ? 1 : 0];

  function memberStep(member: Member): Step {
    const { write, isZero } = formOf(member);
    const name = nameOf(member);
    const label = labelWriter(name);
    const isExtension = name.startsWith('[');
    const omits = (writeDefaults && !isExtension) || hasPresence(member) ? undefined : isZero;
    const { oneof } = described(member);
    return {
      member: { ...member, node: unrounded(member.node) },
      name,
      write(output, value) {
        if (omits?.(value) || (oneof !== undefined && value === null && !member.optional)) return;
        if (oneof !== undefined && output.chosen !== undefined) throw twoInOneof(oneof, output.chosen);
        label(output);
        write(output, value);
        output.empty = false;
        output.chosen = name;
      },
    };
  }

  /** The members of a oneof stand together, so that the output need only know of the last one. */
  function membersOf({ members }: Level): Step[] {
    return members.flatMap((member) => {
      const { oneof } = described(member);
      if (oneof === undefined) return memberStep(member);
      const rivals = members.filter((other) => described(other).oneof === oneof);
      return rivals[0] === member ? [beginOneof, ...rivals.map(memberStep)] : [];
    });
  }

  function includeStep(level: Level): Step {
    const label = labelWriter(nameOf(level));
    return (output: ProtoJsonOutput) => (label(output), open(output));
  }

  const write = objectWriter(hierarchy, ({ levels }) => [
    ...levels.flatMap((level, depth) => [depth === 0 ? open : includeStep(level), ...membersOf(level)]),
    { writeKept },
    ...levels.map(() => close),
  ]);
  return (output, value) => write(output, value);
}

function labelWriter(name: string): (output: ProtoJsonOutput) => void {
  const first = packed(`${quoted(name)}:`);
  const later = packed(`,${quoted(name)}:`);
  return (output) => output.packed(output.empty ? first : later);
}

function open(output: ProtoJsonOutput): void {
  output.byte(OPEN_OBJECT);
  if ((output.empty = output.head === '')) return;
  output.raw(output.head);
  output.head = '';
}

function close(output: ProtoJsonOutput): void {
  output.byte(CLOSE_OBJECT);
}

function beginOneof(output: ProtoJsonOutput): void {
  output.chosen = undefined;
}

function writeKept(output: ProtoJsonOutput, { members }: Kept): void {
  output.raw(
    members.map(({ name, data }, i) => `${i === 0 && output.empty ? '' : ','}${quoted(name)}:${data}`).join(''),
  );
}
