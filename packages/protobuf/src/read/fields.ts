import { PolywireError } from '@polywire/core';
import {
  checkItemCount,
  entryReader,
  hasIdentity,
  itemReader,
  listReader,
  readIdentified,
  readReference,
} from '@polywire/core/adapter';
import { type Form, MESSAGE } from '../scalars/form.js';
import type { Field, ListField, MapField, Shape, SingleField } from '../mapping/shapes.js';
import { malformed } from '../syntax/cursor.js';
import type { ProtobufInput } from '../syntax/input.js';
import { packedCount, skimField, skimPacked } from '../syntax/skimmer.js';
import {
  DELIMITED,
  describeWireType,
  EMPTY,
  holdsMessage,
  ID,
  SENTINEL_TYPES,
  NULL,
  NULL_ITEM,
  REFERENCE,
} from '../syntax/types.js';
import type { Reader, ValueReaders } from './values.js';

/** Reads one occurrence of a field, given what the earlier ones came to. */
export type Occurrence = (input: ProtobufInput, sofar: unknown) => unknown;

export interface FieldReader {
  readonly read: Occurrence;
  /** The value of the field when it does not occur. */
  readonly absent: (() => unknown) | undefined;
}

/** A message that is no object: a tuple, a map entry, a wrapper. */
export interface Owner {
  readonly name: string;
  readonly fields: readonly Pick<Field, 'number'>[];
  /** Its unknown fields are dropped unless the codec asks otherwise, as the specification says of a map entry. */
  readonly tolerant?: boolean;
}

export function fieldReader(field: Field, values: ValueReaders): FieldReader {
  const { read, absent } =
    field.kind === 'single' ? single(field, values) : field.kind === 'list' ? list(field, values) : map(field, values);
  return { read, absent: field.absence === 'empty' ? absent : field.absence === 'null' ? () => null : undefined };
}

/** Reads one field of the message ahead, wherever it stands, and goes back to the start for the next. */
export function fieldValueReader(field: Field, values: ValueReaders, { name, fields, tolerant }: Owner): Reader {
  const { read, absent } = fieldReader(field, values);
  const orElse = absent ?? absentPart(field, values);
  const numbers = fields.map(({ number }) => number);
  return (input) => {
    const start = input.mark();
    let value: unknown;
    for (let number; (number = input.nextField()) !== 0;) {
      if (number === field.number) value = read(input, value);
      else if (numbers.includes(number)) input.skip();
      else input.foreign(name, tolerant);
    }
    input.reset(start);
    return value === undefined ? orElse(input) : value;
  };
}

/** Only a member has an initializer to fall back on. Elsewhere, a message that does not occur is an empty one. */
function absentPart(field: Field, values: ValueReaders): Reader {
  const form = field.kind === 'single' ? values.of(field.shape) : undefined;
  if (form?.wireType === MESSAGE) return (input) => input.emptyMessage(form.read);
  return () => {
    throw new PolywireError('missing-member', `Field ${field.number} is missing, and its type has no zero`);
  };
}

/** Reads the current field, whose wire type has not been checked. */
export function checked({ wireType, read }: Pick<Form, 'wireType' | 'read'>): Reader {
  return wireType === MESSAGE ? (input) => input.message(read) : (input) => read(input.expect(wireType));
}

function single({ shape, nullable }: SingleField, values: ValueReaders): FieldReader {
  const { wireType, read, zero } = values.of(shape);
  const irregular: Occurrence = (input, sofar) => {
    if (input.wireType === NULL && nullable) return sofar ?? null;
    throw input.mismatch(wireType === MESSAGE ? 'a message' : describeWireType(wireType));
  };
  if (wireType !== MESSAGE) {
    return {
      absent: zero,
      read: (input, sofar) => (input.wireType === wireType ? read(input) : irregular(input, sofar)),
    };
  }
  if (!merges(shape)) {
    return {
      absent: zero,
      read: (input, sofar) => (input.wireType < SENTINEL_TYPES ? input.message(read) : irregular(input, sofar)),
    };
  }
  return {
    absent: shape.kind === 'box' ? fieldReader(shape.field, values).absent : zero,
    read(input, sofar) {
      if (!holdsMessage(input.wireType)) return irregular(input, sofar);
      if (sofar === undefined || (sofar === null && shape.kind !== 'dynamic')) return input.mergedMessage(read);
      // This occurrence was read together with the first.
      input.skip();
      return sofar;
    },
  };
}

