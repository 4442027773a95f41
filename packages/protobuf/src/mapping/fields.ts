import type { FieldOptions } from '@polywire/core';
import type { ListNode, MapNode, Member, Node, UnionNode } from '@polywire/core/adapter';
import { objectionTo } from './numbers.js';
import { codecPlace, inside, type Place, refine } from './place.js';
import { isPackable, omitsZero, scalarShape } from './scalars.js';
import type { Absence, BoxShape, Field, ListField, MapField, MemberField, RootShape, Shape } from './shapes.js';

/** What a field is part of, which decides whether its zero is left out. */
type Role = 'member' | 'entry' | 'other';

interface Slot {
  readonly number: number;
  readonly role: Role;
  readonly nullable: boolean;
  readonly absence: Absence;
}

export function rootShape(node: Node): RootShape {
  const codec = codecPlace(node.plan, 'The root');
  // protobuf-net applies a default level to the members of contracts only.
  const place = placeOf(node, codec.canonical ? codec : { ...codec, compatibilityLevel: 200 });
  const shape = isCollection(node) ? undefined : shapeOf(node, place);
  if (shape === undefined || shape.kind === 'scalar') {
    return { node, message: box(fieldOf(node, place, slotOf(1, node.nullable)), false), nullSentinel: false };
  }
  return { node, message: shape, nullSentinel: node.nullable && shape.kind !== 'dynamic' };
}

export function memberField(member: Member, number: number, outer: Place): MemberField {
  const { node, options } = member;
  const place = refine(placeOf(node, outer), options.protobuf);
  const slot = slotOf(number, node.nullable, place.writeDefaults ? 'other' : 'member');
  const tracked = member.optional || member.required || member.hasDefault;
  const field = fieldOf(node, place, tracked ? { ...slot, absence: 'missing' } : slot);

  const oneof = options.protobuf?.oneof;
  if (oneof !== undefined && (field.kind !== 'single' || !(member.optional || node.nullable) || member.hasDefault)) {
    node.plan.fault(
      `${place.where}: a member of a oneof must be optional or nullable, and cannot be a list or map or have a default`,
    );
  }
  const likeDefaultValue = !place.canonical && (node.kind === 'scalar' || node.kind === 'enum');
  const omitDefault = member.hasDefault && !place.writeDefaults && (likeDefaultValue || defaultsToNothing(member));
  return { member, field, omitDefault, oneof };
}

/** Whether the declared default is what any reader makes of a field that does not occur. */
function defaultsToNothing({ options }: Member): boolean {
  const declared = (options as FieldOptions).default;
  const value: unknown = typeof declared === 'function' ? declared() : declared;
  if (value instanceof Map || value instanceof Set) return value.size === 0;
  return Array.isArray(value) || value instanceof Uint8Array ? value.length === 0 : !value;
}

function slotOf(number: number, nullable: boolean, role: Role = 'other'): Slot {
  return { number, role, nullable, absence: nullable ? 'null' : 'empty' };
}

function placeOf(node: Node, outer: Place): Place {
  return refine(outer, node.options.protobuf);
}

function isCollection(node: Node): node is ListNode | MapNode {
  return node.kind === 'list' || node.kind === 'map';
}

function box(field: Field, group: boolean): BoxShape {
  return { kind: 'box', field, group };
}

function fieldOf(node: Node, place: Place, slot: Slot): Field {
  const wrapper = isCollection(node) ? place.nullWrappedCollection : place.nullWrappedValue;
  if (wrapper) {
    const bare = { ...place, [isCollection(node) ? 'nullWrappedCollection' : 'nullWrappedValue']: false };
    return single(box(fieldOf(node, bare, slotOf(1, false, 'entry')), wrapper === 'group'), place, slot);
  }
  if (node.kind === 'list') return listField(node, place, slot);
  return node.kind === 'map' ? mapField(node, place, slot) : single(shapeOf(node, place), place, slot);
}

function single(shape: Shape, place: Place, { role, ...slot }: Slot): Field {
  const omitZero =
    shape.kind === 'scalar' && slot.absence === 'empty' && role !== 'other' && omitsZero(shape, role, place);
  // To Google's readers, null is a kind of `Value`, and a `Value` without a kind is an error.
  const holdsNull = shape.kind === 'dynamic' && place.canonical && (role === 'entry' || slot.absence === 'missing');
  return { kind: 'single', ...slot, shape, omitZero, writesNull: holdsNull === true };
}

function listField(node: ListNode, place: Place, { role: _, ...slot }: Slot): ListField {
  const { nullable } = node.item;
  const { nullWrappedValue: wrapper, ...itemPlace } = placeOf(node.item, { ...place, nullWrappedCollection: false });
  const item = wrapper
    ? box(fieldOf(node.item, itemPlace, slotOf(1, nullable, 'entry')), wrapper === 'group')
    : shapeOf(node.item, itemPlace);
  const packs = place.packed && item.kind === 'scalar' && isPackable(item, place);
  const packed = !packs ? 'never' : place.canonical ? 'unless-empty' : 'unless-single';
  return { kind: 'list', ...slot, node, item, packed, nullSentinels: nullable && !wrapper && item.kind !== 'dynamic' };
}

function mapField(node: MapNode, place: Place, { role: _, ...slot }: Slot): MapField {
  const { keys, values } = node;
  // protobuf-net packs a list that is a map's value without being asked.
  const valuePlace = { ...inside(place), packed: true, nullWrappedValue: place.nullWrappedValue };
  const key = fieldOf(keys, placeOf(keys, inside(place)), slotOf(1, false, 'entry'));
  const value = fieldOf(values, placeOf(values, valuePlace), slotOf(2, values.nullable, 'entry'));
  return {
    kind: 'map',
    ...slot,
    node,
    key,
    value,
    group: place.format === 'group',
    conformant: place.conformant === true,
  };
}

/** The shape of a value that is not null. */
function shapeOf(node: Node, place: Place): Shape {
  const group = place.format === 'group';
  switch (node.kind) {
    case 'scalar':
    case 'enum':
      return scalarShape(node, place);
    case 'list':
    case 'map':
      // A `Struct` or a `ListValue` is itself the message that a format speaks of.
      return place.conformant && (node.kind === 'list' ? node.item : node.values).kind === 'dynamic'
        ? box(fieldOf(node, inside(place), slotOf(1, false)), group)
        : box(fieldOf(node, place, slotOf(1, false)), false);
    case 'tuple': {
      const fields = node.items.map((item, i) =>
        fieldOf(item, placeOf(item, inside(place)), slotOf(i + 1, item.nullable)),
      );
      return { kind: 'tuple', node, fields, group };
    }
    case 'union':
      return { kind: 'union', node, fields: branchFields(node, inside(place)), group };
    case 'object':
      return { kind: 'object', node, group };
    case 'dynamic':
      return { kind: 'dynamic', group, conformant: place.conformant === true };
  }
}

function branchFields({ branches, plan }: UnionNode, outer: Place): Field[] {
  return branches.map(({ id, node }, i) => {
    const taken = branches.findIndex((branch) => branch.id === id) < i;
    const objection = taken ? `two alternatives have the id ${id}` : objectionTo(id);
    if (objection !== undefined) plan.fault(`${outer.where}: ${objection}. Give the union other ids`);
    const place = placeOf(node, outer);
    return single(shapeOf(node, place), place, { number: id, role: 'other', nullable: false, absence: 'missing' });
  });
}
