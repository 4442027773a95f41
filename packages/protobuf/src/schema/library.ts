import { dynamicScalars, LIST, MAP, NULL_VALUE, RECORD } from '../scalars/dynamic.js';
import { DIGITS, NANOSECONDS, SENTINEL, OFFSET, UNSPECIFIED } from '../mapping/numbers.js';
import type { ScalarShape } from '../mapping/shapes.js';
import { EMPTY, ID, SENTINEL_TYPES, NULL, NULL_ITEM, REFERENCE } from '../syntax/types.js';
import { type Declaration, type Home, message, type ProtoEnum, type ProtoField, type ProtoMessage } from './syntax.js';

// The messages that belong to no model.

const BCL: Home = { file: 'bcl.proto', package: 'bcl', comment: 'The forms that protobuf-net gives to types of .NET.' };
const OWN: Home = { file: 'polywire.proto', package: 'polywire', comment: 'What Polywire adds to protobuf.' };
const DYNAMIC: Home = { ...OWN, file: 'polywire_value.proto', comment: 'google.protobuf.Value, with more kinds.' };

function field(name: string, number: number, type: ProtoField['type'], comment?: string): ProtoField {
  return { name, number, type, comment };
}

function enumOf(name: string, home: Home, values: Record<string, number>): ProtoEnum {
  return { kind: 'enum', name, home, values: Object.entries(values) };
}

const instant = [field('seconds', 1, 'int64'), field('nanos', 2, 'int32')];
const offset: ProtoField = { ...field('offset_minutes', OFFSET, 'sint32', 'added by Polywire'), label: 'optional' };
const nanoseconds = field('nanoseconds', NANOSECONDS, 'uint32', 'beyond the last tick; added by Polywire');
const scale = enumOf('Scale', BCL, {
  DAYS: 0,
  HOURS: 1,
  MINUTES: 2,
  SECONDS: 3,
  MILLISECONDS: 4,
  TICKS: 5,
  MINMAX: 15,
});
const kind = enumOf('Kind', BCL, { UNSPECIFIED: 0, UTC: 1, LOCAL: 2 });
const scaled = (what: string): ProtoField[] => [
  field('value', 1, 'sint64', `${what}; at MINMAX, -1 is the least and 1 the greatest`),
  field('scale', 2, scale),
];

function wellKnown(name: string): ProtoMessage {
  return message(name, instant, { file: `google/protobuf/${name.toLowerCase()}.proto`, package: 'google.protobuf' });
}

const scalarMessages = [
  message('TimeSpan', scaled('a count of units'), BCL),
  message('DateTime', [...scaled('units since 1970'), field('kind', 3, kind), offset, nanoseconds], BCL),
  message('Guid', [field('lo', 1, 'fixed64', 'the first half of Guid.ToByteArray()'), field('hi', 2, 'fixed64')], BCL),
  message(
    'Decimal',
    [
      field('lo', 1, 'uint64', 'the low 64 bits of the coefficient'),
      field('hi', 2, 'uint32'),
      field('signScale', 3, 'uint32', 'twice the scale, plus 1 if negative'),
      field('digits', DIGITS, 'string', 'in place of the others, where they cannot hold it; added by Polywire'),
    ],
    BCL,
  ),
  wellKnown('Timestamp'),
  wellKnown('Duration'),
  message('DateTime', [...instant, offset, field('unspecified', UNSPECIFIED, 'bool', 'the time has no zone')], OWN),
  message('DateTimeOffset', [...instant, offset], OWN),
];
const byFullName = new Map(scalarMessages.map((found) => [`${found.home!.package}.${found.name}`, found]));

export function scalarType({ name, type, includeDateTimeKind, conformant }: ScalarShape): ProtoField['type'] {
  const keepsKind = name === 'dateTime' && type === 'google.protobuf.Timestamp' && includeDateTimeKind === undefined;
  return byFullName.get(keepsKind && !conformant ? 'polywire.DateTime' : type) ?? type;
}

const statement = (name: string, code: number, type: string, comment?: string): ProtoField => ({
  ...field(name, code - SENTINEL_TYPES, type, comment),
  oneof: 'statement',
});

const sentinel = message(
  'Mark',
  [
    field('field', 1, 'uint32', 'the field that this speaks of, or 0 for the message that holds it'),
    statement('is_null', NULL, 'bool'),
    statement('is_empty', EMPTY, 'bool'),
    statement('null_item', NULL_ITEM, 'uint32', 'the index of an item that is null'),
    statement('id', ID, 'uint32'),
    statement('reference', REFERENCE, 'uint32', 'an id that came before'),
  ],
  OWN,
);

export const sentinels: ProtoField = { ...field('polywire_marks', SENTINEL, sentinel), label: 'repeated' };

export const googleValue = message('Value', [], { file: 'google/protobuf/struct.proto', package: 'google.protobuf' });
export const dynamicValue = message('Value', [], DYNAMIC);

function listOf(name: string, items: string, type: ProtoMessage): ProtoMessage {
  return message(name, [{ ...field(items, 1, type), label: 'repeated' }], DYNAMIC);
}

const entry = message('Pair', [field('key', 1, dynamicValue), field('value', 2, dynamicValue)], DYNAMIC);
const struct = message('Struct', [{ ...field('fields', 1, dynamicValue), key: 'string' }], DYNAMIC);
dynamicValue.fields.push(
  ...[
    field('null_value', NULL_VALUE, enumOf('NullValue', DYNAMIC, { NULL_VALUE: 0 })),
    field('struct_value', RECORD, struct),
    field('list_value', LIST, listOf('ListValue', 'values', dynamicValue)),
    field('map_value', MAP, listOf('MapValue', 'entries', entry)),
    ...dynamicScalars.map(({ number, name, shape }) => field(`${name}_value`, number, scalarType(shape))),
  ].map((alternative) => ({ ...alternative, oneof: 'kind' })),
);

/** Each file holds all its messages whatever the model, so that the files of two models can share a folder. */
export const library: readonly Declaration[] = [...scalarMessages, sentinel, dynamicValue];
