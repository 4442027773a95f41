import { PolywireError } from '@polywire/core';
import { END, type LayoutReader, type MemberReader } from '@polywire/core/adapter';
import { inlineContentOf, wildcardOf } from '../mapping/members.js';
import { isHint } from '../mapping/names.js';
import type { LayoutShape, MemberShape } from '../mapping/shapes.js';
import { isNil } from '../read/attributes.js';
import type { XmlInput } from '../read/input.js';
import type { XmlAttribute } from '../syntax/index.js';
import { elementKey, NIL, POSITION, spellingKey } from './keys.js';
import { Notes } from './notes.js';
import { spellingOf } from './spelling.js';

type Attributes = readonly XmlAttribute[];

/** One object that is being read. */
class Reading extends Notes {
  /** Where there is a wildcard: the index of the member of each child so far. */
  readonly children: number[] = [];
  /** The wildcard took an element that a member has the name of. */
  overflows = false;
  hasText = false;
  ended = false;

  constructor(
    readonly attributes: Attributes,
    readonly nil: boolean,
  ) {
    super();
  }
}

/** Adds the details of an object to the members that `inner` finds, as the last of them. */
export function withDetails(
  inner: LayoutReader<XmlInput, Attributes>,
  { members, details }: LayoutShape,
): LayoutReader<XmlInput, Reading> {
  const byIndex = members.toSorted((a, b) => a.member.index - b.member.index);
  const wildcard = wildcardOf(members)?.member;
  const text = members.find((shape) => shape.kind === 'single' && shape.slot.kind === 'text')?.member;
  const needsContent = members.some(
    (shape) => shape.kind === 'single' && shape.member !== text && !shape.member.optional,
  );
  const detailsIndex = details!.member.index;

  /** A wildcard may also admit a member's own element, which then comes after those of later members. */
  function notePositions(reading: Reading): void {
    const ranks = reading.children.map((child) => members.indexOf(byIndex[child]!));
    if (!reading.overflows && ranks.every((rank, i) => rank >= (ranks[i - 1] ?? 0))) return;
    const counts = members.map(() => 0);
    let latest = 0;
    ranks.forEach((rank, position) => {
      const { member } = members[rank]!;
      const number = counts[rank]!++;
      if (member === wildcard || rank < latest) reading.add(elementKey(member.name, number) + POSITION, `${position}`);
      else latest = rank;
    });
  }

  /** What follows the end tag: text that is empty, and then the details. */
  function rest(input: XmlInput, reading: Reading): number {
    input.inline = '';
    if (text === undefined || text.optional || reading.hasText || reading.nil) {
      return reading.details === undefined ? END : detailsIndex;
    }
    reading.hasText = true;
    return text.index;
  }

  /** An element that its member has had already is one for the wildcard. */
  function childIndex(reading: Reading, index: number): number {
    const { kind, member } = byIndex[index]!;
    const overflows = wildcard !== undefined && kind === 'single' && reading.has(member.name);
    reading.member = member.name;
    reading.overflows ||= overflows;
    if (wildcard !== undefined) reading.children.push(overflows ? wildcard.index : index);
    return overflows ? wildcard.index : index;
  }

  return {
    ...inner,
    members: inner.members.map((reader, index) => notingSpelling(reader as MemberReader<XmlInput>, byIndex[index]!)),
    open(input) {
      const { cursor } = input;
      const reading = new Reading(input.hasSimpleType ? [] : inner.open(input), isNil(input));
      for (const attribute of cursor.attributes) {
        const isLeft = input.hasSimpleType || (isHint(attribute) && !reading.attributes.includes(attribute));
        if (isLeft) reading.addAttribute('', attribute, cursor);
      }
      for (const attribute of reading.attributes) reading.addPrefixesOf('', attribute, cursor);
      input.hasSimpleType = false;
      if (reading.nil && needsContent)
        throw new PolywireError('missing-member', 'The element is nil, but needs content');
      if (reading.nil) reading.add(NIL, 'true');
      return reading;
    },
    next(input, reading, previous, count) {
      input.notes = reading;
      if (reading.ended) return previous === detailsIndex ? END : rest(input, reading);
      const index = inner.next(input, reading.attributes, previous, count);
      if (index === END) {
        reading.ended = true;
        if (wildcard !== undefined) notePositions(reading);
        return rest(input, reading);
      }
      const { inline } = input;
      if (typeof inline === 'string') {
        reading.hasText = true;
        reading.addPrefixes('', inline, input.cursor);
      }
      return index < 0 || inline !== undefined ? index : childIndex(reading, index);
    },
  };
}

/** Whether a class has nothing but its text and its details. */
export function holdsSimpleValue({ members, details }: LayoutShape): boolean {
  return (
    details !== undefined &&
    members.length === 2 &&
    members.some((shape) => shape.kind === 'single' && inlineContentOf(shape))
  );
}

/** Notes the spelling of an attribute, or of the object's own text. */
function notingSpelling(reader: MemberReader<XmlInput>, shape: MemberShape): MemberReader<XmlInput> {
  const content = inlineContentOf(shape);
  if (content === undefined || reader.repeats) return reader;
  const { matters } = spellingOf(content);
  return {
    ...reader,
    read(input) {
      const { inline, cursor, notes } = input;
      const text = typeof inline === 'string' ? inline : inline!.value;
      if (content.options.dataType === 'QName') notes!.addDefaultNamespace('', text, cursor);
      const value = reader.read(input);
      if (matters(text, input)) notes!.add(spellingKey(shape), text);
      return value;
    },
  };
}
