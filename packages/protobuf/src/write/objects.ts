import { PolywireError } from '@polywire/core';
import {
  type Hierarchy,
  type Kept,
  type Layout,
  type MemberWriter,
  objectWriter,
  requireLoss,
  type WriteStep,
} from '@polywire/core/adapter';
import { levelKeyOf, messagesOf } from '../mapping/messages.js';
import { ITEM, ITEM_MESSAGE, ITEM_TYPE } from '../mapping/numbers.js';
import type { LevelMessage, MemberField } from '../mapping/shapes.js';
import { MESSAGE } from '../scalars/form.js';
import { primitives } from '../scalars/primitives.js';
import type { KeptField } from '../syntax/kept.js';
import { frameOf, type ProtobufOutput, tagged } from '../syntax/output.js';
import { fieldWriter } from './fields.js';
import type { ValueWriters, Writer } from './values.js';

type Step = WriteStep<ProtobufOutput>;

export function hierarchyWriter(hierarchy: Hierarchy, values: ValueWriters): Writer {
  const messages = messagesOf(hierarchy);
  return objectWriter(hierarchy, (layout) => stepsOf(layout, messages.of(layout), values));
}

function stepsOf(layout: Layout, chain: readonly LevelMessage[], values: ValueWriters): Step[] {
  // Each level's include comes before its own fields, so the innermost members are written first.
  const steps = chain.reduceRight((inner: Step[], message, depth): Step[] => {
    const isSet = message.level?.options.protobuf?.messageSet;
    const own = message.members.map((member) =>
      isSet ? itemWriter(member, values) : memberWriter(member, depth, values),
    );
    const leading = layout === layout.hierarchy.fallback ? [keptWriter(chain, depth, true)] : [];
    const content = [...leading, ...inner, ...own, keptWriter(chain, depth, false)];
    if (depth === 0) return content;
    const { begin, end } = frameOf(message.include, message.group);
    return [begin, ...content, end];
  }, []);
  if (chain.every(({ members }) => members.every(({ oneof }) => oneof === undefined))) return steps;
  return [(output) => void (output.oneofs ??= []).push(new Map()), ...steps, (output) => void output.oneofs!.pop()];
}

function memberWriter(
  { member, field, omitDefault, oneof }: MemberField,
  depth: number,
  values: ValueWriters,
): MemberWriter<ProtobufOutput> {
  const write = fieldWriter(field, values);
  if (oneof === undefined) return { member, write, omitDefault: omitDefault || undefined };
  const key = `${depth} ${oneof}`;
  return {
    member,
    write(output, value) {
      if (value === null && field.absence === 'null') return;
      const set = output.oneofs!.at(-1)!;
      if (set.has(key)) {
        const reason = `At most one member of the oneof ${oneof} can be set, but ${set.get(key)} is set too`;
        throw new PolywireError('invalid-value', reason);
      }
      set.set(key, member.name);
      write(output, value);
    },
  };
}

/** A member of a MessageSet is a group with its number and its message. */
function itemWriter({ member, field }: MemberField, values: ValueWriters): MemberWriter<ProtobufOutput> {
  const writeType = tagged(ITEM_TYPE, primitives.uint32);
  const writeMessage = fieldWriter({ ...field, number: ITEM_MESSAGE }, values);
  const write: Writer = (output, value) => {
    writeType(output, field.number);
    writeMessage(output, value);
  };
  return { member, write: tagged(ITEM, { wireType: MESSAGE, write }, true) };
}

/** Writes the kept fields of one level: an unknown subtype before the members, and all else after them. */
function keptWriter(chain: readonly LevelMessage[], depth: number, leading: boolean): Step {
  const { members } = chain[depth]!;
  const taken = new Set([chain[depth + 1]?.include, ...members.map(({ field }) => field.number)]);
  const keys = chain.map((_, at) => levelKeyOf(chain, at));

  const writeKept = (output: ProtobufOutput, kept: Kept): void => {
    for (const { data } of kept.members) {
      const field = data as KeptField;
      if ((field.leading && kept.tag !== undefined) !== leading) continue;
      const here = field.level === keys[depth];
      if (here && (field.stray || !taken.has(field.number))) output.writer.raw(field.bytes);
      else if (here || (depth === 0 && !keys.includes(field.level))) {
        const reason = `This model cannot store the kept field ${field.number}. Write with the codec that read it`;
        requireLoss(output, 'kept', reason);
      }
    }
  };
  return { writeKept };
}
