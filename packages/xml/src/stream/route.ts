import { cannotStream, type ListPath, memberTable } from '@polywire/core/adapter';
import { elementsOf, holdsText } from '../mapping/choices.js';
import type { Mapper } from '../mapping/mapper.js';
import { childNames, takesAnyElement, takesText } from '../mapping/members.js';
import { keyOf } from '../mapping/names.js';
import { rootSlot } from '../mapping/root.js';
import type { Content, Slot } from '../mapping/shapes.js';
import { sameName, type XmlName } from '../syntax/index.js';

export type NameTest = (name: XmlName) => boolean;

/** The way through a document to the items. */
export interface Route {
  /** The elements around them, the root first. */
  readonly outer: readonly NameTest[];
  /** For a list without an element of its own: tells its items from the other members. */
  readonly isItem: NameTest | undefined;
  readonly item: Slot;
  /** The object that holds the list has details. */
  readonly detailed: boolean;
}

export function routeOf(mapper: Mapper, { root, steps }: ListPath): Route {
  const slot = rootSlot(mapper, root);
  const rootNames = elementsOf(slot).flatMap(({ name, aliases }) => [name, ...aliases]);
  const outer: NameTest[] = [(name) => rootNames.some((known) => sameName(known, name))];
  let isItem: NameTest | undefined;
  let content = contentOf(slot);
  let detailed = false;
  for (const { layout, member } of steps) {
    if (content?.kind !== 'object') throw notElements();
    const { members, custom, details } = content.shape.of(layout);
    detailed = details !== undefined;
    if (custom) throw cannotStream(`${layout.type.name}, which contains it, reads and writes its own XML`);
    const shapes = new Map(members.map((shape) => [shape.member, shape]));
    const indexOf = memberTable(layout, (other) => childNames(shapes.get(other)!).map(keyOf));
    const test: NameTest = (name) => indexOf(keyOf(name)) === member.index;
    const shape = shapes.get(member)!;
    if (shape.kind === 'unwrapped') {
      if (members.some(takesText) || takesAnyElement(shape)) throw notElements();
      content = shape.content;
      isItem = test;
    } else {
      content = shape.kind === 'single' ? contentOf(shape.slot) : undefined;
      outer.push(test);
    }
  }
  if (content?.kind !== 'list' || holdsText(content.item)) throw notElements();
  return { outer, isItem, item: content.item, detailed };
}

function contentOf(slot: Slot): Content | undefined {
  return elementsOf(slot)[0]?.content;
}

function notElements(): Error {
  return cannotStream('its items must be elements of known names, with no text among them');
}
