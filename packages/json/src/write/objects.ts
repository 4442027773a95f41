import {
  type Hierarchy,
  type Kept,
  type Layout,
  type Member,
  objectWriter,
  type WriteStep,
} from '@polywire/core/adapter';
import { membersInOrder, omitsNull } from '../shape/forms.js';
import { type Marks, marksOf } from '../shape/marks.js';
import { joined, type JsonOutput, quoted } from '../syntax/output.js';
import type { Writer } from './collections.js';

export function hierarchyWriter(hierarchy: Hierarchy, writerOf: (member: Member) => Writer): Writer {
  const marks = marksOf(hierarchy);
  const write = objectWriter(hierarchy, (layout): WriteStep<JsonOutput>[] => [
    opener(layout, marks),
    ...membersInOrder(layout).map((member) => ({ member, write: memberWriter(member, writerOf(member)) })),
    closer(marks),
  ]);
  return (output, value) => write(output, value);
}

function opener(layout: Layout, { style, member, tagsOf, isMarked }: Marks): WriteStep<JsonOutput> {
  const startOf = (tag: unknown): string =>
    style === 'member' ? '{' : style === 'pair' ? `[${JSON.stringify(tag)},{` : `{${quoted(String(tag))}:{`;
  const markOf = (tag: unknown): string =>
    member !== undefined && isMarked(layout) ? `${quoted(member)}:${JSON.stringify(tag)}` : '';
  const [ownTag] = tagsOf(layout.type);
  const usual = startOf(ownTag) + markOf(ownTag);
  const empty = markOf(ownTag) === '';
  return (output: JsonOutput, kept: Kept | undefined) => {
    if (kept === undefined && output.id === undefined) {
      output.text += usual;
      output.empty = empty;
      return;
    }
    const tag = kept?.tag ?? ownTag;
    const head = joined(output.takeId(), markOf(tag));
    output.text += startOf(tag) + head;
    output.empty = head === '';
  };
}

function memberWriter(member: Member, write: Writer): Writer {
  const first = `${quoted(member.name)}:`;
  const later = `,${first}`;
  const skipsNull = omitsNull(member);
  return (output, value) => {
    if (skipsNull && value === null) return;
    output.text += output.empty ? first : later;
    write(output, value);
    output.empty = false;
  };
}

function closer({ style }: Marks): WriteStep<JsonOutput> {
  const end = style === 'member' ? '}' : style === 'pair' ? '}]' : '}}';
  return (output: JsonOutput, kept: Kept | undefined) => {
    if (kept !== undefined && kept.members.length > 0) {
      output.text += (output.empty ? '' : ',') + kept.members.map(({ name, data }) => `${quoted(name)}:${data}`).join();
    }
    output.text += end;
  };
}
