import { PolywireError } from '@polywire/core';
import {
  detached,
  END,
  type Hierarchy,
  identify,
  type Input,
  type Layout,
  type LayoutReader,
  type Member,
  memberTable,
  type Node,
  objectReader,
  subtypeTable,
  UNKNOWN,
  unknownPolicyOf,
  within,
  wrongType,
} from '@polywire/core/adapter';
import { membersInOrder, omitsNull } from '../mapping/forms.js';
import { restOf } from '../mapping/rest.js';
import { type Tagging, taggingOf, type Tag } from '../mapping/tags.js';
import { spellingsOf } from '../mapping/type-names.js';
import { BRANCH } from '../mapping/unions.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from '../syntax/codes.js';
import { copy } from '../syntax/copy.js';
import type { JsonInput } from '../syntax/input.js';
import { escapeLoneSurrogates, quoted } from '../syntax/strings.js';
import { findMember, skip, skipMembers } from '../syntax/walk.js';
import { Word } from '../syntax/word.js';
import { readId, readTag } from './metadata.js';
import { withRest } from './rest.js';
import type { Reader } from './scalars.js';

/** `identified` is the object's node, where it may have an id. */
type ObjectReader = (input: JsonInput, identified?: Node) => unknown;
type Resolve = (input: Input, tag: Tag) => Layout;

const FEW_TYPES = 8;

export function hierarchyReader(hierarchy: Hierarchy, readerOf: (member: Member, part?: Node) => Reader): ObjectReader {
  const tagging = taggingOf(hierarchy);
  const { style, member } = tagging;
  const resolve = style !== 'member' || member !== undefined ? resolverOf(hierarchy, tagging) : undefined;
  const readLayout = (input: JsonInput): Layout => resolve!(input, readTag(input));
  const read = objectReader(hierarchy, (layout) => {
    const [reader, rest] = [layoutReader(layout, readerOf, member, readLayout), restOf(layout)];
    return (rest ? withRest(reader, rest, readerOf(rest, rest.node.values)) : reader) as LayoutReader<JsonInput>;
  });
  const readBody = (input: JsonInput, identified: Node | undefined, layout?: Layout): unknown =>
    identified === undefined
      ? read(input, layout)
      : identify(input, identified, findMember(input, '$id', readId))(read(input, layout));

  if (style !== 'member') {
    const isPair = style === 'pair';
    const expected = isPair ? 'a type and an object' : 'an object with one key, the type name';
    const close = isPair ? CLOSE_ARRAY : CLOSE_OBJECT;
    return (input, identified) => {
      input.open(isPair ? OPEN_ARRAY : OPEN_OBJECT, expected);
      if (!input.more(close, true)) throw wrongType(expected, 'nothing');
      const layout = isPair ? readLayout(input) : resolve!(input, input.key());
      if (isPair && !input.more(close, false)) throw wrongType(expected, 'only a type');
      const value = readBody(input, identified, layout);
      if (input.more(close, false)) throw wrongType(expected, 'more');
      return value;
    };
  }

  // With one possible type there is nothing to look ahead for: a tag is checked where it stands.
  const { layouts, own, fallback } = hierarchy;
  if (member === undefined || (own !== undefined && layouts.length === 1 && fallback === undefined)) return readBody;
  const expected = `an object of type ${hierarchy.declared.name}`;
  const leadingTag = new Word(`{${quoted(member)}:`);
  // A few openings are compared faster than a tag is cut out and looked up.
  const openings = (layouts.length <= FEW_TYPES ? layouts : []).flatMap((layout) => {
    const [tag] = tagging.tagsOf(layout.type);
    return typeof tag === 'string' ? { layout, word: new Word(leadingTag.text + quoted(tag)) } : [];
  });
  const takeOpening = (input: JsonInput): Layout | undefined => {
    for (let i = 0; i < openings.length; i++) if (input.takeWord(openings[i]!.word)) return openings[i]!.layout;
    return input.takeWord(leadingTag) ? readLayout(input) : undefined;
  };
  return (input, identified) => {
    if (input.peek() !== OPEN_OBJECT) throw input.unexpected(expected);
    const start = input.at;
    const layout = identified === undefined ? takeOpening(input) : undefined;
    if (layout === undefined) return readBody(input, identified, findMember(input, member, readLayout));
    input.taggedObject = start;
    input.afterTag = input.at;
    input.at = start;
    return read(input, layout);
  };
}

