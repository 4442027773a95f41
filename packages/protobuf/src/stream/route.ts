import { cannotStream, type ListPath } from '@polywire/core/adapter';
import { rootShape } from '../mapping/fields.js';
import { messagesOf } from '../mapping/messages.js';
import type { Field, ListField } from '../mapping/shapes.js';

/** The way through a document to a repeated field. */
export interface Route {
  /** The fields whose messages stand around it, the outermost first. */
  readonly outer: readonly { readonly number: number; readonly group: boolean }[];
  readonly field: ListField;
}

export function routeOf({ root, steps }: ListPath): Route {
  const outer: { number: number; group: boolean }[] = [];
  /** Steps into a field and its wrappers, up to an object or the list. */
  function enter(field: Field): ListField | undefined {
    if (field.kind !== 'single') return field as ListField;
    const { number, shape } = field;
    outer.push({ number, group: shape.group });
    return shape.kind === 'box' ? enter(shape.field) : undefined;
  }

  const { message } = rootShape(root);
  let list = message.kind === 'box' ? enter(message.field) : undefined;
  for (const { layout, member } of steps) {
    for (const { include, group, members } of messagesOf(layout.hierarchy).of(layout)) {
      if (include !== 0) outer.push({ number: include, group });
      const found = members.find((candidate) => candidate.member === member);
      if (found === undefined) continue;
      if (found.oneof !== undefined)
        throw cannotStream(`${member.name} is in a oneof, so a later field may replace it`);
      list = enter(found.field);
      break;
    }
  }
  if (list!.nullSentinels && list!.packed !== 'never') throw cannotStream('its items are nullable. Set packed: false');
  return { outer, field: list! };
}
