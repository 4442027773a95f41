import { entriesWriter, invalidValue, itemsWriter, quote, type WriteStep } from '@polywire/core/adapter';
import { childNames, isAttribute, takesAnyElement, takesText } from '../mapping/members.js';
import { isInfrastructure, keyOf, nameOfKey } from '../mapping/names.js';
import type { LayoutShape, ListContent, MemberShape, Slot } from '../mapping/shapes.js';
import { isIndentation } from '../mapping/text.js';
import type { XmlElement } from '../free/element.js';
import { collectionWriter } from './collections.js';
import { keptAttributes, keptChildren, mayKeep } from './kept.js';
import type { Writer, XmlOutput } from './output.js';
import { unshared } from './references.js';
import { lost, slotWriter, textFormatter } from './slots.js';
import type { Writers } from './writers.js';

type Step = WriteStep<XmlOutput>;

/** The attributes, then the children, with what was kept in its old place. */
export function memberSteps(writers: Writers, shape: LayoutShape): Step[] {
  const { layout, members } = shape;
  const stepOf = (member: MemberShape): Step => ({
    member: member.member,
    write: memberWriter(writers, shape, member),
  });
  const attributes = members.filter(isAttribute).map(stepOf);
  const children = members.filter((member) => !isAttribute(member));
  const mixed: Step[] = members.some(takesText) ? [(output) => output.writer.mixed()] : [];
  const start = [...attributes, keptAttributes(shape), ...mixed];
  if (!mayKeep(layout)) return [...start, ...children.map(stepOf), keptChildren(() => true)];

  const names = new Set<unknown>(children.map(({ member }) => member.name));
  return [
    ...start,
    keptChildren((after) => !names.has(after)),
    ...children.flatMap((child) => [stepOf(child), keptChildren((after) => after === child.member.name)]),
  ];
}

function memberWriter(writers: Writers, layout: LayoutShape, shape: MemberShape): Writer {
  const { node } = shape.member;
  const ownElement = shape.kind === 'single' && shape.slot.kind !== 'text';
  const write = ownElement ? valueWriter(writers, layout, shape) : unshared(node, valueWriter(writers, layout, shape));
  if (!node.nullable || shape.nulls === 'nil') return write;
  return (output, value) => {
    if (value !== null) write(output, value);
    else if (shape.nulls === 'refuse')
      throw lost('Null, which is left out here,', 'Store the member in an element of its own');
  };
}

function valueWriter(writers: Writers, layout: LayoutShape, shape: MemberShape): Writer {
  switch (shape.kind) {
    case 'attribute': {
      const { name } = shape;
      const format = textFormatter(shape.content);
      return (output, value) => output.writer.attribute(name, format(value, output));
    }
    case 'any-attributes': {
      const taken = new Set(
        layout.members.flatMap((other) =>
          other.kind === 'attribute' ? [other.name, ...other.aliases].map(keyOf) : [],
        ),
      );
      if (layout.mark !== undefined) taken.add(keyOf(layout.mark));
      const write = entriesWriter<XmlOutput>(shape.node, (output, key, value) => {
        const name = nameOfKey(key as string);
        if (taken.has(keyOf(name)) || isInfrastructure(name) || keyOf(name) !== key) {
          throw invalidValue('the name of an attribute that has no other meaning here', quote(key as string));
        }
        output.writer.attribute(name, value as string);
      });
      return refusingEmpty(shape, write as Writer);
    }
    case 'unwrapped': {
      const { content } = shape;
      if (content.kind === 'list' && takesText(shape)) return refusingEmpty(shape, mixedWriter(writers, content));
      const write = collectionWriter(writers, content);
      return refusingEmpty(shape, takesAnyElement(shape) ? refusingKnownNames(layout, shape, write) : write);
    }
    case 'single':
      if (shape.slot.kind === 'text') return textMemberWriter(layout, shape, shape.slot);
      return shape.slot.kind === 'any'
        ? refusingKnownNames(layout, shape, slotWriter(writers, shape.slot))
        : slotWriter(writers, shape.slot);
  }
}

function emptyLost(): Error {
  return lost('An empty value, which leaves no trace here,', 'Store the member in an element of its own');
}

function refusingEmpty({ refusesEmpty }: MemberShape, write: Writer): Writer {
  if (!refusesEmpty) return write;
  return (output, value) => {
    if ((value instanceof Map ? value.size : (value as unknown[]).length) === 0) throw emptyLost();
    write(output, value);
  };
}

/** An element of any name must not have that of another member, which would take it on reading. */
function refusingKnownNames({ members }: LayoutShape, shape: MemberShape, write: Writer): Writer {
  const taken = new Set(members.flatMap(childNames).map(keyOf));
  const content = shape.kind === 'unwrapped' ? shape.content : undefined;
  const namesIn = (value: unknown): string[] =>
    content?.kind === 'keyed'
      ? [...(value as Map<unknown, unknown>).keys()].map((key) =>
          keyOf({ local: String(key), namespace: content.namespace }),
        )
      : [value as XmlElement]
          .flat()
          .map((element) => keyOf({ local: element?.name, namespace: element?.namespace ?? '' }));
  return (output, value) => {
    const clash = namesIn(value).find((name) => taken.has(name));
    if (clash !== undefined) throw invalidValue('an element name that no other member has', quote(clash));
    write(output, value);
  };
}

function textMemberWriter({ members }: LayoutShape, shape: MemberShape, { content }: Slot & { kind: 'text' }): Writer {
  const amongElements = members.some((other) => childNames(other).length > 0 || takesAnyElement(other));
  const format = textFormatter(content);
  return (output, value) => {
    const text = format(value, output);
    if (text === '' && shape.refusesEmpty) throw emptyLost();
    if (amongElements && isIndentation(text)) throw indentationLost();
    if (content.cdata) output.writer.cdata(text);
    else output.writer.text(text);
  };
}

function indentationLost(): Error {
  return lost('Blank text with a line break, which is taken for indentation,', 'Use spaces alone');
}

/** Refuses the strings that would come back joined, or not at all. */
function mixedWriter(writers: Writers, { node, item }: ListContent): Writer {
  const write = slotWriter(writers, item);
  return (output, items) => {
    let afterText = false;
    itemsWriter<XmlOutput>(node, (_, value) => {
      const isText = typeof value === 'string';
      if (isText && (afterText || value === '')) throw lost('A string that is empty or follows another', 'Join them');
      if (isText && isIndentation(value)) throw indentationLost();
      afterText = isText;
      write(output, value);
    })(output, items as unknown[]);
  };
}