export function resolverOf(hierarchy: Hierarchy, { tagsOf, dotnet }: Tagging): Resolve {
  const { find, resolve } = subtypeTable(hierarchy, tagsOf);
  if (!dotnet) return resolve;
  return (input, tag) =>
    find(tag) ?? spellingsOf(String(tag), hierarchy.plan).map(find).find(Boolean) ?? resolve(input, tag);
}

function layoutReader(
  layout: Layout,
  readerOf: (member: Member) => Reader,
  tagName: string | undefined,
  readLayout: (input: JsonInput) => Layout,
): LayoutReader<JsonInput, number> {
  const { members, hierarchy, type } = layout;
  const indexOf = memberTable(layout);
  const expected = `an object of type ${type.name}`;
  // What announces each member, without and with the comma before it.
  const [keys, laterKeys] = ['', ','].map((comma) => members.map(({ name }) => new Word(`${comma}${quoted(name)}:`)));
  for (const name of [tagName, ...(layout.references ? ['$id', '$ref'] : [])]) {
    if (members.some((member) => member.name === name || member.aliases.includes(name!))) {
      hierarchy.plan.fault(`${type.name}: the member ${name} has the same name as the discriminator`);
    }
  }

  // The member that followed each one last time, so that any sender's order is predicted after its first object.
  const successors = new Int32Array(members.length + 1).fill(END);
  membersInOrder(layout).reduce((previous, { index }) => (successors[previous + 1] = index), -1);

  /** The tag or id has been used already, unless no other type was possible. A second one would go unnoticed. */
  function skipMetadata(input: JsonInput, start: number, name: string): void {
    const { at, token } = input;
    input.at = start - 1;
    const isFirst = findMember(input, name, () => input.at) === at;
    input.at = at;
    input.token = token;
    if (!isFirst) throw new PolywireError('duplicate-member', `${name} occurs twice`);
    (name === tagName ? readLayout : readId)(input);
  }

  function search(input: JsonInput, start: number, previous: number): number {
    while (input.more(CLOSE_OBJECT, input.at === start)) {
      const guess = successors[previous + 1]!;
      if (guess !== END && input.takeWord(keys![guess]!)) return guess;
      const name = input.key();
      if (name === tagName || (name === '$id' && layout.references)) {
        skipMetadata(input, start, name);
        continue;
      }
      const index = indexOf(name);
      if (index === UNKNOWN) input.name = name;
      else successors[previous + 1] = index;
      return index;
    }
    return END;
  }

  return {
    members: members.map((member) => ({ read: readerOf(member), absent: omitsNull(member) ? () => null : undefined })),
    open(input) {
      input.open(OPEN_OBJECT, expected);
      const start = input.at;
      if (input.taggedObject === start - 1) input.at = input.afterTag;
      return start;
    },
    next(input, start, previous) {
      const guess = successors[previous + 1]!;
      const at = (input.token = input.at);
      if (input.codes[at] === CLOSE_OBJECT) return (input.at++, END);
      if (guess !== END && input.takeWord((at === start ? keys : laterKeys)![guess]!)) return guess;
      return search(input, start, previous);
    },
    metadata: metadataOf(layout),
    unknownName({ name }) {
      if ((name !== '$id' && name !== '$ref') || layout.references || unknownPolicyOf(layout) !== 'error') return name;
      const reason = `${name} shows that the document uses references. To read it, set references: true`;
      throw within(new PolywireError('unknown-member', reason), name);
    },
    skip,
    recover(input, start: number, count) {
      input.at = start;
      skipMembers(input, count, (name) => name !== tagName && (name !== '$id' || !layout.references));
    },
    capture: (input) => detached(escapeLoneSurrogates(copy(input))),
  };
}

export function metadataOf(layout: Layout): string[] {
  const { hierarchy } = layout;
  // Without its own tag, an object that another dialect has tagged would pass for the declared class.
  const isAssumed =
    layout.index === hierarchy.own?.index && hierarchy.layouts.length > 1 && hierarchy.discriminator.by === 'mark';
  return ['$ref', '$values', BRANCH, ...(isAssumed ? ['$type', '__type'] : [])];
}
