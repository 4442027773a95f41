import {
  END,
  entryReader,
  type Layout,
  type LayoutReader,
  type MemberReader,
  memberTable,
  UNKNOWN,
  unknownPolicyOf,
} from '@polywire/core/adapter';
import type { KeptData } from '../mapping/kept.js';
import { childNames, isAttribute, takesAnyElement, takesText } from '../mapping/members.js';
import { isHint, isInfrastructure, keyOf } from '../mapping/names.js';
import type { MemberShape, ObjectShape } from '../mapping/shapes.js';
import { isBlank, isIndentation } from '../mapping/text.js';
import { prefixesIn, prefixesListedBy, sameName, type XmlAttribute, type XmlName } from '../syntax/index.js';
import { gathererOf } from './collections.js';
import type { XmlInput } from './input.js';
import { isInWrongNamespace, nameToShow, refuseMisplaced } from './misplaced.js';
import { Namesakes } from './namesakes.js';
import type { Readers } from './readers.js';
import { textParser } from './slots.js';

/** The attributes of the object's element that are members, known or not. */
type Attributes = readonly XmlAttribute[];

const NONE: Attributes = [];

/** Finds an object's members: its attributes, then its text and its children in any order. */
export function layoutReader(readers: Readers, shape: ObjectShape, layout: Layout): LayoutReader<XmlInput, Attributes> {
  const { members, tagAttribute, details } = shape.of(layout);
  const byIndex = members.toSorted((a, b) => a.member.index - b.member.index);
  const namesakes = new Namesakes(members);
  const indexOf = memberTable(layout, ({ index }) => (namesakes.isLater(index) ? [] : keysOf(byIndex[index]!)));
  const indexWhere = (test: (member: MemberShape) => boolean): number => members.find(test)?.member.index ?? UNKNOWN;
  const anyAttribute = indexWhere(({ kind }) => kind === 'any-attributes');
  const anyElement = indexWhere(takesAnyElement);
  const text = indexWhere(takesText);
  // An unknown subtype may well have text.
  const hasText = text !== UNKNOWN || layout === shape.hierarchy.fallback;
  // While it is looked at to find its type, an object may prove to be of one that has text.
  const { layouts, discriminator } = shape.hierarchy;
  const mayMeetText =
    !hasText &&
    discriminator.by !== 'mark' &&
    !shape.alwaysTagged &&
    layouts.some((other) => shape.of(other).members.some(takesText));
  const onlyText =
    text !== UNKNOWN && anyElement === UNKNOWN && members.every((member) => childNames(member).length === 0);

  const usual = members.flatMap((member) => (member.kind === 'attribute' ? [member] : []));
  const [nextNames, nextIndexes] = predictions(members);
  const takesHints = anyAttribute !== UNKNOWN || (details === undefined && unknownPolicyOf(layout) === 'keep');
  const isMember = (attribute: XmlAttribute): boolean =>
    isInfrastructure(attribute)
      ? isHint(attribute) && (takesHints || indexOf(`@${keyOf(attribute)}`) !== UNKNOWN)
      : tagAttribute === undefined || !sameName(attribute, tagAttribute);
  const isMixed = members.some((member) => member.kind === 'unwrapped' && takesText(member));
  // A schema's mixed content has no layout.
  const keepsAllText = onlyText || (isMixed && details !== undefined);

  function attributeIndex(attribute: XmlAttribute, position: number): number {
    const guess = position < usual.length ? usual[position] : undefined;
    if (guess !== undefined && sameName(guess.name, attribute)) return guess.member.index;
    const index = indexOf(`@${keyOf(attribute)}`);
    return index === UNKNOWN ? anyAttribute : index;
  }

  return {
    members: byIndex.map((member) => memberReader(readers, member)),
    open({ cursor: { attributes } }) {
      if (attributes.length === 0) return attributes;
      if (attributes.length === 1) return isMember(attributes[0]!) ? attributes : NONE;
      return attributes.filter(isMember);
    },
    next(input, attributes, previous, count) {
      if (count < attributes.length) return attributeIndex((input.inline = attributes[count]!), count);
      const { cursor } = input;
      if (hasText) {
        const run = (input.inline = cursor.characters());
        if (run !== '' && (keepsAllText || !isIndentation(run) || (isMixed && cursor.preservesSpace))) return text;
      } else if (mayMeetText && !isBlank((input.inline = cursor.characters()))) {
        return UNKNOWN;
      }
      input.inline = undefined;
      const expected = nextNames[previous + 1];
      if (!cursor.nextChild(expected)) return END;
      if (cursor.name === expected) return nextIndexes[previous + 1]!;
      const index = indexOf(keyOf(cursor.name));
      return index === UNKNOWN ? anyElement : namesakes.after(previous, index);
    },
    unknownName(input) {
      const { inline = input.cursor.name } = input;
      input.unknown = true;
      if (typeof inline === 'string') return '#text';
      const policy = unknownPolicyOf(layout);
      if (policy === 'error' || (policy === 'ignore' && isInWrongNamespace(input, members)))
        refuseMisplaced(inline, members, layout);
      return nameToShow(inline, members);
    },
    skip(input) {
      if (input.inline === undefined) input.cursor.skip(input.unknown);
      input.unknown = false;
    },
    capture(input, previous): KeptData {
      input.unknown = false;
      const follows = byIndex[previous];
      const after = follows === undefined || isAttribute(follows) ? undefined : follows.member.name;
      const { inline, cursor } = input;
      if (typeof inline !== 'object') return { part: inline ?? cursor.capture(), after };
      const prefixes = details ? [] : [...prefixesIn(inline.value), ...prefixesListedBy(inline.local, inline.value)];
      return {
        part: inline,
        after,
        namespaces: new Map(prefixes.map((prefix) => [prefix, cursor.namespaceOf(prefix)])),
      };
    },
  };
}

