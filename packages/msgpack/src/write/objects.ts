import type { Kept, Layout, Node } from '@polywire/core/adapter';
import { isKeyed, isOpaque } from '../mapping/keys.js';
import { entryNameOf, type Mark, markOf, type MarkStyle, markStyleOf } from '../mapping/marks.js';
import { FAMILIES, FIXMAP, TYPELESS } from '../syntax/codes.js';
import { Literal } from '../syntax/literal.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { keptValues } from './kept.js';
import { arraySteps, mapSteps, type Step, type Writer } from './members.js';

/** Room for the longest header, so that only small contents ever have to move. */
const EXTENSION_HEADER = 6;

/** The steps that write an object of one layout with its mark. */
export function objectSteps(layout: Layout, writerOf: (node: Node) => Writer): Step[] {
  if (isOpaque(layout)) return [(output, kept) => writeOpaque(output, layout, kept!)];
  const style = markStyleOf(layout);
  const mark = style === 'none' ? undefined : markWriter(layout, style);
  if (style === 'entry') return mapSteps(layout, writerOf, mark);
  const body = isKeyed(layout) ? arraySteps(layout, writerOf) : mapSteps(layout, writerOf);
  if (mark === undefined) return body;
  if (style !== 'typeless') return [mark, ...body];
  return [(output) => output.open(EXTENSION_HEADER), mark, ...body, (output) => output.close(typelessHeader)];
}

function markWriter(layout: Layout, style: MarkStyle): (output: MsgpackOutput, kept: Kept | undefined) => void {
  const { type, hierarchy, index } = layout;
  const mark = markOf(type, style, hierarchy);
  if (index === hierarchy.fallback?.index) {
    return (output, kept) => writeMark(output, layout, style, (kept?.tag ?? mark) as Mark);
  }
  const literal = new Literal((output) => writeMark(output, layout, style, mark));
  return (output) => output.packed(literal);
}

function writeMark(output: MsgpackOutput, { hierarchy }: Layout, style: MarkStyle, mark: Mark): void {
  if (style === 'pair') output.arrayHeader(2);
  if (style === 'wrapper') output.mapHeader(1);
  if (style === 'entry') output.string(entryNameOf(hierarchy)!);
  if (typeof mark === 'string') output.string(mark);
  else output.bigInteger(BigInt(mark));
}

function typelessHeader(output: MsgpackOutput, _count: number, length: number): void {
  output.extensionHeader(TYPELESS, length);
}

function writeOpaque(output: MsgpackOutput, layout: Layout, kept: Kept): void {
  const [{ bytes } = { bytes: Uint8Array.of(FIXMAP) }] = keptValues(output, kept, (key) => key === undefined);
  const style = markStyleOf(layout, FAMILIES[bytes[0]!] === 'array');
  if (style === 'typeless') output.open(EXTENSION_HEADER);
  // A mark that is an entry is among the kept bytes.
  if (style !== 'none' && style !== 'entry') writeMark(output, layout, style, kept.tag as Mark);
  output.raw(bytes);
  if (style === 'typeless') output.close(typelessHeader);
}
