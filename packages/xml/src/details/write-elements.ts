import { layoutSelector } from '@polywire/core/adapter';
import { isElement } from '../dynamic/element.js';
import { keyOf } from '../mapping/names.js';
import type { ElementSlot, SubtypeSlot, TextContent } from '../mapping/shapes.js';
import type { Writer, XmlOutput } from '../write/output.js';
import { keepSpace } from '../write/space.js';
import { type Details, NAME, NIL, TEXT, TYPE } from './keys.js';
import { plainText, spellingOf } from './spelling.js';
import { unboxed } from './types.js';
import { bindBareName, writeAttributes, writeDeclarations } from './writing.js';

type DetailedWriter = (output: XmlOutput, value: unknown, details: Details | undefined) => void;

/** Writes an element within a member of an object that has details. `plain` is its usual writer, and `fill` that of its content. */
export function detailedElementWriter({ name, content }: ElementSlot, plain: Writer, fill: Writer): Writer {
  const isQName = content.kind === 'text' && content.options.dataType === 'QName';
  const write = content.kind === 'text' ? textWriter(content) : contentWriter(fill);
  const writeElement: DetailedWriter = (output, value, noted) => {
    const { writer } = output;
    const holdsOwn = value !== null && (content.kind === 'object' || isElement(value));
    const details = holdsOwn || noted?.has(NIL) !== (value === null) ? undefined : noted;
    if (details === undefined && (!isQName || value === null)) return plain(output, value);
    writer.start(name);
    writeDeclarations(writer, details);
    if (value === null) writeAttributes(writer, details);
    else write(output, value, details);
    writer.end();
  };
  // The items of a collection are numbered along with its element, so they must be written in their turn.
  const mayWait = content.kind === 'text' || content.kind === 'object' || content.kind === 'dynamic';
  return (output, value) => {
    // An item of a stream has no object around it.
    const { writing, writer } = output;
    if (mayWait && writing?.isNextLate(writer)) writing.postpone((details) => writeElement(output, value, details));
    else writeElement(output, value, writing?.nextElement(writer));
  };
}

/** Writes one of several elements: that which the details name, if the value may stand in it. */
export function namedElementWriter(slot: SubtypeSlot, writers: ReadonlyMap<ElementSlot, Writer>): Writer {
  const select = layoutSelector(slot.node.hierarchy);
  const [first] = writers.keys();
  return (output, value) => {
    const key = output.writing?.detailsOf()?.get(NAME);
    const noted = key === undefined ? undefined : [...writers.keys()].find(({ name }) => keyOf(name) === key);
    const layout = value === null ? undefined : select(value as object, output);
    const usual = layout === undefined ? first! : slot.elements.get(layout)!;
    writers.get(noted && (layout === undefined || slot.admits(noted, layout)) ? noted : usual)!(output, value);
  };
}

/** Below the root, text without `xsi:type` is read as a string. */
export function anyTypeWriter(write: Writer): Writer {
  return (output, stored) =>
    typeof stored === 'string' && output.writer.depth > 1 ? output.writer.text(stored) : write(output, unboxed(stored));
}

function textWriter(content: TextContent): DetailedWriter {
  const { choose } = spellingOf(content);
  return (output, value, details) => {
    const { writer } = output;
    const written = content.form.format(value);
    const noted = choose(details?.get(TEXT), written, output);
    if (content.options.dataType === 'QName') bindBareName(writer, written, details);
    if (noted !== undefined) writeAttributes(writer, details);
    if (noted === undefined || !details!.has('@xml:space')) keepSpace(writer, content, value);
    writer.text(noted ?? written);
  };
}

function contentWriter(fill: Writer): DetailedWriter {
  return (output, value, details) => {
    const text = details!.get(TEXT);
    const plain = unboxed(value);
    const isNoted = (typeof plain === 'string' || typeof plain === 'number') && text === plainText(plain);
    writeAttributes(output.writer, isNoted ? details : new Map([...details!].filter(([key]) => key !== TYPE)));
    if (isNoted) output.writer.text(text);
    else fill(output, value);
  };
}
