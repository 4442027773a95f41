import { DateOnly, type DateTime, PolywireError, TimeOnly, type TimeSpan } from '@polywire/core';
import { type EnumNode, expectedOf, invalidValue, wholeTicks } from '@polywire/core/adapter';
import type { ScalarShape } from '../mapping/shapes.js';
import {
  bclDate,
  bclDateTime,
  bclTimeSpan,
  fixedDate,
  fixedDateTime,
  fixedTimeSpan,
  plainBclDateTime,
} from './bcl-time.js';
import { anyDecimal, bclDecimal, decimalString } from './decimal.js';
import { type Form, mapped } from './form.js';
import { bclGuid, guidBytes, guidString } from './guid.js';
import { conformantPrimitives, narrowed, primitives } from './primitives.js';
import { dateTimeOffset, duration, timestampDate, timestampDateTime } from './well-known-time.js';

export function formOf(shape: ScalarShape): Form {
  const form = storedForm(shape);
  return shape.enum === undefined ? form : enumForm(shape.enum, form);
}

function storedForm(shape: ScalarShape): Form {
  const { name, type, includeDateTimeKind: kind, conformant } = shape;
  const primitive: Form = (conformant ? conformantPrimitives : primitives)[type as keyof typeof primitives];
  switch (name) {
    case 'int8':
    case 'uint8':
    case 'int16':
    case 'uint16':
      return narrowed(primitive, name);
    case 'char':
      return mapped(primitives.uint32, charOf, (char) => char.charCodeAt(0));
    case 'decimal':
      return type === 'string' ? decimalString : shape.anyLength ? anyDecimal : bclDecimal;
    case 'guid':
      return type === 'string' ? guidString : type === 'bytes' ? guidBytes : bclGuid;
    case 'date':
      return type === 'bcl.DateTime' ? bclDate(kind) : type === 'sfixed64' ? fixedDate() : timestampDate;
    case 'dateTime':
      if (type === 'google.protobuf.Timestamp') return timestampDateTime(shape);
      if (type === 'sfixed64') return inTicks(fixedDateTime(kind), shape);
      if (kind !== undefined) return inTicks(bclDateTime(kind), shape);
      return conformant ? inTicks(plainBclDateTime(), shape) : bclDateTime(kind, shape.nanoseconds);
    case 'timeSpan':
      return type === 'google.protobuf.Duration'
        ? duration(shape)
        : inTicks(type === 'sfixed64' ? fixedTimeSpan : bclTimeSpan, shape);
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

/** For a form that holds nothing finer. */
function inTicks<T extends DateTime | TimeSpan>(form: Form<T>, { nanoseconds }: ScalarShape): Form<T> {
  const { write } = form;
  if (!nanoseconds) return form;
  return { ...form, write: (output, time) => write(output, wholeTicks(time, output)) };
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
  if (hasZero || (node.numeric && (node.open || node.flags))) return form;
  return { ...form, zero: node.numeric ? () => refuseZero(node) : undefined, isZero: undefined };
}

/** protobuf-net leaves out a 0 whether or not the enum names it, so the initializer would be another value. */
function refuseZero(node: EnumNode): never {
  const reason = `The field is missing, which means 0; expected ${expectedOf(node)}`;
  throw new PolywireError('missing-member', `${reason}. Make the enum open, or give the member a default`);
}
