import { DateOnly, TimeOnly } from '@polywire/core';
import { type EnumNode, invalidValue } from '@polywire/core/adapter';
import type { ScalarShape } from '../mapping/shapes.js';
import { bclDate, bclDateTime, bclTimeSpan, fixedDate, fixedDateTime, fixedTimeSpan } from './bcl-time.js';
import { bclDecimal, decimalString } from './decimal.js';
import { type Form, mapped } from './form.js';
import { bclGuid, guidBytes, guidString } from './guid.js';
import { narrowed, primitives } from './primitives.js';
import { dateTimeOffset, duration, timestampDate, timestampDateTime } from './well-known-time.js';

export function formOf(shape: ScalarShape): Form {
  const form = storedForm(shape);
  return shape.enum === undefined ? form : enumForm(shape.enum, form);
}

function storedForm({ name, type, includeDateTimeKind: kind }: ScalarShape): Form {
  const primitive: Form = primitives[type as keyof typeof primitives];
  switch (name) {
    case 'int8':
    case 'uint8':
    case 'int16':
    case 'uint16':
      return narrowed(primitive, name);
    case 'char':
      return mapped(primitives.uint32, charOf, (char) => char.charCodeAt(0));
    case 'decimal':
      return type === 'string' ? decimalString : bclDecimal;
    case 'guid':
      return type === 'string' ? guidString : type === 'bytes' ? guidBytes : bclGuid;
    case 'date':
      return type === 'bcl.DateTime' ? bclDate(kind) : type === 'sfixed64' ? fixedDate() : timestampDate;
    case 'dateTime':
      return (type === 'bcl.DateTime' ? bclDateTime : type === 'sfixed64' ? fixedDateTime : timestampDateTime)(kind);
    case 'timeSpan':
      return type === 'bcl.TimeSpan' ? bclTimeSpan : type === 'sfixed64' ? fixedTimeSpan : duration;
    case 'dateTimeOffset':
      return dateTimeOffset;
    case 'dateOnly':
      return mapped(
        primitives.int32,
        (days) => new DateOnly(days),
        (date) => date.dayNumber,
      );
    case 'timeOnly':
      return mapped(
        primitives.int64,
        (ticks) => new TimeOnly(ticks),
        (time) => time.ticks,
      );
    default:
      return primitive;
  }
}

function charOf(code: number): string {
  if (code > 0xffff) throw invalidValue('a char, from 0 to 65535', `${code}`);
  return String.fromCharCode(code);
}

function enumForm(node: EnumNode, stored: Form): Form {
  const { entries, integer } = node;
  const form = integer
    ? mapped(stored as Form<number | bigint>, node.fromInteger, node.toInteger)
    : mapped(stored as Form<string>, node.fromName, (value) => node.toName(value));
  const hasZero = entries.some((entry) => !(integer ? entry.integer : entry.name));
  return hasZero || (node.numeric && (node.open || node.flags))
    ? form
    : { ...form, zero: undefined, isZero: undefined };
}