/**
 * A message that stands for one scalar is replaced like one: the parts of two decimals make no decimal. The
 * specification merges Google's own types all the same.
 */
function merges(shape: Shape): boolean {
  if (shape.kind === 'box') return shape.field.kind !== 'single' || merges(shape.field.shape);
  if (shape.kind === 'scalar') return shape.conformant === true && !shape.type.startsWith('bcl.');
  return shape.kind !== 'dynamic' || shape.conformant;
}

function list(field: ListField, values: ValueReaders): FieldReader {
  const form = values.of(field.item);
  const { wireType } = form;
  const readItem = checked(form);
  const append = itemReader<ProtobufInput>(
    field.node.item,
    field.nullSentinels ? (input) => (input.wireType === NULL_ITEM ? null : readItem(input)) : readItem,
  );
  const packable = wireType !== MESSAGE && wireType !== DELIMITED;
  const readSentinel = sentinelReader(field, () => []);
  let readRun: ((input: ProtobufInput, length: number) => unknown[]) | undefined;

  function readPacked(input: ProtobufInput, sofar: unknown): unknown[] {
    const { end } = input;
    input.end = input.length() + input.at;
    input.wireType = wireType;
    readRun ??= listReader(field.node, form.read);
    const items = (sofar ?? readRun(input, packedCount(input))) as unknown[];
    // What is left is a later run of the same list, or an item that is cut off.
    while (input.at < input.end) {
      checkItemCount(input, items.length, skimPacked);
      append(input, items);
    }
    input.end = end;
    return items;
  }

  return {
    absent: () => [],
    read(input, sofar) {
      if (packable && input.wireType === DELIMITED) return readPacked(input, sofar);
      const items = (sofar ?? input.newList()) as unknown[];
      if (input.wireType >= SENTINEL_TYPES) {
        if (input.wireType !== NULL_ITEM) return readSentinel(input, sofar);
        if (input.operand !== items.length) throw moved(`null item ${input.operand}`);
      }
      checkItemCount(input, items.length, skimField);
      append(input, items);
      return items;
    },
  };
}

function map(field: MapField, values: ValueReaders): FieldReader {
  const owner = { name: 'a map entry', fields: [field.key, field.value], tolerant: field.conformant };
  const readKey = fieldValueReader(field.key, values, owner);
  const add = entryReader(field.node, fieldValueReader(field.value, values, owner), 'last');
  const readSentinel = sentinelReader(field, () => new Map());
  return {
    absent: () => new Map(),
    read(input, sofar) {
      if (input.wireType >= SENTINEL_TYPES) return readSentinel(input, sofar);
      const entries = (sofar ?? new Map()) as Map<unknown, unknown>;
      checkItemCount(input, entries.size, skimField);
      input.message(() => add(input, entries, readKey(input)));
      return entries;
    },
  };
}

/** Reads a sentinel that speaks of a whole list or map. */
function sentinelReader({ node, nullable }: ListField | MapField, create: () => object): Occurrence {
  const identity = hasIdentity(node);
  return (input, sofar) => {
    const { wireType, operand } = input;
    if (wireType === NULL && nullable) return sofar ?? null;
    if (wireType === EMPTY || (wireType === ID && !identity)) return sofar ?? create();
    if (!identity || (wireType !== ID && wireType !== REFERENCE)) throw input.mismatch(`a ${node.kind}`);
    if (sofar !== undefined) throw moved(`the id ${operand}`);
    if (wireType === REFERENCE) return readReference(input, node, `${operand}`);
    return readIdentified(input, node, `${operand}`, () => input.created(create()));
  };
}

function moved(what: string): PolywireError {
  return malformed(`The marker for ${what} is out of place among the items. Were the fields reordered?`);
}
