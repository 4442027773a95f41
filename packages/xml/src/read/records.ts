import { DateTimeOffset } from '@polywire/core';
import { invalidValue, itemReader, scalars } from '@polywire/core/adapter';
import type { OffsetContent, StackContent, TupleContent } from '../mapping/shapes.js';
import type { XmlName } from '../syntax/index.js';
import { sameName } from '../syntax/index.js';
import { enter, gathererOf, leave } from './collections.js';
import type { Reader, XmlInput } from './input.js';
import type { Readers } from './readers.js';
import { unexpectedElement } from './slots.js';

// The values that .NET stores as a fixed run of fields.

const TICKS_PER_MINUTE = 600_000_000n;

export function tupleReader(readers: Readers, content: TupleContent): Reader {
  const positions = content.items.map(({ slot }) => ({
    name: slot.name,
    append: itemReader(slot.content.node, readers.of(slot.content)),
    appendNull: slot.content.node.nullable ? itemReader<XmlInput>(slot.content.node, () => null) : undefined,
  }));
  return (input) => {
    const { cursor } = input;
    const items: unknown[] = [];
    let more = cursor.nextChild();
    for (const { name, append, appendNull } of positions) {
      if (more && sameName(cursor.name, name)) {
        append(input, items);
        more = cursor.nextChild();
      } else if (appendNull === undefined) {
        throw unexpectedElement([name], more ? cursor.name : undefined);
      } else {
        appendNull(input, items);
      }
    }
    if (more) throw unexpectedElement([], cursor.name);
    return items;
  };
}

export function stackReader(readers: Readers, content: StackContent): Reader {
  const { expected, add } = gathererOf(readers, content.items);
  return (input) => {
    const { cursor } = input;
    // The size comes after the array, whose unused places need not hold values of the item's type.
    const start = cursor.mark();
    enter(input, content.array);
    cursor.skip();
    const size = scalars.int32.parse(textOf(input, content.size), input);
    cursor.reset(start);

    const items = input.created<unknown[]>([]);
    if (content.base64) {
      const bytes = scalars.bytes.parse(textOf(input, content.array), input).subarray(0, size);
      const addByte = itemReader(content.node.item, () => bytes[items.length]);
      while (items.length < bytes.length) addByte(input, items);
    } else {
      enter(input, content.array);
      while (cursor.nextChild(expected)) {
        if (items.length < size) add(input, items);
        else cursor.skip(true);
      }
    }
    if (items.length !== size) throw invalidValue(`a size from 0 to ${items.length}`, String(size));
    textOf(input, content.size);
    textOf(input, content.version);
    leave(input);
    return items.reverse();
  };
}

export function offsetReader(content: OffsetContent): Reader {
  return (input) => {
    const instant = scalars.dateTime.parse(textOf(input, content.instant), input);
    const minutes = scalars.int16.parse(textOf(input, content.minutes), input);
    leave(input);
    // As in .NET, a time without a zone is the one on the wall clock.
    if (instant.kind === 'unspecified') return new DateTimeOffset(instant.ticks, minutes);
    return new DateTimeOffset(instant.utcTicks + BigInt(minutes) * TICKS_PER_MINUTE, minutes);
  };
}

function textOf(input: XmlInput, name: XmlName): string {
  enter(input, name);
  return input.cursor.text().trim();
}
