import type { Decimal } from '@polywire/core';
import { type EnumNode, expectedOf, type ScalarName, type ScalarNode, scalars } from '@polywire/core/adapter';
import { optionsOf } from '../options.js';
import { FALSE, TRUE } from '../syntax/codes.js';
import { date, dateOnly, dateTime, dateTimeOffset, isoTime, timeOnly, timeSpan } from './dates.js';
import type { Form } from './form.js';
import { nativeDate, nativeDateTime, nativeDecimal, nativeGuid } from './native.js';
import { float32, float64, largeInteger, smallInteger } from './numbers.js';

const string: Form<string> = {
  family: 'string',
  read: (input) => input.string('a string'),
  write: (output, value) => output.string(value),
};

const boolean: Form<boolean> = {
  family: 'boolean',
  read: (input) => input.boolean('a boolean'),
  write: (output, value) => output.byte(value ? TRUE : FALSE),
};

const char: Form<string> = {
  family: 'integer',
  read: (input) => String.fromCharCode(scalars.uint16.check(Number(input.integer('the number of a char')), input)),
  write: (output, value) => output.integer(value.charCodeAt(0)),
};

const bytes: Form<Uint8Array> = {
  family: 'binary',
  read: (input) => input.binary('bytes').slice(),
  write: (output, value) => output.binary(value),
};

const guid: Form<string> = {
  family: 'string',
  read: (input) => scalars.guid.parse(input.string('a GUID as a string'), input),
  write: string.write,
};

const decimal: Form<Decimal> = {
  family: 'string',
  read: (input) => scalars.decimal.parse(input.string('a decimal as a string'), input),
  write: (output, value) => output.string(value.toString()),
};

const USUAL = {
  string,
  boolean,
  char,
  bytes,
  guid,
  decimal,
  float32,
  float64,
  date,
  dateTime,
  dateTimeOffset,
  dateOnly,
  timeOnly,
  timeSpan,
};
const NATIVE: Partial<Record<ScalarName, Form>> = {
  date: nativeDate,
  dateTime: nativeDateTime,
  decimal: nativeDecimal,
  guid: nativeGuid,
};

export function formOf(node: ScalarNode | EnumNode): Form {
  if (node.kind === 'enum') return enumForm(node);
  const { name, options, plan } = node;
  const listed = optionsOf(plan).native?.some((type) => type === (name === 'date' ? 'dateTime' : name));
  const native = (options.msgpack?.native ?? listed) ? NATIVE[name] : undefined;
  if (native === undefined && node.scalar.iso) return isoTime(node.scalar);
  return native ?? usualForm(name, options.msgpack?.fullWidth);
}

function usualForm(name: ScalarName, fullWidth: boolean | undefined): Form {
  switch (name) {
    case 'int8':
    case 'uint8':
    case 'int16':
    case 'uint16':
    case 'int32':
    case 'uint32':
      return smallInteger(name, fullWidth);
    case 'int64':
    case 'uint64':
      return largeInteger(name, fullWidth);
    default:
      return USUAL[name];
  }
}

function enumForm(node: EnumNode): Form {
  const { integer, options, plan, fromName, toName, fromInteger, toInteger } = node;
  const stored = options.msgpack?.enums ?? optionsOf(plan).enums;
  if (integer === undefined || stored === 'name') {
    const expected = expectedOf(node);
    return {
      family: 'string',
      read: (input) => fromName(input.string(expected)),
      write: (output, value) => output.string(toName(value)),
    };
  }
  const { read, write } = usualForm(integer.name, options.msgpack?.fullWidth);
  return {
    family: 'integer',
    read: (input) => fromInteger(read(input) as number | bigint),
    write: (output, value) => write(output, toInteger(value)),
  };
}
