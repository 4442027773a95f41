import type { Write } from '@polywire/core/adapter';
import type { Form } from '../scalars/form.js';
import { conformantPrimitives, primitives } from '../scalars/primitives.js';
import type { ProtobufOutput } from '../syntax/output.js';
import { tagOf } from '../syntax/types.js';

type Writer = Write<ProtobufOutput>;
type ShortCut = (tag: number, general: Writer) => Writer;

// Each closure is so short that the engine always inlines it, and then knows which method is called.
const varint: ShortCut = (tag, general) => (output, value) =>
  output.varintField(tag, value as number) || general(output, value);
const bool: ShortCut = (tag, general) => (output, value) =>
  output.varintField(tag, +(value as boolean)) || general(output, value);
const double: ShortCut = (tag, general) => (output, value) =>
  output.doubleField(tag, value as number) || general(output, value);
const string: ShortCut = (tag, general) => (output, value) =>
  output.stringField(tag, value as string) || general(output, value);

const shortCuts = new Map<unknown, ShortCut>([
  [primitives.int32.write, varint],
  [primitives.bool.write, bool],
  [primitives.double.write, double],
  [conformantPrimitives.double.write, double],
  [primitives.string.write, string],
]);

/** Writes the usual values of the commonest types in one step, and leaves the others to `general`. */
export function withShortCut(number: number, { wireType, write }: Omit<Form, 'read'>, general: Writer): Writer {
  const tag = tagOf(number, wireType);
  return (tag < 128 && shortCuts.get(write)?.(tag, general)) || general;
}
