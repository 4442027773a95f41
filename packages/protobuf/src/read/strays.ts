import { type EnumNode, type LayoutReader, UNKNOWN } from '@polywire/core/adapter';
import type { Field, LevelMessage } from '../mapping/shapes.js';
import { MESSAGE } from '../scalars/form.js';
import type { ProtobufInput } from '../syntax/input.js';
import type { KeptField } from '../syntax/kept.js';
import { DELIMITED, GROUP, SENTINEL_TYPES, tagOf, VARINT } from '../syntax/types.js';
import { joined, varintOf } from '../syntax/bytes.js';
import type { Occurrence } from './fields.js';
import type { ValueReaders } from './values.js';

// A stray has the number of a member, and a wire type or an enum value that the member cannot take. The specification
// counts it among the unknown fields.

/** Whether the member takes the current field. The input stays where it is. */
export type Fits = (input: ProtobufInput) => boolean;

/** The test of each member, by its index. Those of a message that is not conformant take any field, and refuse it. */
export function fitsOf(chain: readonly LevelMessage[], values: ValueReaders): Fits[] {
  const tests: Fits[] = [];
  for (const { members, conformant } of chain) {
    for (const { member, field } of members) tests[member.index] = conformant ? testOf(field, values) : () => true;
  }
  return tests;
}

/**
 * Presents strays as unknown members. Two kinds then go to their member as well: a packed list, for its known values,
 * and the value of a required enum, for the error if no known one occurs.
 */
export function withStrays<State>(
  reader: LayoutReader<ProtobufInput, State>,
  chain: readonly LevelMessage[],
  fits: readonly Fits[],
): LayoutReader<ProtobufInput, State> {
  const { next, skip, capture } = reader;
  const members = [...reader.members];
  /** By member: the wire type in which its strays go to it too, and its enum. */
  const shared: ({ wireType: number; node: EnumNode } | undefined)[] = [];
  for (const { member, field } of chain.flatMap((message) => message.members)) {
    const node = field.kind === 'map' ? undefined : closedEnumOf(field);
    if (node === undefined || (field.kind === 'single' && !member.required)) continue;
    const { read, absent } = members[member.index]!;
    shared[member.index] = { node, wireType: field.kind === 'list' ? DELIMITED : VARINT };
    members[member.index] = { repeats: true, absent, ...(field.kind === 'list' ? knownItems : knownValue)(node, read) };
  }

  /** Goes back to the start of the field if its member wants it too. */
  function share(input: ProtobufInput): void {
    const again = input.stray >= 0 && shared[input.stray]?.wireType === input.wireType;
    input.sifted = again ? (input.at = input.fieldStart) : -1;
  }

  return {
    ...reader,
    members,
    next(input, state, previous, count) {
      const index = next(input, state, previous, count);
      const isStray = index >= 0 && input.sifted !== input.fieldStart && !fits[index]!(input);
      input.stray = isStray ? index : -1;
      return isStray ? UNKNOWN : index;
    },
    skip: (input) => (skip(input), share(input)),
    capture(input, previous): KeptField {
      const { stray, wireType } = input;
      const packed = wireType === DELIMITED && shared[stray]?.wireType === wireType ? shared[stray].node : undefined;
      const values = packed && input.peekMessage(() => straysIn(input, packed));
      const kept = capture!(input, previous) as KeptField;
      share(input);
      const bytes = values
        ? joined([varintOf(tagOf(kept.number, wireType)), varintOf(values.length), values])
        : kept.bytes;
      return { ...kept, bytes, stray: stray >= 0 };
    },
  };
}

/** Whether the current field has been presented as a stray already. */
function isSifted(input: ProtobufInput): boolean {
  const sifted = input.sifted === input.fieldStart;
  input.sifted = -1;
  return sifted;
}

function knownItems(node: EnumNode, read: Occurrence): { read: Occurrence } {
  const readKnown = (packed: ProtobufInput, items: unknown): unknown => {
    packed.wireType = VARINT;
    while (packed.at < packed.end) {
      if (isKnown(packed, node)) items = read(packed, items);
      else packed.skip();
    }
    return items;
  };
  return {
    read: (input, sofar) => (isSifted(input) ? input.message(() => readKnown(input, sofar)) : read(input, sofar)),
  };
}

function knownValue(node: EnumNode, read: Occurrence): { read: Occurrence; finish: Occurrence } {
  return {
    read(input, sofar) {
      if (!isSifted(input)) return read(input, sofar);
      const unknown = input.varint();
      return sofar ?? unknown;
    },
    finish: (_input, value) => (value === null ? null : node.fromInteger(value as number)),
  };
}

function testOf(field: Field, values: ValueReaders): Fits {
  const wireTypes = wireTypesOf(field, values) | (-1 << SENTINEL_TYPES);
  const node = closedEnumOf(field);
  if (node === undefined) return ({ wireType }) => ((wireTypes >> wireType) & 1) === 1;

  return (input) => {
    const { wireType } = input;
    if (((wireTypes >> wireType) & 1) === 0 || wireType >= SENTINEL_TYPES) return wireType >= SENTINEL_TYPES;
    if (wireType === VARINT) return isKnown(input, node);
    return input.peekMessage(() => (field.kind === 'map' ? hasKnownValue : areKnown)(input, node));
  };
}

/** A bit for each wire type that the field is read from. */
function wireTypesOf(field: Field, values: ValueReaders): number {
  const { wireType } =
    field.kind === 'map' ? { wireType: MESSAGE } : values.of(field.kind === 'list' ? field.item : field.shape);
  if (wireType === MESSAGE) return (1 << DELIMITED) | (1 << GROUP);
  return (1 << wireType) | (field.kind === 'list' ? 1 << DELIMITED : 0);
}

/** The enum of the field, its items or its values, if it is closed. */
export function closedEnumOf(field: Field): EnumNode | undefined {
  if (field.kind === 'map') return field.value.kind === 'single' ? closedEnumOf(field.value) : undefined;
  const shape = field.kind === 'list' ? field.item : field.shape;
  const node = shape.kind === 'scalar' && shape.type === 'int32' ? shape.enum : undefined;
  return node?.numeric && !node.open ? node : undefined;
}

/** Looks at the varint ahead. */
function isKnown(input: ProtobufInput, node: EnumNode): boolean {
  const { at } = input;
  const known = node.has(input.varint());
  input.at = at;
  return known;
}

function areKnown(packed: ProtobufInput, node: EnumNode): boolean {
  while (packed.at < packed.end) if (!node.has(packed.varint())) return false;
  return true;
}

function hasKnownValue(entry: ProtobufInput, node: EnumNode): boolean {
  let known = true;
  for (let number; (number = entry.nextField()) !== 0; entry.skip()) {
    if (number === 2 && entry.wireType === VARINT) known = isKnown(entry, node);
  }
  return known;
}

/** The unknown values of a packed list. They stay packed, which every reader takes. */
function straysIn(packed: ProtobufInput, node: EnumNode): Uint8Array {
  const strays = new Uint8Array(packed.end - packed.at);
  let length = 0;
  for (let { at } = packed; at < packed.end; at = packed.at) {
    if (!node.has(packed.varint())) while (at < packed.at) strays[length++] = packed.data[at++]!;
  }
  return strays.subarray(0, length);
}
