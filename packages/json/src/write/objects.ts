import {
  type Hierarchy,
  type Kept,
  type Layout,
  type Member,
  type Node,
  objectWriter,
  packed,
  type WriteStep,
} from '@polywire/core/adapter';
import { membersInOrder, omitsNull } from '../mapping/forms.js';
import { restOf } from '../mapping/rest.js';
import { type Tagging, taggingOf } from '../mapping/tags.js';
import type { JsonOutput } from '../syntax/output.js';
import { joined, quoted } from '../syntax/strings.js';
import type { Writer } from './collections.js';
import { restWriter } from './rest.js';

export function hierarchyWriter(hierarchy: Hierarchy, writerOf: (member: Member, part?: Node) => Writer): Writer {
  const tagging = taggingOf(hierarchy);
  return objectWriter(hierarchy, (layout): WriteStep<JsonOutput>[] => {
    const rest = restOf(layout);
    const named = membersInOrder(layout).filter((member) => member !== rest);
    return [
      opener(layout, tagging),
      ...named.map((member) => ({ member, write: memberWriter(member, writerOf(member)) })),
      ...(rest
        ? [{ member: rest, write: restWriter(layout, rest, tagging.member, writerOf(rest, rest.node.values)) }]
        : []),
      closer(tagging),
    ];
  });
}

function opener(layout: Layout, { style, member, tagsOf, isTagged }: Tagging): WriteStep<JsonOutput> {
  const startOf = (tag: unknown): string =>
    style === 'member' ? '{' : style === 'pair' ? `[${printTag(tag)},{` : `{${quoted(String(tag))}:{`;
  const tagMemberOf = (tag: unknown): string =>
    member !== undefined && isTagged(layout) ? `${quoted(member)}:${printTag(tag)}` : '';
  const [ownTag] = tagsOf(layout.type);
  const usual = packed(startOf(ownTag) + tagMemberOf(ownTag));
  const empty = tagMemberOf(ownTag) === '';
  return (output: JsonOutput, kept: Kept | undefined) => {
    if (kept === undefined && output.id === undefined) {
      output.packed(usual);
      output.empty = empty;
      return;
    }
    const tag = kept?.tag ?? ownTag;
    const head = joined(output.takeId(), tagMemberOf(tag));
    output.raw(startOf(tag) + head);
    output.empty = head === '';
  };
}

function printTag(tag: unknown): string {
  return typeof tag === 'string' ? quoted(tag) : String(tag);
}

function memberWriter(member: Member, write: Writer): Writer {
  const first = packed(`${quoted(member.name)}:`);
  const later = packed(`,${quoted(member.name)}:`);
  const skipsNull = omitsNull(member);
  return (output, value) => {
    if (skipsNull && value === null) return;
    output.packed(output.empty ? first : later);
    write(output, value);
    output.empty = false;
  };
}

function closer({ style }: Tagging): WriteStep<JsonOutput> {
  const end = packed(style === 'member' ? '}' : style === 'pair' ? '}]' : '}}');
  return (output: JsonOutput, kept: Kept | undefined) => {
    if (kept !== undefined && kept.members.length > 0) {
      output.raw((output.empty ? '' : ',') + kept.members.map(({ name, data }) => `${quoted(name)}:${data}`).join());
    }
    output.packed(end);
  };
}
