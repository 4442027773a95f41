import {
  entriesWriter,
  invalidValue,
  itemsWriter,
  type ListNode,
  quote,
  unionWriter,
  type WriteStep,
} from '@polywire/core/adapter';
import { DetailedSteps } from '../details/write-objects.js';
import { isElement } from '../dynamic/element.js';
import { holdsText } from '../mapping/choices.js';
import { childNames, isAttribute, takesAnyElement, takesText } from '../mapping/members.js';
import { isHint, isInfrastructure, keyOf, nameOfKey } from '../mapping/names.js';
import type { BranchSlot, Collection, LayoutShape, MemberShape, TextSlot } from '../mapping/shapes.js';
import { isIndentation } from '../mapping/text.js';
import { collectionWriter, keyedWriter, type NameCheck } from './collections.js';
import { keptAttributes, keptChildren, mayKeep } from './kept.js';
import type { Writer, XmlOutput } from './output.js';
import { unshared } from './references.js';
import { lost, textFormatter, writeFreeForm } from './slots.js';
import type { Writers } from './writers.js';

type Step = WriteStep<XmlOutput>;

/** The attributes, then the children, with what was kept in its old place. */
export function memberSteps(writers: Writers, shape: LayoutShape): Step[] {
  const { layout, members } = shape;
  const detailed = shape.details && new DetailedSteps(shape, nameCheck(shape));
  const stepOf = (member: MemberShape): Step => {
    const write = memberWriter(writers, shape, member);
    return detailed?.of(member, write) ?? { member: member.member, write };
  };
  const attributes = members.filter((member) => isAttribute(member) && member !== shape.details).map(stepOf);
  const children = members.filter((member) => !isAttribute(member));
  const mixed: Step[] = members.some(takesText) ? [(output) => output.writer.mixed()] : [];
  const start = [...(detailed?.around(attributes) ?? attributes), keptAttributes(shape), ...mixed];
  const end = detailed ? [detailed.end] : [];
  if (!mayKeep(layout)) return [...start, ...children.map(stepOf), keptChildren(() => true), ...end];

  const names = new Set<unknown>(children.map(({ member }) => member.name));
  return [
    ...start,
    keptChildren((after) => !names.has(after)),
    ...children.flatMap((child) => [stepOf(child), keptChildren((after) => after === child.member.name)]),
    ...end,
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
    case 'details':
      return () => {};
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
      if (layout.tagAttribute !== undefined) taken.add(keyOf(layout.tagAttribute));
      const write = entriesWriter<XmlOutput>(shape.node, (output, key, value) => {
        const name = nameOfKey(key as string);
        if (taken.has(keyOf(name)) || (isInfrastructure(name) && !isHint(name)) || keyOf(name) !== key) {
          throw invalidValue('an attribute name that is not reserved or used by a member', quote(key as string));
        }
        output.writer.attribute(name, value as string);
      });
      return refusingEmpty(shape, write as Writer);
    }
    case 'unwrapped':
      return refusingEmpty(shape, unwrappedWriter(writers, layout, shape.content));
    case 'single':
      if (shape.slot.kind === 'text') return textMemberWriter(layout, shape, shape.slot);
      return shape.slot.kind === 'any' ? anyElementWriter(layout) : writers.slot(shape.slot);
  }
}

function unwrappedWriter(writers: Writers, layout: LayoutShape, content: Collection): Writer {
  if (content.kind === 'keyed') return keyedWriter(writers, content, nameCheck(layout));
  if (content.kind === 'list') {
    const { node, item } = content;
    if (item.kind === 'any' && item.mixed) return mixedWriter(node, freeFormPart(layout), layout);
    if (item.kind === 'any') return itemsWriter(node, anyElementWriter(layout)) as Writer;
    if (item.kind === 'branches' && holdsText(item)) return mixedWriter(node, typedPart(writers, item), layout);
  }
  return collectionWriter(writers, content);
}

function emptyLost(): Error {
  return lost('An empty value, which writes nothing here,', 'Store the member in an element of its own');
}

function refusingEmpty({ refusesEmpty }: MemberShape, write: Writer): Writer {
  if (!refusesEmpty) return write;
  return (output, value) => {
    if ((value instanceof Map ? value.size : (value as unknown[]).length) === 0) throw emptyLost();
    write(output, value);
  };
}

/** An element of any name must not have that of another member, which would take it on reading. */
function nameCheck({ members }: LayoutShape): NameCheck {
  const taken = new Set(members.flatMap(childNames).map(keyOf));
  return (name) => {
    if (taken.has(keyOf(name))) throw invalidValue('an element name that no other member has', quote(keyOf(name)));
  };
}

function anyElementWriter(layout: LayoutShape): Writer {
  const check = nameCheck(layout);
  return (output, element) => {
    if (isElement(element)) check({ local: element.name, namespace: element.namespace ?? '' });
    writeFreeForm(output, element);
  };
}

function textMemberWriter({ members }: LayoutShape, shape: MemberShape, { content }: TextSlot): Writer {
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
  return lost('Blank text with a line break, which looks like indentation,', 'Use spaces alone');
}

function mixedWriter(node: ListNode, writePart: Writer, { details }: LayoutShape): Writer {
  const writeItems = itemsWriter(node, writePart);
  return (output, items) => {
    const looksLaidOut =
      !details && (items as unknown[]).some((item) => typeof item === 'string' && isIndentation(item));
    if (looksLaidOut && !output.writer.preserveSpace()) throw indentationLost();
    output.afterText = false;
    writeItems(output, items as unknown[]);
  };
}

function typedPart(writers: Writers, { node, branches }: BranchSlot): Writer {
  const parts = branches.map((branch) => mixedPart(writers.slot(branch), branch.kind === 'text'));
  return unionWriter(node, parts);
}

function freeFormPart(layout: LayoutShape): Writer {
  const writeText = mixedPart((output, text) => output.writer.text(text as string), true);
  const writeElement = mixedPart(anyElementWriter(layout), false);
  return (output, value) => (typeof value === 'string' ? writeText : writeElement)(output, value);
}

/** Refuses the strings that would come back joined, or not at all. */
function mixedPart(write: Writer, isText: boolean): Writer {
  return (output, value) => {
    if (isText && (output.afterText || value === ''))
      throw lost('A string that is empty or follows another', 'Join them');
    write(output, value);
    output.afterText = isText;
  };
}
