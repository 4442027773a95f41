import { type Kept, type Layout, type Node, requireStableName } from '@polywire/core/adapter';
import { isKeyed, isOpaque } from '../mapping/keys.js';
import { entryNameOf, type Tag, tagOf, type TagStyle, tagStyleOf } from '../mapping/tags.js';
import { FAMILIES, FIXMAP, TYPELESS } from '../syntax/codes.js';
import { Literal } from '../syntax/literal.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { keptValues } from './kept.js';
import { arraySteps, mapSteps, type Step, type Writer } from './members.js';

/** Room for the longest header, so that only small contents ever have to move. */
const EXTENSION_HEADER = 6;

/** The steps that write an object of one layout with its tag. */
export function objectSteps(layout: Layout, writerOf: (node: Node) => Writer): Step[] {
  if (isOpaque(layout)) return [(output, kept) => writeOpaque(output, layout, kept!)];
  const style = tagStyleOf(layout);
  const tag = style === 'none' ? undefined : tagWriter(layout, style);
  if (style === 'entry') return mapSteps(layout, writerOf, tag);
  const body = isKeyed(layout) ? arraySteps(layout, writerOf) : mapSteps(layout, writerOf);
  if (tag === undefined) return body;
  if (style !== 'typeless') return [tag, ...body];
  return [(output) => output.open(EXTENSION_HEADER), tag, ...body, (output) => output.close(typelessHeader)];
}

/** Puts a value that is no object into the extension that names its type. */
export function typelessWriter(name: string, write: Writer): Writer {
  return (output, value) => {
    output.open(EXTENSION_HEADER);
    output.string(name);
    write(output, value);
    output.close(typelessHeader);
  };
}

function tagWriter(layout: Layout, style: TagStyle): (output: MsgpackOutput, kept: Kept | undefined) => void {
  const { type, hierarchy, index } = layout;
  const tag = tagOf(type, style, hierarchy);
  if (index === hierarchy.fallback?.index) {
    return (output, kept) => writeTag(output, layout, style, (kept?.tag ?? tag) as Tag);
  }
  if (style !== 'none') requireStableName(hierarchy.plan, tag);
  const literal = new Literal((output) => writeTag(output, layout, style, tag));
  return (output) => output.packed(literal);
}

function writeTag(output: MsgpackOutput, { hierarchy }: Layout, style: TagStyle, tag: Tag): void {
  if (style === 'pair') output.arrayHeader(2);
  if (style === 'wrapper') output.mapHeader(1);
  if (style === 'entry') output.string(entryNameOf(hierarchy)!);
  if (typeof tag === 'string') output.string(tag);
  else output.bigInteger(BigInt(tag));
}

function typelessHeader(output: MsgpackOutput, _count: number, length: number): void {
  output.extensionHeader(TYPELESS, length);
}

function writeOpaque(output: MsgpackOutput, layout: Layout, kept: Kept): void {
  const [{ bytes } = { bytes: Uint8Array.of(FIXMAP) }] = keptValues(output, kept, (key) => key === undefined);
  const style = tagStyleOf(layout, FAMILIES[bytes[0]!] === 'array');
  if (style === 'typeless') output.open(EXTENSION_HEADER);
  // A tag that is an entry is among the kept bytes.
  if (style !== 'none' && style !== 'entry') writeTag(output, layout, style, kept.tag as Tag);
  output.raw(bytes);
  if (style === 'typeless') output.close(typelessHeader);
}
