import type { ExpectedMember, MemberReader } from '@polywire/core/adapter';
import type { Field, LevelMessage } from '../mapping/shapes.js';
import { MESSAGE } from '../scalars/form.js';
import { primitives } from '../scalars/primitives.js';
import type { ProtobufInput } from '../syntax/input.js';
import { DELIMITED, tagOf } from '../syntax/types.js';
import type { Occurrence } from './fields.js';
import { closedEnumOf } from './strays.js';
import type { Reader, ValueReaders } from './values.js';

/** From this number on, a tag has several bytes. Wide messages tend to be sparse, and each try costs time. */
const LARGE_NUMBER = 16;

/** The fields in the order of writers, the innermost level first. Those that need more than a look at their tag are left out. */
export function expectedFields(
  chain: readonly LevelMessage[],
  readers: readonly MemberReader<ProtobufInput, number>[],
  values: ValueReaders,
): ExpectedMember<ProtobufInput>[] {
  const levels = chain.map(({ members }, level) =>
    members
      .filter(({ field, oneof }) => oneof === undefined && !closedEnumOf(field) && field.number < LARGE_NUMBER)
      .map(({ member: { index }, field }, i) => {
        const read = shortCut(field, level, readers[index]!.read, values);
        const beginsLevel = i === 0 && level < chain.length - 1;
        return { index, read: beginsLevel ? (input: ProtobufInput) => (input.hasField(), read(input)) : read };
      }),
  );
  return levels.reverse().flat();
}

function shortCut(field: Field, level: number, occurrence: Occurrence, values: ValueReaders): Reader {
  const form = field.kind === 'map' ? undefined : values.of(field.kind === 'list' ? field.item : field.shape);
  const isDelimited = !form || form.wireType === MESSAGE || (field.kind === 'list' && field.packed !== 'never');
  const tag = tagOf(field.number, isDelimited ? DELIMITED : form.wireType);
  if (field.kind !== 'single') {
    return (input) => {
      let items: unknown;
      while (input.takeField(tag, level)) items = occurrence(input, items);
      return items;
    };
  }
  if (isDelimited) return (input) => (input.takeField(tag, level) ? occurrence(input, undefined) : undefined);
  const { read } = form;
  // The commonest have closures of their own, in which the engine knows what is called.
  if (read === primitives.string.read) return (input) => (input.takeTag(tag, level) ? input.string() : undefined);
  if (read === primitives.double.read) return (input) => (input.takeTag(tag, level) ? input.double() : undefined);
  return (input) => (input.takeTag(tag, level) ? read(input) : undefined);
}
