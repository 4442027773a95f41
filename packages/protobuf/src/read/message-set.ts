import { type LayoutReader, UNKNOWN } from '@polywire/core/adapter';
import { ITEM, ITEM_MESSAGE, ITEM_TYPE } from '../mapping/numbers.js';
import type { LevelMessage } from '../mapping/shapes.js';
import type { ProtobufInput } from '../syntax/input.js';
import { GROUP, VARINT } from '../syntax/types.js';
import { fieldValueReader, type Occurrence } from './fields.js';
import type { ValueReaders } from './values.js';

/** Also reads each member from an item: a group with the member's number and its message. */
export function withItems<State>(
  reader: LayoutReader<ProtobufInput, State>,
  { members: fields }: LevelMessage,
  values: ValueReaders,
): LayoutReader<ProtobufInput, State> {
  const members = [...reader.members];
  const indexes = new Map(fields.map(({ member, field }) => [field.number, member.index]));
  for (const { member, field } of fields) {
    const read: Occurrence = members[member.index]!.read;
    const owner = { name: 'an item', fields: [{ number: ITEM_TYPE }], tolerant: true };
    const readItem = fieldValueReader({ ...field, number: ITEM_MESSAGE }, values, owner);
    members[member.index] = {
      ...members[member.index]!,
      repeats: true,
      read: (input, sofar) => (input.number === ITEM ? input.message(readItem) : read(input, sofar)),
    };
  }
  return {
    ...reader,
    members,
    next(input, state, previous, count) {
      const index = reader.next(input, state, previous, count);
      if (index !== UNKNOWN || input.number !== ITEM || input.wireType !== GROUP) return index;
      return indexes.get(input.peekMessage(typeOf)) ?? UNKNOWN;
    },
  };
}

function typeOf(item: ProtobufInput): number {
  for (let number; (number = item.nextField()) !== 0; item.skip()) {
    if (number === ITEM_TYPE && item.wireType === VARINT) return item.varint();
  }
  return 0;
}
