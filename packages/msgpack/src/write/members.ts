import type { Kept, Layout, Member, Node, Write, WriteStep } from '@polywire/core/adapter';
import { Extension } from '../dynamic/extension.js';
import { type KeptValue, placeholderOf, slotsOf } from '../mapping/keys.js';
import { EXT8, NIL } from '../syntax/codes.js';
import { Literal } from '../syntax/literal.js';
import type { MsgpackOutput } from '../syntax/output.js';
import { keptValues } from './kept.js';

export type Writer = Write<MsgpackOutput>;
export type Step = WriteStep<MsgpackOutput>;
type Action = (output: MsgpackOutput, kept: Kept | undefined) => void;

const mapHeader = (output: MsgpackOutput, count: number): void => output.mapHeader(count);
const arrayHeader = (output: MsgpackOutput, count: number): void => output.arrayHeader(count);
const likelyHeaderSize = (count: number): number => (count < 16 ? 1 : 3);

/** A map by name: the `tag` entry if there is one, the members, and what was kept. */
export function mapSteps(layout: Layout, writerOf: (node: Node) => Writer, tag?: Action): Step[] {
  const tags = tag === undefined ? [] : [tag];
  const isOmissible = ({ optional, hasDefault }: Member): boolean => optional || hasDefault;
  const most = tags.length + layout.members.length;
  const keptOf = (output: MsgpackOutput, kept: Kept): KeptValue[] =>
    keptValues(output, kept, (key) => typeof key === 'string');
  const total = (output: MsgpackOutput, kept: Kept | undefined): number =>
    kept === undefined ? most : most + keptOf(output, kept).length;

  const members = layout.members.map((member): Step => {
    const name = Literal.string(member.name);
    const write = writerOf(member.node);
    return {
      member,
      write(output, value) {
        output.packed(name);
        write(output, value);
      },
      omit: (output) => void output.pending!.count--,
    };
  });
  const writeKept = (output: MsgpackOutput, kept: Kept): void => {
    for (const { key, bytes } of keptOf(output, kept)) {
      output.string(key as string);
      output.raw(bytes);
    }
  };

  if (!layout.members.some(isOmissible)) {
    return [(output, kept) => output.mapHeader(total(output, kept)), ...tags, ...members, { writeKept }];
  }
  const open: Action = (output, kept) => {
    output.open(likelyHeaderSize(most));
    output.pending!.count = total(output, kept);
  };
  return [open, ...tags, ...members, { writeKept }, (output) => output.close(mapHeader)];
}

/** An array by integer key. Gaps are nil unless something was kept there, and missing members at the end are left off. */
export function arraySteps(layout: Layout, writerOf: (node: Node) => Writer): Step[] {
  const slots = slotsOf(layout);
  const mayShrink = layout.members.some(({ optional }) => optional);
  const keptOf = (output: MsgpackOutput, kept: Kept): KeptValue[] =>
    keptValues(output, kept, (key) => typeof key === 'number' && slots[key] === undefined);
  /** With kept values, the array reaches at least to the last of them. */
  const keptLength = (output: MsgpackOutput, kept: Kept): number => Number(keptOf(output, kept).at(-1)?.key ?? -1) + 1;

  /** Writes the positions from `start` up to `end`, which have no members. */
  function fill(output: MsgpackOutput, kept: Kept | undefined, start: number, end: number): void {
    const values = kept && new Map(keptOf(output, kept).map(({ key, bytes }) => [key, bytes]));
    for (let key = start; key < end; key++) {
      const bytes = values?.get(key);
      if (bytes === undefined) output.byte(NIL);
      else output.raw(bytes);
      if (bytes !== undefined && mayShrink) reach(output, key);
    }
  }

  const steps = slots.flatMap((member, key): Step[] => {
    if (member === undefined) {
      if (key > 0 && slots[key - 1] === undefined) return [];
      const end = slots.findIndex((next, nextKey) => nextKey > key && next !== undefined);
      return [(output, kept) => fill(output, kept, key, end)];
    }
    const write = writerOf(member.node);
    // Leaving a default out would save nothing, and .NET cannot read nil as a number.
    return [{ member, omitDefault: false, ...(mayShrink ? tracked(member, key, write) : { write }) }];
  });
  const surplus: Step = { writeKept: (output, kept) => fill(output, kept, slots.length, keptLength(output, kept)) };

  if (!mayShrink) {
    const header: Action = (output, kept) =>
      output.arrayHeader(kept === undefined ? slots.length : Math.max(slots.length, keptLength(output, kept)));
    return [header, ...steps, surplus];
  }
  const close: Action = (output) => {
    output.at = output.pending!.end;
    output.close(arrayHeader);
  };
  return [(output) => output.open(likelyHeaderSize(slots.length)), ...steps, surplus, close];
}

/** Notes that the open array holds a value at `key`, so that it is not cut before. */
function reach(output: MsgpackOutput, key: number): void {
  output.pending!.count = key + 1;
  output.pending!.end = output.at;
}

function tracked(member: Member, key: number, write: Writer): { write: Writer; omit: Write<MsgpackOutput, void> } {
  const placeholder = placeholderOf(member);
  const holdsAnything = member.optional && member.node.kind === 'dynamic';
  return {
    write(output, value) {
      // In its shortest form, this one value would read as the placeholder.
      if (holdsAnything && isLikePlaceholder(value)) output.raw(Uint8Array.of(EXT8, 1, 0, 0));
      else write(output, value);
      reach(output, key);
    },
    omit: (output) => output.packed(placeholder!),
  };
}

function isLikePlaceholder(value: unknown): boolean {
  return value instanceof Extension && value.type === 0 && value.data.length === 1 && value.data[0] === 0;
}