function keysOf(member: MemberShape): string[] {
  if (member.kind !== 'attribute') return childNames(member).map(keyOf);
  return [member.name, ...member.aliases].map((name) => `@${keyOf(name)}`);
}

/** For each `previous + 1`, the name of the child that usually comes next, and the index of its member. */
function predictions(members: readonly MemberShape[]): [names: (XmlName | undefined)[], indexes: number[]] {
  const firstNames = new Map(members.map((member) => [member, childNames(member)[0]]));
  const children = members.filter((member) => firstNames.get(member) !== undefined);
  const next = new Array<MemberShape | undefined>(members.length + 1).fill(children[0]);
  for (const [i, child] of children.entries())
    next[child.member.index + 1] = child.kind === 'unwrapped' ? child : children[i + 1];
  return [
    next.map((member) => member && firstNames.get(member)),
    next.map((member) => member?.member.index ?? UNKNOWN),
  ];
}

function memberReader(readers: Readers, shape: MemberShape): MemberReader<XmlInput> {
  const { node } = shape.member;
  const nothing = node.nullable && shape.nulls === 'omit' ? () => null : undefined;
  switch (shape.kind) {
    case 'attribute': {
      const parse = textParser(shape.content);
      return { read: (input) => parse((input.inline as XmlAttribute).value, input), absent: nothing };
    }
    case 'details':
      return { read: (input) => input.notes!.details };
    case 'any-attributes': {
      const add = entryReader<XmlInput>(shape.node, (input) => (input.inline as XmlAttribute).value);
      const read = (input: XmlInput, map = new Map<unknown, unknown>()): unknown => {
        add(input, map, keyOf(input.inline as XmlAttribute));
        return map;
      };
      return { repeats: true, read, absent: nothing ?? (() => new Map()) };
    }
    case 'unwrapped': {
      const { create, add } = gathererOf(readers, shape.content);
      return {
        repeats: true,
        read(input, sofar = create(input)) {
          const count = sofar instanceof Map ? sofar.size : (sofar as unknown[]).length;
          if (input.inline === undefined) input.cursor.checkCount(count, true);
          add(input, sofar);
          return sofar;
        },
        absent: nothing ?? create,
      };
    }
    case 'single': {
      const { slot } = shape;
      // The name has been matched already, perhaps in another letter case.
      if (slot.kind === 'element') return { read: readers.of(slot.content), absent: nothing };
      const read = readers.slot(slot);
      if (slot.kind !== 'text' || nothing) return { read, absent: nothing };
      const parse = textParser(slot.content);
      return { read, absent: (input) => parse('', input) };
    }
  }
}
