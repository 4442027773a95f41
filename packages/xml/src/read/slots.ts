import { PolywireError } from '@polywire/core';
import { choices, decoding, itemReader, quote, splitItems, unknownSubtype, wrongType } from '@polywire/core/adapter';
import { notingName } from '../details/read-elements.js';
import { parseElement, parseVerbatim } from '../dynamic/parse.js';
import { elementsOf } from '../mapping/choices.js';
import { keyOf } from '../mapping/names.js';
import type { BranchSlot, Slot, TextContent } from '../mapping/shapes.js';
import type { XmlName } from '../syntax/index.js';
import { isNil, nullOf } from './attributes.js';
import type { Reader, XmlInput } from './input.js';
import type { Readers } from './readers.js';

/** The key of text among those of elements. */
const TEXT = '#text';

type Refusal = (expected: readonly XmlName[], found: XmlName) => PolywireError;

/** Reads the current child, and refuses one that is not of this slot. */
export function slotReader(readers: Readers, slot: Slot, refusal: Refusal = unexpectedElement): Reader {
  if (slot.kind === 'any') {
    const parse = readers === readers.detailed ? parseVerbatim : parseElement;
    return slot.mixed ? (input) => (typeof input.inline === 'string' ? input.inline : parse(input)) : parseElement;
  }
  const table = new Map<string, Reader>();
  for (const [key, read] of alternatives(readers, slot)) {
    if ((table.get(key) ?? read) !== read && 'node' in slot) {
      slot.node.plan.fault(`Two alternatives are both stored as the element ${key}. Name them under xml.elements`);
    }
    table.set(key, read);
  }
  const stranger = strangerReader(readers, slot, refusal);
  const byName: Reader = (input) => (table.get(keyOf(input.cursor.name)) ?? stranger)(input);
  if (slot.kind === 'element') {
    const { name } = slot;
    const read = table.get(keyOf(name))!;
    return (input) => (input.cursor.name === name ? read(input) : byName(input));
  }
  const text = table.get(TEXT);
  return text === undefined ? byName : (input) => (typeof input.inline === 'string' ? text(input) : byName(input));
}

/** Parses an attribute's value or a run of text. */
export function textParser({ node, form }: TextContent): (text: string, input: XmlInput) => unknown {
  if (node.kind !== 'list') return form.parse;
  const append = itemReader<XmlInput>(node.item, (input) => form.parse(input.inline as string, input));
  return (text, input) => {
    const items: unknown[] = [];
    for (const word of splitItems(text, ' ', input.limits)) {
      input.inline = word;
      append(input, items);
    }
    return items;
  };
}

export function unexpectedElement(expected: readonly XmlName[], found: XmlName | undefined): PolywireError {
  const hint = expected.some(({ local }) => local === found?.local) ? ', which is in another namespace' : '';
  const names = expected.length === 0 ? 'no more elements' : `the element ${choices(expected.map(keyOf))}`;
  return wrongType(
    names,
    found === undefined ? 'no more elements' : `${quote(found.local)}${namespaceOf(found)}${hint}`,
  );
}

function namespaceOf({ namespace }: XmlName): string {
  return namespace === '' ? '' : ` in ${JSON.stringify(namespace.slice(0, 200))}`;
}

function alternatives(readers: Readers, slot: Slot): [key: string, read: Reader][] {
  if (slot.kind === 'text') {
    const parse = textParser(slot.content);
    return [[TEXT, (input) => parse(input.inline as string, input)]];
  }
  if (slot.kind === 'branches') return branchAlternatives(readers, slot);
  return elementsOf(slot).flatMap((element) => {
    const { name, aliases, content } = element;
    const notesName = slot.kind === 'subtypes' && readers === readers.detailed;
    const read = notesName ? notingName(slot, element, readers.of(content)) : readers.of(content);
    return [name, ...aliases].map((accepted): [string, Reader] => [keyOf(accepted), read]);
  });
}

function branchAlternatives(readers: Readers, { node, branches }: BranchSlot): [string, Reader][] {
  return branches.flatMap((branch, i) =>
    alternatives(readers, branch).map(([key, stored]): [string, Reader] => {
      const read = decoding(node.branches[i]!.node, stored);
      return [
        key,
        key === TEXT || readers === readers.detailed
          ? read
          : (input) => (isNil(input) ? nullOf(input, node) : read(input)),
      ];
    }),
  );
}

/** Where elements are named for their types, one of another name is an unknown subtype. */
function strangerReader(readers: Readers, slot: Slot, refusal: Refusal): Reader {
  const names = elementsOf(slot).map(({ name }) => name);
  const refuse = (input: XmlInput): PolywireError => refusal(names, input.cursor.name);
  if (slot.kind !== 'subtypes') {
    return (input) => {
      throw refuse(input);
    };
  }
  const { hierarchy } = slot.node;
  const content = slot.others.length === 0 && hierarchy.fallback && slot.elements.get(hierarchy.fallback)?.content;
  const read = content && content.kind === 'object' && readers.of({ ...content, implied: hierarchy.fallback });
  return (input) => {
    if (!read) throw new PolywireError('unknown-subtype', refuse(input).reason);
    unknownSubtype(hierarchy, input, `<${keyOf(input.cursor.name)}>`, []);
    return read(input);
  };
}
