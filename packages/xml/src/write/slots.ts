import { PolywireError } from '@polywire/core';
import { describe, invalidValue, itemsWriter, layoutSelector, unionWriter } from '@polywire/core/adapter';
import { detailedElementWriter, namedElementWriter } from '../details/write-elements.js';
import { printElement } from '../dynamic/print.js';
import { elementsOf } from '../mapping/choices.js';
import { XSI_NIL } from '../mapping/names.js';
import type { ElementSlot, Slot, SubtypeSlot, TextContent } from '../mapping/shapes.js';
import { keepSpace } from './space.js';
import type { Writer, XmlOutput } from './output.js';
import type { Writers } from './writers.js';

/** Writes one value as a child of the open element. */
export function slotWriter(writers: Writers, slot: Slot): Writer {
  switch (slot.kind) {
    case 'element':
      return elementWriter(writers, slot);
    case 'subtypes':
      return writers === writers.detailed ? subtypeWriter(writers, slot) : orNil(slot, subtypeWriter(writers, slot));
    case 'branches':
      return orNil(
        slot,
        unionWriter(
          slot.node,
          slot.branches.map((branch) => slotWriter(writers, branch)),
        ),
      );
    case 'text':
      return textWriter(slot.content);
    case 'any':
      return writeFreeForm;
  }
}

export function writeFreeForm(output: XmlOutput, element: unknown): void {
  const { controlCharacters } = output.writeOptions;
  output.writer.raw(printElement(element, { controlCharacters, guard: output }));
}

export function textWriter(content: TextContent): Writer {
  const format = textFormatter(content);
  if (content.cdata) return (output, value) => output.writer.cdata(format(value, output));
  return (output, value) => output.writer.text(format(value, output));
}

/** Spells a value for an attribute or a run of text. */
export function textFormatter({ node, form }: TextContent): (value: unknown, output: XmlOutput) => string {
  if (node.kind !== 'list') return (value) => form.format(value);
  const gather = itemsWriter<XmlOutput>(node, (output, item) => {
    const word = form.format(item);
    if (!/^[^ \t\r\n]+$/.test(word))
      throw invalidValue('an item that is one word, as spaces separate them', describe(word));
    output.gathered.push(word);
  });
  return (items, output) => {
    gather(output, items as unknown[]);
    return output.gathered.splice(0).join(' ');
  };
}

export function lost(what: string, remedy: string): PolywireError {
  return new PolywireError('data-loss', `${what} would not be read back. ${remedy}`);
}

function elementWriter(writers: Writers, slot: ElementSlot): Writer {
  const fill = writers.of(slot.content);
  const write = plainElementWriter(writers, slot, fill);
  return writers === writers.detailed ? detailedElementWriter(slot, write, fill) : write;
}

function plainElementWriter(writers: Writers, { name, content, declares }: ElementSlot, fill: Writer): Writer {
  const write: Writer = (output, value) => {
    const { writer } = output;
    writer.start(name);
    if (declares !== undefined) writer.expect(declares);
    if (content.kind === 'text') keepSpace(writer, content, value);
    fill(output, value);
    writer.end();
  };
  if (content.kind === 'dynamic') {
    const { isVerbatim } = writers.dynamic;
    return (output, value) => (isVerbatim(value, name) ? writeFreeForm(output, value) : write(output, value));
  }
  if (content.kind !== 'text' || content.cdata || content.options.preserveSpace) return write;
  const { format } = content.form;
  const scalar = content.node.kind === 'scalar' ? content.node.name : undefined;
  if (/int(8|16|32)|float64/.test(scalar ?? '') && content.options.pattern === undefined) {
    return (output, value) =>
      value === null ? write(output, value) : output.writer.numberElement(name, value as number, format);
  }
  if (scalar === 'string') {
    return (output, value) =>
      value === null ? write(output, value) : output.writer.textElement(name, value as string);
  }
  const plain = scalar !== undefined;
  return (output, value) =>
    value === null ? write(output, value) : output.writer.textElement(name, format(value), plain);
}

function subtypeWriter(writers: Writers, slot: SubtypeSlot): Writer {
  const select = layoutSelector(slot.node.hierarchy);
  const byElement = new Map(
    [...new Set(slot.elements.values())].map((element) => [element, elementWriter(writers, element)]),
  );
  if (writers === writers.detailed) return namedElementWriter(slot, byElement);
  const byLayout = new Map([...slot.elements].map(([layout, element]) => [layout, byElement.get(element)!]));
  return (output, value) => byLayout.get(select(value as object, output))!(output, value);
}

/** Null has no type, so it takes the first of the elements. */
function orNil(slot: Slot, write: Writer): Writer {
  const [first] = elementsOf(slot);
  return (output, value) => {
    if (value !== null) return write(output, value);
    if (first === undefined) throw lost('Null, which has no element here,', 'Give its type a concrete subtype');
    output.writer.start(first.name);
    output.writer.attribute(XSI_NIL, 'true');
    output.writer.end();
  };
}
